import { expect, test } from 'vitest';
import { fixture, near, read, refusal, svg } from './support.ts';

const square = '<rect x="10" y="10" width="20" height="20"/>';
const { PI } = Math;

test.each([
  ['rect', square, 400, [10, 10, 30, 30]],
  ['rounded rect', '<rect width="40" height="20" rx="5"/>', 700 + 25 * PI, [0, 0, 40, 20]],
  ['units', '<rect width="0.5in" height="10%"/>', 480, [0, 0, 48, 10]],
  ['circle', '<circle cx="50" cy="40" r="10"/>', 100 * PI, [40, 30, 60, 50]],
  ['ellipse', '<ellipse rx="20" ry="10"/>', 200 * PI, [-20, -10, 20, 10]],
  ['polygon', '<polygon points="0,0 10,0 0,10"/>', 50, [0, 0, 10, 10]],
  ['filled polyline', '<polyline points="0,0 10,0 0,10"/>', 50, [0, 0, 10, 10]],
  ['quadratics', '<path d="M0 0q15-30 30 0t30 0z"/>', 600, [0, -15, 60, 15]],
  ['cubics', '<path d="M0 0C0 20 20 20 20 0S0-20 0 0"/>', 480, [0, -15, 20, 15]],
  ['packed arc flags', '<path d="M0 0a10 10 0 0120 0z"/>', 50 * PI, [0, -10, 20, 0]],
  ['unfilled outline', '<path d="M0 0h10v10H0z" style="fill:none;stroke:red"/>', 100, [0, 0, 10, 10]],
  [
    'loose sides',
    '<g stroke="red"><line x2="10"/><line y2="10"/><line x1="10" y2="10"/></g>',
    50,
    [0, 0, 10, 10],
  ],
  [
    'nested transforms',
    `<g transform="translate(90) rotate(90)"><g transform="scale(2,1)">${square}</g></g>`,
    800,
    [60, 20, 80, 60],
  ],
  ['turn about a point', `<g transform="rotate(180 30 30)">${square}</g>`, 400, [30, 30, 50, 50]],
  ['skew and mirror', `<g transform="matrix(-1 0 0 1 0 0),skewX(45)">${square}</g>`, 400, [-60, 10, -20, 30]],
  ['use', `<defs><g id="a">${square}</g></defs><use xlink:href="#a" x="5"/>`, 400, [15, 10, 35, 30]],
  [
    'symbol',
    `<symbol id="a" viewBox="0 0 40 40">${square}</symbol><use href="#a" width="40" height="20"/>`,
    100,
    [15, 5, 25, 15],
  ],
  ['overlap', `${square}<path d="M20 20v20h20V20z"/>`, 700, [10, 10, 40, 40]],
  ['white shape alone', `<g fill="#FFF">${square}</g>`, 400, [10, 10, 30, 30]],
  ['dark background', `<path d="M0 0h100v100H0z"/><g fill="white">${square}</g>`, 400, [10, 10, 30, 30]],
  ['page-sized shape alone', '<rect width="100" height="100"/>', 10_000, [0, 0, 100, 100]],
])('%s has its area and bounds', async (_, content, area, box) => {
  const drawing = await read(svg(content));
  expect(drawing.area / area).toBeCloseTo(1, 2);
  expect(drawing.box).toEqual(near(box, 2));
});

test.each([
  ['evenodd', '<path fill-rule="evenodd" d="M0 0h30v30H0zM10 10h10v10H10z"/>', 800],
  ['nonzero, same way round', '<path d="M0 0h30v30H0zM10 10h10v10H10z"/>', 900],
  ['nonzero, other way round', '<path d="M0 0h30v30H0zM10 10v10h10V10z"/>', 800],
  ['white on black', '<path d="M0 0h30v30H0z"/><path fill="white" d="M10 10h10v10H10z"/>', 800],
])('a hole follows the paint: %s', async (_, content, area) => {
  const { parts, area: found } = await read(svg(content));
  expect(found).toBeCloseTo(area);
  expect(parts.map(({ holes }) => holes.length)).toEqual([area < 900 ? 1 : 0]);
});

