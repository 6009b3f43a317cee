import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withMethod } from '../../src/scenario/edits.ts';
import { withResolution } from '../../src/scenario/grid.ts';
import { encodeLink } from '../../src/scenario/link.ts';
import { erased, offerLevels } from '../../src/scenario/mesh-edits.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { withRefinement } from '../../src/scenario/refinement.ts';
import { forEachStoredTile, storeMesh } from '../../src/scenario/stored-mesh.ts';
import { scenarioOfLink } from '../../src/scenes/index.ts';
import { memoryCostOf } from '../../src/simulation/memory.ts';
import { stepsUntil } from '../../src/simulation/comparison/lockstep.ts';
import { meanSensor, MeshProposal } from '../../src/simulation/refinement/mean-sensor.ts';
import { blockLines } from '../../src/view/block-lines.ts';
import { figure, scenarioOf, start, tunnel } from '../support/flows.ts';

const wake = (refinement) => tunnel({ viscosity: 0.01, method: { faces: 'regularized' }, refinement });
const cornersOf = ({ mesh }) => mesh.levels.map(({ corners }) => [...corners]);

/** The finest level that has a block at a point. */
function levelAt({ mesh }, point) {
  const holds = ({ corners, spacing }) =>
    corners.some(
      (_, first) =>
        first % point.length === 0 &&
        point.every(
          (value, axis) => value >= corners[first + axis] && value < corners[first + axis] + 8 * spacing,
        ),
    );
  return Math.max(mesh.levels.findLastIndex(holds), 0);
}

test('any set of tiles is stored and read back', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(0, 0, 1), { minLength: 24, maxLength: 24 }), (tiles) => {
      const [stored, found] = [storeMesh([12, 8, 13], [tiles]), tiles.map(() => 0)];
      if (stored) forEachStoredTile(stored, 1, ([x, y, z]) => found[x + 3 * (y + 2 * z)]++);
      expect(found).toEqual(tiles);
    }),
    { seed: 1 },
  );
});

test('a stored mesh that does not fit its own grid is refused', () => {
  expect(() => wake({ stored: { cells: [8, 8], runs: [[3, 2]] } })).toThrow(/stored\.runs\[0\] does not fit/);
  expect(() => wake({ stored: { cells: [1e6, 1e6], runs: [[0, 1e10]] } })).toThrow(/does not fit/);
  expect(() => wake({ stored: { cells: [8, 8, 8], runs: [] } })).toThrow(/stored is 3D/);
});

test('a frozen mesh stays as it is, comes back from its link, and survives another resolution', async () => {
  const simulation = await start('cpu', wake({ follow: true, tolerance: 4, bodies: false }));
  await simulation.step(48);
  const [followed, stored] = [
    cornersOf(simulation),
    await simulation.use(({ hierarchy }) => hierarchy.freeze()),
  ];
  const frozen = withRefinement(simulation.scenario, { follow: false, stored });
  await simulation.update(frozen);
  await simulation.step(16);
  expect(followed[2].length).toBeGreaterThan(0);
  expect(cornersOf(simulation)).toEqual(followed);

  await simulation.restart(scenarioOfLink(encodeLink(frozen)));
  expect(cornersOf(simulation)).toEqual(followed);
  await simulation.update(withResolution(frozen, 91));
  for (let first = 0; first < followed[2].length; first += 2) {
    const middle = followed[2].slice(first, first + 2).map((place) => place + 1);
    if (middle[1] < 30) expect(levelAt(simulation, middle)).toBe(2);
  }
  expect(levelAt(simulation, [60, 24])).toBeLessThan(2);
});

test('the eraser takes tiles from a painted and from a stored mesh, and a later stroke paints them again', async () => {
  const band = { shape: { kind: 'box', center: [32, 14], size: [48, 4], angle: 0 }, level: 1 };
  const rubber = {
    kind: 'stroke',
    points: [
      [34, 0],
      [34, 30],
    ],
    radius: 0.5,
  };
  const painted = wake({ levels: 2, bodies: false, regions: [band] });
  const simulation = await start('cpu', painted);
  const tiles = await simulation.use(({ hierarchy }) =>
    hierarchy.mesh.chosen.map((level) => level.tiles.scores),
  );
  const stored = withRefinement(painted, { regions: [], stored: storeMesh([70, 30], tiles) });
  const levelsAlong = async (scenario) => {
    await simulation.update(parseScenario(scenario));
    return [30, 34, 38].map((x) => levelAt(simulation, [x, 14]));
  };
  for (const scenario of [painted, stored]) {
    const cut = withRefinement(scenario, erased(scenario, rubber));
    expect(await levelsAlong(scenario)).toEqual([1, 1, 1]);
    expect(await levelsAlong(cut)).toEqual([1, 0, 1]);
    expect(await levelsAlong(withRefinement(cut, { regions: [...cut.refinement.regions, band] }))).toEqual([
      1, 1, 1,
    ]);
    expect(erased(scenario, { kind: 'circle', center: [35, 15], radius: 50 })).toEqual({ regions: [] });
  }
});

