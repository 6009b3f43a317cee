// The models that store their coefficient, and the running means: all that lasts between steps.
import { describe, expect, test } from 'vitest';
import { toWorld } from '../../src/geometry/grid-map.ts';
import { forEachCell } from '../../src/lbm/grid.ts';
import { isSolid } from '../../src/lbm/link-mask.ts';
import { withView } from '../../src/scenario/edits.ts';
import { withReynolds } from '../../src/scenario/units.ts';
import { openCheckpoint, saveCheckpoint } from '../../src/simulation/checkpoint.ts';
import { readFlow } from '../../src/simulation/field-values.ts';
import { memoryCostOf } from '../../src/simulation/memory.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { Snapshot } from '../../src/simulation/snapshot.ts';
import { readStatistics } from '../../src/simulation/turbulence/read-statistics.ts';
import { readSubgrid } from '../../src/simulation/turbulence/read-subgrid.ts';
import { wallMapsOf } from '../../src/simulation/turbulence/wall-distance.ts';
import { backend } from '../support/backends.ts';
import {
  figure,
  largestGap,
  momentsAfter,
  momentsOf,
  scenarioOf,
  SLIP,
  start,
  sum,
  tunnel,
  velocityGap,
  WALL,
} from '../support/flows.ts';

const DAMPED = { subgrid: 'van-driest', 'van-driest': { constant: 0.5, thickness: 3, interval: 4 } };
const DYNAMIC = { subgrid: 'dynamic', dynamic: { interval: 4 } };
const FOLLOWING = { levels: 2, follow: true, tolerance: 8, interval: 8 };

function wake(model, method = {}, refinement?) {
  const faces = refinement ? 'regularized' : 'half-way';
  const scenario = tunnel({
    viscosity: 0.002,
    method: { collision: 'regularized', walls: 'half-way', faces, ...model, ...method },
    refinement,
  });
  return { ...scenario, statistics: { from: 0, interval: 3 } };
}

const stateOf = (simulation) =>
  simulation.use(async (solver) => ({
    flow: await readFlow(solver),
    subgrid: await readSubgrid(solver),
    statistics: await readStatistics(solver),
  }));

function expectSame(a, b) {
  expect(b.statistics.samples).toBe(a.statistics.samples);
  for (const pick of [
    (of) => of.flow.velocity[0],
    (of) => of.subgrid.coefficient,
    (of) => of.statistics.reynoldsStress[1],
  ]) {
    expect(Math.max(...pick(a))).toBeGreaterThan(0);
    expect(largestGap(pick(a), pick(b))).toBe(0);
  }
}

describe.each([
  ['damped', DAMPED],
  ['dynamic', DYNAMIC],
])('the %s model', (name, model) => {
  test.each([
    ['a uniform grid', undefined],
    ['a mesh that follows the flow', FOLLOWING],
  ])('resumes exactly from a checkpoint and a snapshot, on %s', async (_, refinement) => {
    const scenario = wake(model, {}, refinement);
    const simulation = await start('cpu', scenario);
    await simulation.step(13);
    const [saved, snapshot] = [
      openCheckpoint(await saveCheckpoint(simulation)),
      await Snapshot.take(simulation),
    ];
    await simulation.step(21);
    const straight = await stateOf(simulation);

    await snapshot.restore(simulation, scenario);
    await simulation.step(6);
    if (!refinement) await simulation.update(withView(scenario, { field: 'pressure' }));
    await simulation.step(15);
    expectSame(straight, await stateOf(simulation));

    const resumed = await Simulation.create(await backend('cpu'), saved.scenario, saved.start);
    await resumed.step(21);
    expectSame(straight, await stateOf(resumed));
    snapshot.destroy();
    await Promise.all([simulation.dispose(), resumed.dispose()]);
  });

  test('gives one flow on both backends and in other patterns', async () => {
    const flow = async (kind, method) => (await momentsAfter(kind, wake(model, method), [25]))[0];
    const pulled = await flow('cpu', {});
    expect(
      figure(`${name} effect`, velocityGap(pulled, await flow('cpu', { subgrid: 'none' }))),
    ).toBeGreaterThan(1e-4);
    const others = [
      ['webgpu', 'pull'],
      ['cpu', 'aa'],
    ];
    if (process.env.THOROUGH)
      others.push(['cpu', 'thread-safe'], ['cpu', 'esoteric-twist'], ['cpu', 'shift']);
    for (const [kind, streaming] of others)
      expect(
        figure(`${name} ${kind} ${streaming}`, velocityGap(pulled, await flow(kind, { streaming }))),
      ).toBeLessThan(2e-6);
  });

  test.runIf(process.env.THOROUGH)(
    'gives one flow among moments, in 3D, and on a refined grid on both backends',
    async () => {
      const moments = async (kind, streaming) =>
        (await momentsAfter(kind, wake(model, { streaming }), [25]))[0];
      const pulled = await moments('cpu', 'moment-pull');
      for (const streaming of ['moment-tiles', 'moment-window'])
        expect(
          figure(`${name} ${streaming}`, velocityGap(pulled, await moments('webgpu', streaming))),
        ).toBeLessThan(2e-6);
      const ball = (refinement?) =>
        tunnel({
          cells: [24, 12, 12],
          viscosity: 0.005,
          faces: { zMin: SLIP, zMax: SLIP },
          bodies: [{ id: 'ball', shape: { kind: 'sphere', center: [7.2, 6.1, 5.9], radius: 2 } }],
          method: { ...model, faces: 'regularized' },
          refinement,
        });
      for (const scenario of [ball(), ball({ levels: 2 }), wake(model, {}, { levels: 3 })]) {
        const [[a], [b]] = [
          await momentsAfter('cpu', scenario, [13]),
          await momentsAfter('webgpu', scenario, [13]),
        ];
        expect(figure(`${name} backends`, velocityGap(a, b))).toBeLessThan(2e-6);
      }
    },
  );

  test('is counted in the memory that a scenario needs', async () => {
    const scenario = scenarioOf({ cells: [64, 64], method: model });
    const simulation = await start('cpu', { ...scenario, statistics: { from: 0, interval: 1 } });
    expect(simulation.bytes / memoryCostOf(simulation.scenario).held).toBeCloseTo(1, 1);
    await simulation.dispose();
  });
});

