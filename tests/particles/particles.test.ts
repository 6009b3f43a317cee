import { describe, expect, test } from 'vitest';
import { exportsFor } from '../../src/export/files.ts';
import { rescaled } from '../../src/scenario/edits.ts';
import { withResolution } from '../../src/scenario/grid.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { particleVolume } from '../../src/scenario/particles.ts';
import { openCheckpoint, saveCheckpoint } from '../../src/simulation/checkpoint.ts';
import { readParticles } from '../../src/simulation/particles/records.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { Snapshot } from '../../src/simulation/snapshot.ts';
import { latticeScenario, WALL } from '../../src/validation/cases/lattice-scenario.ts';
import { backend } from '../support/backends.ts';
import { watchedDevice } from '../support/races.ts';

const scene = (particles, setUp = {}) =>
  parseScenario(
    latticeScenario({
      cells: [48, 32],
      viscosity: 0.05,
      speed: 0.05,
      method: { collision: 'bgk' },
      particles,
      ...setUp,
    }),
  );

/** Particles enter, leave, and meet each other, a wall and a body. */
const crowded = (particles = {}) =>
  scene(
    { diameter: 5, densityRatio: 8, fill: 0.28, feed: 0.25, gravity: [0, -3e-4], subSteps: 3, ...particles },
    {
      faces: { xMin: { kind: 'inlet', speed: 0.06 }, xMax: { kind: 'outlet' }, yMin: WALL, yMax: WALL },
      bodies: [{ id: 'post', shape: { kind: 'circle', center: [22, 15], radius: 4 } }],
    },
  );

async function after(steps, scenario, device = backend('cpu')) {
  const simulation = await Simulation.create(await device, scenario);
  await simulation.step(steps);
  expect(await simulation.poll(true)).toBeUndefined();
  return simulation;
}

const particlesOf = (simulation) => simulation.use(readParticles);

const movedOn = async (kind) => particlesOf(await after(40, crowded(), backend(kind)));

// A second device compiles every kernel again.
test.runIf(process.env.THOROUGH)('WebGPU moves them alike with its threads in reverse', async () => {
  expect(await movedOn('reversed')).toEqual(await movedOn('webgpu'));
});

test('WebGPU moves them as the CPU does', async () => {
  const [cpu, gpu] = [await movedOn('cpu'), await movedOn('webgpu')];
  expect(gpu.map(({ id }) => id)).toEqual(cpu.map(({ id }) => id));
  const gaps = cpu.flatMap(({ at }, index) => at.map((value, axis) => Math.abs(value - gpu[index].at[axis])));
  expect(Math.max(...gaps)).toBeLessThan(1e-3);
});

test('no invocation writes what another touches, but for clearing counts', async () => {
  const races = new Set();
  await after(5, crowded({ walls: 'multi-reflection', refill: 'constrained' }), watchedDevice(races));
  expect([...races]).toEqual(['Move particles']);
});

test('a checkpoint and a snapshot resume exactly, with the loads of contacts', async () => {
  const simulation = await after(203, crowded());
  const [saved, snapshot] = [
    openCheckpoint(await saveCheckpoint(simulation)),
    await Snapshot.take(simulation),
  ];
  const outcome = async (run, batches) => {
    for (const steps of batches) await run.step(steps);
    await run.poll();
    return { particles: await particlesOf(run), load: run.history.latest.loads.get('post') };
  };
  const straight = await outcome(simulation, [200]);
  expect(straight.load.contactForce[0]).toBeGreaterThan(0);
  const resumed = await Simulation.create(await backend('cpu'), saved.scenario, saved.start);
  expect(await outcome(resumed, [7, 193])).toEqual(straight);
  await snapshot.restore(simulation, simulation.scenario);
  expect(await outcome(simulation, [200])).toEqual(straight);
});

