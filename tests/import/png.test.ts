import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { decodePng } from '../../src/import/png/decode.ts';
import { asLoop, lengthOf } from '../../src/import/polyline.ts';
import { disc, png } from './pictures.ts';
import { near, read, refusal } from './support.ts';

const palette = [255, 255, 255, 200, 0, 0];

test.each([
  ['dark on light', (ink) => [255 * (1 - ink)], {}, 0.15],
  ['light on dark', (ink) => [20 + 200 * ink], {}, 0.15],
  ['16-bit grey', (ink) => [65535 * ink], { depth: 16 }, 0.15],
  ['red on green', (ink) => [200 * ink, 100 * (1 - ink), 0], { type: 2 }, 0.15],
  ['white on transparent', (ink) => [255, 255, 255, 255 * ink], { type: 6 }, 0.15],
  ['faint 16-bit alpha', (ink) => [0, 20_000 * ink], { type: 4, depth: 16 }, 0.15],
  ['opaque RGBA', (ink) => [255, 255, 255 * (1 - ink), 255], { type: 6 }, 0.15],
  ['interlaced 1-bit', (ink) => [1 - ink], { depth: 1, interlaced: true, size: [61, 43] }, 0.3],
  ['a palette', (ink) => [ink], { type: 3, depth: 2, chunks: { PLTE: palette } }, 0.3],
  [
    'a transparent palette entry',
    (ink) => [ink],
    { type: 3, chunks: { PLTE: Array(6).fill(0), tRNS: [0] } },
    0.3,
  ],
  ['a transparent grey', (ink) => [ink], { chunks: { tRNS: [0, 0] } }, 0.3],
])('a disc in %s is traced smoothly, to within a pixel', async (_, samplesOf, options, error) => {
  const { outlines, area, parts } = await read(png((x, y) => samplesOf(disc(x, y)), options));
  const { points } = parts[0];
  expect(outlines).toBe(1);
  expect(Math.abs(area / (225 * Math.PI) - 1)).toBeLessThan(0.015);
  expect(Math.abs(lengthOf(asLoop(points)) / (30 * Math.PI) - 1)).toBeLessThan(0.01);
  expect(Math.max(...points.map(([x, y]) => Math.abs(Math.hypot(x - 30, y - 22) - 15)))).toBeLessThan(error);
});

test('every row filter decodes what another encoder wrote', () => {
  const pixels = fc.uint8Array({ minLength: 140, maxLength: 140 });
  fc.assert(
    fc.property(pixels, fc.integer({ min: 0, max: 4 }), (data, filterType) => {
      const file = PNG.sync.write({ width: 7, height: 5, data: Buffer.from(data) }, { filterType });
      expect(decodePng(file).rgba).toEqual(data);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('holes, separate shapes and shapes at the border are kept, and specks are not', async () => {
  const isInk = (x, y) =>
    (disc(x, y) > 0.5 && Math.hypot(x - 30, y - 22) > 5) || (x > 55 && y > 39) || (x === 3 && y === 3);
  const { parts, box, warnings } = await read(png((x, y) => [isInk(x, y) ? 0 : 255]));
  expect(parts.map(({ holes }) => holes.length)).toEqual([1, 0]);
  expect(box.slice(2)).toEqual(near([64, 48], 1));
  expect(warnings).toEqual([expect.stringMatching(/Specks/)]);
});

test.each([1, -1])('a hairline of slope %i stays in one piece', async (slope) => {
  const { outlines, box } = await read(
    png((x, y) => [Math.abs(x - 30) < 20 && y - 24 === slope * (x - 30) ? 0 : 255]),
  );
  expect(outlines).toBe(1);
  expect(box[2] - box[0]).toBeGreaterThan(38);
});

const whole = png((x, y) => [255 * disc(x, y)]);

test.each([
  [png(() => [255]), /all one colour/],
  [png(() => [0, 0], { type: 4 }), /wholly transparent/],
  [png((x, y) => [x % 3 || y % 3 ? 255 : 0], { size: [300, 300] }), /too busy/],
  [png(() => [0], { claimed: [60_000, 60_000] }), /60000 × 60000 pixels/],
  [png(() => [0], { claimed: [4, 4] }), /more pixels than its header/],
  [png(() => [0], { claimed: [640, 480] }), /fewer pixels than its header/],
  [whole.subarray(0, 100), /cut short/],
  [whole.with(60, whole[60] ^ 1), /checksum/],
])('faulty picture %# is refused with its cause', async (bytes, message) => {
  expect(await refusal(bytes)).toMatch(message);
});