test.each([
  'display="none"',
  'style="visibility: hidden"',
  'opacity="0"',
  'fill="none"',
  'fill="transparent"',
])('a group with %s is left out', async (attribute) => {
  expect((await read(svg(`${square}<g ${attribute}><circle r="5"/></g>`))).area).toBe(400);
});

test('entities, style sheets, a switch and a background are understood', async () => {
  expect(await read(fixture('washer.svg'))).toMatchObject({ outlines: 2, area: 1100, box: [10, 20, 50, 50] });
});

test.each([
  '<line x2="50" stroke="red"/>',
  '<path d="M0 0q9 9 20 0" fill="none" stroke="red"/>',
  '<path d="M0 0h9z"/>',
])('%s is a line', async (content) =>
  expect((await read(svg(content))).parts).toMatchObject([{ kind: 'line' }]),
);

test('what is not applied is reported, but a clip to the page is not', async () => {
  const clipped = (side) =>
    svg(
      `<g clip-path="url(#c)">${square}</g><clipPath id="c"><rect width="${side}" height="${side}"/></clipPath>`,
    );
  expect((await read(clipped(100))).warnings).toEqual([]);
  expect((await read(clipped(20))).warnings).toEqual([expect.stringMatching(/Clipping/)]);
});

const doubling = Array.from(
  { length: 30 },
  (_, n) => `<g id="g${n + 1}"><use href="#g${n}"/><use href="#g${n}"/></g>`,
);
const scribble = Array.from({ length: 2000 }, (_, n) => `${50 * Math.cos(3 * n)},${50 * Math.sin(3 * n)}`);

test.each([
  [svg('\n<path d="M0 0L5"/>'), /Line 2: <path> has faulty coordinates/],
  [svg('<circle r="1,5"/>'), /r="1,5"/],
  [svg('<g transform="spin(3)"/>'), /faulty transform/],
  [svg('<path d="M0 0h1e300v1z"/>'), /beyond the limit/],
  [svg('<text>Wing</text>'), /no visible shapes.*convert it to paths/],
  [svg('<g>'), /not valid XML on line 1/],
  ['<html></html>', /not SVG/],
  [svg('<use href="other.svg#a"/>'), /not in this file/],
  [svg('<g id="a"><use href="#a"/></g>'), /refers to itself/],
  [svg(`<defs><g id="g0"/>${doubling.join('')}</defs><use href="#g30"/>`), /limit of 50000 elements/],
  [svg('<g>'.repeat(20_000) + '</g>'.repeat(20_000)), /levels of nesting/],
  [svg(`<polygon points="${scribble.join(' ')}"/>`), /crossings/],
  [`<!DOCTYPE svg [<!ENTITY a "x"><!ENTITY b "&a;&a;">]>${svg('&b;')}`, /other entities/],
  [`<!DOCTYPE svg [<!ENTITY a SYSTEM "other.txt">]>${svg('&a;')}`, /not valid XML/],
  [`<!DOCTYPE svg [<!ENTITY a "${'x'.repeat(2000)}">]>${svg('&a;'.repeat(2000))}`, /from entities/],
])('faulty SVG %# is refused with its cause', async (text, message) => {
  expect(await refusal(text)).toMatch(message);
});

test('an outline that doubles back along a level side keeps its area', async () => {
  expect((await read(svg('<path d="M1 1L2 0H1H0H3L2 1z"/>'))).area).toBeCloseTo(1);
  const sliver = await read(svg('<ellipse cx="60" cy="20" rx="10" ry="5.0000001e-7"/>'));
  expect(sliver.parts.map(({ kind }) => kind)).toEqual(['line']);
});

test.each([' ', ',', ' , '])('a long run of numbers parted by "%s" keeps its shape', async (separator) => {
  const teeth = Array(700).fill([1, 1, 1, -1]).flat().join(separator);
  expect((await read(svg(`<path d="m0 0 ${teeth}v-2H0z"/>`))).area).toBeCloseTo(1400 * 2.5);
});
