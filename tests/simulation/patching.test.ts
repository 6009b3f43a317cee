import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ENTRY } from '../../src/lbm/boundary/link-list.ts';
import { erase, newBody, withBody } from '../../src/scenario/edits.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { boundariesOf } from '../../src/simulation/boundaries/boundaries.ts';
import { listWallCells, wallShare } from '../../src/simulation/boundaries/wall-cells.ts';
import { planOf } from '../../src/simulation/plan.ts';
import { tunnel } from '../support/flows.ts';

const [SLIP, PERIODIC] = [{ kind: 'slip' }, { kind: 'periodic' }];

/** Whatever the order of the entries. */
function byCell(list) {
  const { entries, records } = list.pack();
  const cells = [];
  for (let word = 0; word < entries.length; word += ENTRY.words) {
    const [from, to] = [word, word + ENTRY.words].map((at) => entries[at + ENTRY.firstRecord]);
    cells.push(
      [entries[word + ENTRY.cell], entries[word + ENTRY.links], ...records.subarray(from, to)].join(),
    );
  }
  return cells.sort().join(';');
}

const contents = ({ mask, lists, parameters }) => ({
  mask: mask.join(),
  walls: [byCell(listWallCells(mask)), wallShare(mask)],
  lists: lists.map(({ rule, links }) => [rule.key, links.count, byCell(links)]),
  parameters,
});

const built = (scenario, earlier?) => {
  const plan = planOf(scenario);
  return { plan, boundaries: boundariesOf(plan, earlier) };
};

/** The scenarios that the page makes, one for each move of the hand. */
function movesOf(scenario, { tool, start, steps, radius }) {
  if (tool === 'delete') return [{ ...scenario, bodies: scenario.bodies.slice(1) }];
  const points = [start];
  return steps.map((step) => {
    points.push(points.at(-1).map((value, axis) => value + step[axis]));
    const stroke = { kind: 'stroke', points: [...points], radius };
    return tool === 'brush'
      ? withBody(scenario, newBody(scenario, 'stroke', stroke))
      : erase(scenario, stroke);
  });
}

const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);
const gesture = fc.record({
  tool: fc.constantFrom('brush', 'brush', 'eraser', 'delete'),
  start: fc.tuple(tenths(2, 62), tenths(2, 30)),
  steps: fc.array(fc.tuple(tenths(-7, 7), tenths(-7, 7)), { minLength: 2, maxLength: 4 }),
  radius: tenths(0.3, 3),
});

test.each([
  ['walls', {}, 10],
  ['slip faces', { faces: { yMin: SLIP, yMax: SLIP } }, 6],
  ['a periodic axis', { faces: { yMin: PERIODIC, yMax: PERIODIC } }, 6],
  ['faces on nodes', { method: { faces: 'regularized' } }, 4],
  ['three dimensions', { cells: [64, 32, 2] }, 1],
])('boundaries that are patched move by move equal those built afresh, with %s', (_, options, numRuns) => {
  fc.assert(
    fc.property(fc.array(gesture, { minLength: 3, maxLength: 3 }), (gestures) => {
      let state = built(tunnel({ cells: [64, 32], ...options }));
      for (const each of gestures) {
        for (const scenario of movesOf(state.plan.scenario, each)) {
          state = built(scenario, state);
          expect(state.boundaries.change).toBeDefined();
          wallShare(state.boundaries.mask);
        }
        expect(contents(state.boundaries)).toEqual(
          contents(built(parseScenario(state.plan.scenario)).boundaries),
        );
      }
    }),
    { seed: 14, numRuns },
  );
});

test('a stroke that grows is traced only at its end, and the faces are left alone', () => {
  const steps = Array.from({ length: 20 }, () => [8, 0.5]);
  const moves = movesOf(tunnel({ cells: [256, 64] }), { tool: 'brush', start: [60, 0], steps, radius: 2 });
  const before = built(moves.at(-2));
  // Other runs share the caches.
  for (let others = 0; others < 20; others++) built(tunnel());
  const { boundaries } = built(moves.at(-1), before);
  const known = new Set(before.boundaries.rasters.at(-1).links);
  const { links } = boundaries.rasters.at(-1);
  expect(links.filter((link) => !known.has(link)).length / links.length).toBeLessThan(0.15);
  expect(boundaries.onFaces).toBe(before.boundaries.onFaces);
});