test('an edit keeps them, adds what is placed, and takes back what is undone', async () => {
  const [first, second] = [{ at: [10, 10], velocity: [0.05, 0] }, { at: [30, 22] }];
  const simulation = await after(40, scene({ diameter: 6, placed: [first] }));
  const [moved] = await particlesOf(simulation);
  expect(moved.at[0]).toBeGreaterThan(10.3);
  await simulation.update(scene({ diameter: 6, placed: [first, second, { at: [31, 22] }] }));
  expect((await particlesOf(simulation)).map(({ at }) => at)).toEqual([moved.at, second.at]);
  await simulation.update(withResolution(rescaled(scene({ diameter: 6, placed: [first] }), 2, 1), 72));
  const [carried, ...others] = await particlesOf(simulation);
  expect(others).toEqual([]);
  expect(carried.at[0]).toBeCloseTo(2 * moved.at[0], 4);
  expect(carried.velocity[0]).toBeCloseTo(moved.velocity[0], 6);
});

test.each([
  ['half-way', 'equilibrium'],
  ['central-linear', 'non-equilibrium'],
  ['central-linear', 'extrapolation'],
  ['multi-reflection', 'constrained'],
])(
  'with %s walls and the %s refill, a disc rides a uniform stream across the seams',
  async (walls, refill) => {
    const stream = { initial: { kind: 'uniform', velocity: [0.05, 0.03] } };
    const [disc] = await particlesOf(
      await after(300, scene({ diameter: 8, walls, refill, placed: [{ at: [40, 27] }] }, stream)),
    );
    expect(disc.at[0]).toBeCloseTo(7, 2);
    expect(disc.at[1]).toBeCloseTo(4, 2);
  },
);

test('a sphere in a periodic box feels Hasimoto’s drag', async () => {
  const [drive, viscosity, diameter, side] = [1e-6, 1 / 6, 10, 20];
  // Its weight balances the force on all the rest, so the drag is known and the slip is measured.
  const densityRatio = 2;
  const gravity = [(-drive * side ** 3) / particleVolume(diameter, 3) / (densityRatio - 1), 0, 0];
  const method = { collision: 'trt', equilibrium: 'incompressible' };
  const simulation = await after(
    700,
    scene(
      { diameter, densityRatio, gravity, placed: [{ at: [10, 10, 10], velocity: [0, 0, 0] }] },
      { cells: [side, side, side], viscosity, acceleration: [drive, 0, 0], method },
    ),
  );
  const [{ velocity }] = await particlesOf(simulation);
  // The mixture has no momentum, which gives the mean velocity of its volume.
  const slip = -velocity[0] * (1 + ((densityRatio - 1) * particleVolume(diameter, 3)) / side ** 3);
  expect((drive * side ** 3) / (3 * Math.PI * viscosity * diameter * slip) / 2.842).toBeCloseTo(1, 1.5);
});

test('a dry disc that slides on a floor ends up rolling at two thirds of its speed', async () => {
  const particles = {
    diameter: 8,
    fluid: false,
    gravity: [0, -1e-3],
    placed: [{ at: [10, 4], velocity: [0.06, 0] }],
  };
  const [{ velocity, spin }] = await particlesOf(
    await after(400, scene(particles, { faces: { yMin: WALL, yMax: WALL } })),
  );
  expect(velocity[0]).toBeCloseTo(0.04, 4);
  expect(spin[0]).toBeCloseTo(-0.01, 4);
});

test('exports list each particle, and the share of contacts', async () => {
  const simulation = await after(50, crowded());
  const text = async (name) =>
    [
      ...(await exportsFor(simulation.scenario)
        .find((file) => file.name === name)
        .contents({ A: simulation })),
    ].join('');
  const { length } = await particlesOf(simulation);
  expect((await text('particles.csv')).trim().split('\n')).toHaveLength(length + 1);
  expect(await text('particles.vtp')).toContain(`NumberOfPoints="${length}"`);
  expect(await text('forces.csv')).toContain('of which contacts x');
});

describe('what cannot work is refused with its reason', () => {
  test.each([
    [{ diameter: 2 }, {}, /2.00 cells; it must be from 3/],
    [{ diameter: 20 }, {}, /at least 40 cells along y/],
    [{ diameter: 6, feed: 0.1 }, {}, /no face is an inlet/],
    [{ diameter: 6, placed: [{ at: [99, 1] }] }, {}, /must lie in the domain/],
    [{ diameter: 6, interacting: false }, {}, /cannot pass through each other/],
    [{ diameter: 6 }, { method: { streaming: 'aa' } }, /Set method.streaming to "pull"/],
  ])('%j %j', (particles, setUp, reason) => expect(() => scene(particles, setUp)).toThrow(reason));
});
