import { describe, expect, test } from 'vitest';
import { tammMottSmith } from '../../src/lbm/boundary/tms.ts';
import { D2Q9, D3Q27 } from '../../src/lbm/lattice.ts';
import { flowOf } from '../../src/lbm/moments.ts';
import { withResolution } from '../../src/scenario/grid.ts';
import { withMethod } from '../../src/scenario/edits.ts';
import { PATTERNS_FOR_SAND } from '../../src/scenario/sediment-rules.ts';
import { openCheckpoint, saveCheckpoint } from '../../src/simulation/checkpoint.ts';
import { readSediment } from '../../src/simulation/sediment/read-sediment.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { Snapshot } from '../../src/simulation/snapshot.ts';
import { allSand } from '../../src/validation/measurements/sediment.ts';
import { backend } from '../support/backends.ts';
import { largestGap, momentsOf, scenarioOf, SLIP, start, velocityGap, WALL } from '../support/flows.ts';
import { watchedDevice } from '../support/races.ts';

const DUNE = { shape: { kind: 'box', center: [13, 9], size: [4, 12] } };

/** Within 30 steps, sand here erodes, deposits, topples, reaches the slip face and buries part of the body. */
function flume(method = {}, sediment = {}) {
  return scenarioOf({
    cells: [24, 16],
    faces: {
      xMin: { kind: 'inlet', speed: 0.05, span: [4, 16] },
      xMax: { kind: 'outlet' },
      yMin: WALL,
      yMax: SLIP,
    },
    bodies: [{ id: 'pipe', shape: { kind: 'circle', center: [8.2, 5.1], radius: 2 } }],
    method: { collision: 'kbc', ...method },
    sediment: {
      depth: 4,
      regions: [DUNE],
      criticalStress: 1e-3,
      settlingSpeed: 0.05,
      concentration: 3,
      erosionSteps: 3,
      depositionSteps: 3,
      toppling: true,
      ...sediment,
    },
  });
}

async function stateOf(simulation) {
  return { ...(await simulation.use(readSediment)), moments: await momentsOf(simulation) };
}

async function after(steps, scenario, kind = 'cpu') {
  const simulation = await start(kind, scenario);
  await simulation.step(steps);
  return stateOf(simulation);
}

let reference;
const pulled = () => (reference ??= after(31, flume()));

function expectSame(a, b, tolerance = 0) {
  expect(largestGap(a.ground, b.ground)).toBe(0);
  expect(velocityGap(a.moments, b.moments)).toBeLessThanOrEqual(tolerance);
  expect(largestGap(a.concentration, b.concentration)).toBeLessThanOrEqual(1000 * tolerance);
}

test('sand changes sides both ways, and none is lost', async () => {
  const [{ report: first }, { report }] = [await after(0, flume()), await after(40, flume())];
  for (const part of ['eroded', 'discarded', 'left', 'ridgeHeight'])
    expect(report[part], part).toBeGreaterThan(0);
  expect(allSand(report) / allSand(first)).toBeCloseTo(1, 6);
});

test.each(PATTERNS_FOR_SAND.slice(1))('%s gives the bed and the flow of pull', async (streaming) =>
  expectSame(await after(31, flume({ streaming })), await pulled(), 1e-6),
);

test('WebGPU, with its threads in reverse, gives the bed of the CPU', async () =>
  expectSame(await after(31, flume(), 'reversed'), await pulled(), 1e-6));

test.each(['pull', 'aa'])('with %s, no pass depends on the order of threads', async (streaming) => {
  const races = new Set();
  const simulation = await Simulation.create(watchedDevice(races), flume({ streaming }, { tms: true }));
  await simulation.step(11);
  expect([...races]).toEqual([]);
});

describe('a bed that has moved', () => {
  const midway = async (scenario = flume({ streaming: 'aa' })) => {
    const simulation = await start('cpu', scenario);
    await simulation.step(15);
    return simulation;
  };

  test('resumes exactly from a checkpoint, a snapshot and an edit', async () => {
    const whole = await after(31, flume({ streaming: 'aa' }));
    const simulation = await midway();
    const [saved, snapshot] = [
      openCheckpoint(await saveCheckpoint(simulation)),
      await Snapshot.take(simulation),
    ];
    const resumed = await Simulation.create(await backend('cpu'), saved.scenario, saved.start);
    await resumed.step(16);
    expectSame(await stateOf(resumed), whole);
    await simulation.update({ ...simulation.scenario, title: 'Edited' });
    await simulation.step(16);
    expectSame(await stateOf(simulation), whole);
    await snapshot.restore(simulation, simulation.scenario);
    await simulation.step(16);
    expectSame(await stateOf(simulation), whole);
  });

  test('changes only under a new stroke', async () => {
    const simulation = await midway();
    const { scenario } = simulation;
    const before = await stateOf(simulation);
    const stroke = { shape: { kind: 'circle', center: [6.5, 13.5], radius: 0.6 } };
    await simulation.update({
      ...scenario,
      sediment: { ...scenario.sediment, regions: [...scenario.sediment.regions, stroke] },
    });
    const { ground, moments } = await stateOf(simulation);
    expect([...ground.keys()].filter((cell) => ground[cell] !== before.ground[cell])).toEqual([13 * 24 + 6]);
    expect(moments[1][13 * 24 + 6]).toBe(0);
  });

  test('is carried to a finer grid', async () => {
    const simulation = await midway();
    const { ground } = await stateOf(simulation);
    await simulation.update(withMethod(withResolution(simulation.scenario, 48), { latticeSpeed: 0.04 }));
    const fine = await stateOf(simulation);
    const column = (cells, width, x, scale) =>
      Array.from({ length: 16 }, (_, y) => cells[scale * (y * width + x)]);
    for (const x of [12, 14, 17]) expect(column(fine.ground, 48, x, 2)).toEqual(column(ground, 24, x, 1));
  });
});

test.each([D2Q9, D3Q27])('the TMS step keeps density and velocity on $id', (lattice) => {
  const fluid = { lattice, incompressible: false, force: Array(lattice.dimension).fill(0) };
  const f = lattice.weights.map((weight, i) => 0.1 * weight * Math.sin(3 * i + 1));
  const changed = tammMottSmith(fluid, f, (link) => lattice.velocities[link][1] < 0);
  const [before, then] = [f, changed].map((each) => flowOf(fluid, each));
  expect(largestGap(f, changed)).toBeGreaterThan(1e-4);
  expect(
    largestGap([before.excessDensity, ...before.velocity], [then.excessDensity, ...then.velocity]),
  ).toBeLessThan(1e-15);
});

test.each([
  [{ streaming: 'swap' }, {}, /the swap pattern cannot follow/],
  [{ precision: 'f16' }, {}, /Sixteen bits are too few for the stress/],
  [{}, { depth: 16 }, /sediment.depth is 16/],
  [{}, { grainDensity: 1 }, /to sink, it must be more/],
  [{}, { settlingSpeed: 0.2 }, /would sink 0.20 cells a step/],
])('%o with %o is refused with its reason', (method, sediment, reason) =>
  expect(() => flume(method, sediment)).toThrow(reason),
);