test('the dynamic model has one coefficient along the periodic axes, and needs such an axis', async () => {
  const method = { subgrid: 'dynamic', dynamic: { averaging: 'periodic' }, collision: 'regularized' };
  const initial = { kind: 'taylor-green-3d', speed: 0.05 };
  const simulation = await start(
    'cpu',
    scenarioOf({ cells: [12, 10, 9], faces: { yMin: WALL, yMax: WALL }, viscosity: 0.001, initial, method }),
  );
  await simulation.step(60);
  const { coefficient } = await simulation.use(readSubgrid);
  forEachCell(simulation.plan.map.grid, ([, y], cell) => expect(coefficient[cell]).toBe(coefficient[12 * y]));
  expect(new Set(coefficient).size).toBeGreaterThan(2);
  await simulation.dispose();
  expect(() => tunnel({ method })).toThrow(/no periodic axis/);
});

describe('the distance from the nearest wall', () => {
  const exact = ([x, y], [cx, cy] = [18.2, 14.1]) => Math.min(Math.hypot(x - cx, y - cy) - 4.5, 30 - y);

  test('follows bodies and wall faces, but not slip faces, and is rebuilt after an edit', async () => {
    const simulation = await start('cpu', wake(DAMPED));
    for (const center of [
      [18.2, 14.1],
      [40.4, 9.7],
    ]) {
      const { scenario } = simulation;
      await simulation.update({
        ...scenario,
        bodies: [{ ...scenario.bodies[0], shape: { kind: 'circle', radius: 4.5, center } }],
      });
      const worst = await simulation.use(({ levels, plan, store }) => {
        const [{ distance }] = wallMapsOf(levels);
        const errors = [];
        forEachCell(store.grid, (position, cell) => {
          if (!isSolid(store.mask, cell))
            errors.push(Math.abs(distance[cell] - exact(toWorld(plan.map, position), center)));
        });
        return Math.max(...errors);
      });
      // The outline is known where it cuts links, at points up to √2 apart: from one cell away that is √1.5 − 1 too far.
      expect(figure('wall distance', worst)).toBeLessThan(0.23);
    }
    await simulation.dispose();
  });

  test('is right on a finer level whose nearest wall lies outside it', async () => {
    const regions = [{ level: 1, shape: { kind: 'box', center: [50, 12], size: [8, 8] } }];
    const simulation = await start('cpu', wake(DAMPED, {}, { levels: 2, regions }));
    const errors = await simulation.use(({ levels }) => {
      const [{ distance }, { layout }, found] = [wallMapsOf(levels)[1], levels[1], []];
      layout.forEachRun((cell, x, y, _, length, packed) => {
        for (let along = 0; along < length; along++)
          if (!isSolid(layout.mask, cell + along))
            found.push(Math.abs(distance[packed + along] - 2 * exact([(x + along) / 2, y / 2])));
      });
      return found;
    });
    expect(errors.length).toBeGreaterThan(500);
    expect(figure('fine wall distance', Math.max(...errors))).toBeLessThan(0.3);
    await simulation.dispose();
  });
});

test('running means are those of the samples, and start afresh when the flow is changed', async () => {
  const scenario = { ...wake({}), statistics: { from: 6, interval: 3 } };
  const simulation = await start('cpu', scenario);
  await simulation.step(6);
  expect(await simulation.use(readStatistics)).toBeUndefined();
  const [cell, samples] = [70 * 19 + 24, []];
  for (let sample = 0; sample < 12; sample++) {
    await simulation.step(3);
    samples.push((await momentsOf(simulation)).map((plane) => plane[cell]));
  }
  const mean = (of) => sum(samples.map(of)) / samples.length;
  const [u, v] = [mean((sample) => sample[1]), mean((sample) => sample[2])];
  const statistics = await simulation.use(readStatistics);
  expect(statistics).toMatchObject({ samples: 12, duration: 36 });
  expect(statistics.velocity[0][cell] / u).toBeCloseTo(1, 5);
  expect(statistics.pressure[cell] / mean(([density]) => density / 3)).toBeCloseTo(1, 4);
  expect(
    statistics.reynoldsStress[1][cell] / mean((sample) => (sample[1] - u) * (sample[2] - v)),
  ).toBeCloseTo(1, 3);

  await simulation.update(withReynolds(scenario, 100));
  await simulation.step(3);
  expect((await simulation.use(readStatistics)).samples).toBe(1);
  await simulation.dispose();
});