test('a mesh from the mean sensor holds the body, leaves the calm stream, and costs what it was fitted to', async () => {
  const simulation = await start('cpu', wake({ levels: 1 }));
  await simulation.step(400);
  const mean = await meanSensor(simulation, 320, (time) => simulation.step(stepsUntil(simulation, time)));
  expect(simulation.clock.steps).toBe(720);
  const scenario = wake({ levels: 3, bodies: false });
  const proposal = new MeshProposal(scenario, mean);
  for (const share of [0.2, 0.4]) {
    await simulation.update(
      withRefinement(scenario, { stored: proposal.meshAt(proposal.toleranceFor(share)) }),
    );
    const cost = figure('cost', simulation.mesh.costShare) / share;
    expect(cost).toBeGreaterThan(0.6);
    expect(cost).toBeLessThan(1.05);
    expect(levelAt(simulation, [16, 18.5])).toBe(2);
    expect(levelAt(simulation, [62, 22])).toBeLessThan(2);
  }
});

describe('levels are offered', () => {
  test('with every change that they need, on both sides of a comparison', () => {
    const alone = scenarioOf({ cells: [31, 31], method: { streaming: 'aa' } });
    const compared = { ...alone, compare: { method: withMethod(alone, { precision: 'f16' }).method } };
    const { reasons, changes, scenario } = offerLevels(compared, 3);
    expect(reasons).toHaveLength(4);
    expect(changes).toContain('32 × 32 cells');
    const needed = { streaming: 'pull', faces: 'regularized', precision: 'f32' };
    expect(parseScenario(scenario)).toMatchObject({ method: needed, compare: { method: needed } });
    expect(offerLevels(scenario, 4).reasons).toEqual([]);
  });

  test('or refused with the reason', () => {
    const { scenario, reasons } = offerLevels(scenarioOf({ cells: [8000, 8000] }), 4);
    expect(scenario).toBeUndefined();
    expect(reasons[0]).toMatch(/finest grid would span/);
  });
});

test('the memory that is foretold is that of full pools', async () => {
  const everywhere = { shape: { kind: 'circle', center: [35, 15], radius: 50 }, level: 2 };
  const scenario = wake({ regions: [everywhere], blocks: 100 });
  const simulation = await start('cpu', scenario);
  const held = await simulation.use(({ levels }) => levels.reduce((sum, { store }) => sum + store.bytes, 0));
  expect(memoryCostOf(scenario).held / held).toBeCloseTo(1, 1.7);
});

describe('outlines', () => {
  const meshOf = (extent, corners) => ({ extent, levels: [{}, { spacing: 1 / 8, corners: corners.flat() }] });
  const lengthOf = (segments) =>
    segments.reduce((sum, [from, to]) => sum + Math.hypot(...to.map((end, axis) => end - from[axis])), 0);

  test('of an L are its six sides and two seams, and end at the faces', () => {
    const { rims, seams } = blockLines(
      meshOf(
        [2, 1.5],
        [
          [0, 0],
          [1, 0],
          [2, 0],
          [0, 1],
        ],
      ),
    );
    expect([rims.length, lengthOf(rims), seams.length, lengthOf(seams)]).toEqual([6, 7, 2, 2]);
  });

  test('of a bar in space are its twelve edges, and a slice shows its blocks', () => {
    const bar = meshOf(
      [4, 4, 4],
      [
        [1, 1, 1],
        [2, 1, 1],
      ],
    );
    expect([blockLines(bar).rims.length, lengthOf(blockLines(bar).rims)]).toEqual([12, 16]);
    expect(blockLines(bar, { axis: 2, at: 1.5 }).seams).toEqual([
      [
        [2, 1, 1.5],
        [2, 2, 1.5],
      ],
    ]);
    expect(blockLines(bar, { axis: 2, at: 2.5 }).rims).toEqual([]);
  });
});
