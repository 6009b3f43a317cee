import { expect, test } from 'vitest';
import { handStrokes } from '../../e2e/hand.ts';
import { distanceToShape } from '../../src/geometry/distance.ts';
import { encodeLink } from '../../src/scenario/link.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { scenarioOfLink, sceneScenario } from '../../src/scenes/index.ts';
import { ShortLine } from '../../src/ui/tools/short-line.ts';

const WAKE = sceneScenario('cylinder-wake');
const CELL = 0.0004;

function shortestLine(trail, tolerance, stair = 0) {
  const line = new ShortLine(tolerance, stair);
  for (const spot of trail) line.add(spot);
  return line.finish();
}

/** The ends, and between them the mean of each run of spots within `stair` of its first. */
function evened(spots, stair) {
  const runs = [];
  for (const spot of spots.slice(1, -1)) {
    const start = runs.at(-1)?.[0];
    if (start && Math.hypot(spot.x - start.x, spot.y - start.y) < stair) runs.at(-1).push(spot);
    else runs.push([spot]);
  }
  const mean = (run, axis) => run.reduce((sum, spot) => sum + spot[axis], 0) / run.length;
  return [spots[0], ...runs.map((run) => ({ x: mean(run, 'x'), y: mean(run, 'y') })), spots.at(-1)];
}

test.each([360, 1500])(
  '20 strokes drawn %i pixels wide keep within half a cell, and their link reopens',
  (width) => {
    const pixel = 0.16 / width;
    const bodies = handStrokes(width).map((stroke, index) => {
      const pixels = stroke.map(([x, y]) => ({
        x: Math.round(x * width) * pixel,
        y: Math.round((y * width) / 2) * pixel,
      }));
      const trail = evened(pixels, 2.5 * pixel);
      const shape = { kind: 'stroke', points: shortestLine(pixels, CELL / 2, 2.5 * pixel), radius: 0.0014 };
      const field = distanceToShape(shape);
      for (const { x, y } of trail) expect(field.at([x, y]) + shape.radius).toBeLessThan(CELL / 2 + 1e-12);
      return { id: `stroke ${index + 1}`, shape };
    });
    const scenario = parseScenario({ ...WAKE, bodies: [...WAKE.bodies, ...bodies] });
    const link = encodeLink(scenario);
    if (process.env.FIGURES) console.log(`${width} pixels: ${link.length} characters`);
    expect(scenarioOfLink(link)).toEqual(scenario);
  },
);

test('a dab is one point, a straight line two, and a corner is kept', () => {
  const along = (count, place) => Array.from({ length: count }, (_, index) => place(index));
  expect(shortestLine([{ x: 3, y: 4 }], 0.5, 1)).toEqual([[3, 4]]);
  expect(
    shortestLine(
      along(50, (x) => ({ x, y: 2 })),
      0.5,
    ),
  ).toEqual([
    [0, 2],
    [49, 2],
  ]);
  expect(
    shortestLine(
      along(21, (x) => ({ x, y: Math.abs(x - 10) })),
      0.5,
    ),
  ).toEqual([
    [0, 10],
    [10, 0],
    [20, 10],
  ]);
});
