import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boundsOf } from '../../src/geometry/outline.ts';
import { transformSolid } from '../../src/geometry/transform.ts';
import { COLLISIONS } from '../../src/lbm/collision/index.ts';
import { isSolid } from '../../src/lbm/link-mask.ts';
import {
  duplicateOf,
  erase,
  newBody,
  rescaled,
  withBody,
  withMethod,
  without,
} from '../../src/scenario/edits.ts';
import { withResolution } from '../../src/scenario/grid.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { sceneScenario } from '../../src/scenes/index.ts';
import { stir } from '../../src/simulation/stir.ts';
import { PRODUCT_BACKENDS } from '../support/backends.ts';
import {
  figure,
  largestGap,
  momentsAfter,
  momentsOf,
  start,
  sum,
  tunnel,
  velocityGap,
} from '../support/flows.ts';
import { GENERAL_PATTERNS } from '../support/patterns.ts';

/** Each pattern is compiled in the tests of streaming; here WebGPU takes one of each kind. */
const patternsOn = (kind) =>
  GENERAL_PATTERNS.filter(({ id }) => kind === 'cpu' || ['pull', 'esoteric-twist'].includes(id));

const moved = (scenario, move) => withBody(scenario, transformSolid(scenario.bodies[0], { move }));

describe.each(PRODUCT_BACKENDS)('on %s', (kind) => {
  test('switching patterns, at either parity, leaves the flow as if nothing had happened', async () => {
    const simulation = await start(kind, tunnel());
    for (const steps of [3, 4]) {
      for (const { id: streaming } of patternsOn(kind)) {
        await simulation.update(withMethod(simulation.scenario, { streaming }));
        await simulation.step(steps);
      }
    }
    const [straight] = await momentsAfter(kind, tunnel(), [simulation.clock.steps]);
    expect(velocityGap(await momentsOf(simulation), straight)).toBeLessThan(1e-7);
  });

  test('switching the collision keeps the flow, and then takes effect', async () => {
    const simulation = await start(kind, tunnel({ method: { collision: 'cumulant' } }));
    await simulation.step(51);
    for (const { id: collision } of COLLISIONS) {
      const before = await momentsOf(simulation);
      await simulation.update(withMethod(simulation.scenario, { collision }));
      expect(velocityGap(await momentsOf(simulation), before)).toBe(0);
      await simulation.step(5);
    }
    const [unswitched] = await momentsAfter(kind, tunnel({ method: { collision: 'cumulant' } }), [
      simulation.clock.steps,
    ]);
    expect(velocityGap(await momentsOf(simulation), unswitched)).toBeGreaterThan(1e-6);
  });

  test('moving a body keeps the other cells, refills the uncovered ones, and does so alike in every pattern', async () => {
    const results = [];
    for (const { id: streaming } of patternsOn(kind)) {
      const simulation = await start(kind, tunnel({ method: { streaming } }));
      await simulation.step(101);
      const [before, oldMask] = [
        await momentsOf(simulation),
        await simulation.use(({ store }) => store.mask),
      ];
      await simulation.update(moved(simulation.scenario, [6.3, 2.1]));
      const [now, mask] = [await momentsOf(simulation), await simulation.use(({ store }) => store.mask)];
      const cells = [...now[0].keys()].filter((cell) => !isSolid(mask, cell));
      const uncovered = cells.filter((cell) => isSolid(oldMask, cell));
      expect(uncovered.length).toBeGreaterThan(30);
      for (const cell of cells.filter((other) => !isSolid(oldMask, other)))
        expect(now[1][cell]).toBe(before[1][cell]);
      for (const cell of uncovered) {
        expect(Math.abs(now[1][cell])).toBeLessThan(1e-8);
        expect(before[0].some((density) => density !== 0 && Math.abs(density - now[0][cell]) < 1e-8)).toBe(
          true,
        );
      }
      await simulation.step(30);
      results.push(await momentsOf(simulation));
    }
    for (const result of results) expect(velocityGap(result, results[0])).toBeLessThan(1e-7);
  });

  test('stirring pushes the fluid under the spoon, and no faster than the limit', async () => {
    const simulation = await start(kind, tunnel({ bodies: [] }));
    for (let push = 0; push < 30; push++)
      await stir(simulation, { at: [40.5, 15.5], radius: 5, velocity: [0, 1000] });
    const [under, away] = await simulation.sample([
      [40.5, 15.5],
      [20.5, 15.5],
    ]);
    expect(under.velocity[1]).toBeCloseTo(0.1, 4);
    expect(away.velocity[1]).toBeCloseTo(0, 4);
  });
});

test.each([
  ['a finer grid', (scenario) => withResolution(scenario, 140)],
  ['a lower lattice speed', (scenario) => withMethod(scenario, { latticeSpeed: 0.02 })],
  ['faces on nodes', (scenario) => withMethod(scenario, { faces: 'regularized' })],
  [
    'the incompressible equilibrium',
    (scenario) => withMethod(scenario, { collision: 'trt', equilibrium: 'incompressible' }),
  ],
])('the flow and the time carry over to %s', async (_name, change) => {
  const simulation = await start('cpu', tunnel());
  await simulation.step(3000);
  const read = async () =>
    (
      await simulation.sample([
        [8, 14],
        [30, 14],
        [20, 23],
      ])
    ).flatMap(({ velocity, pressure }) => [...velocity, pressure / 0.05]);
  const before = await read();
  await simulation.update(change(simulation.scenario));
  expect(simulation.clock.time).toBe(3000);
  expect(largestGap(await read(), before)).toBeLessThan(5e-4);
  // The change sets off some sound, which moves the pressure but hardly the velocity.
  await simulation.step(200);
  const velocities = (values) => values.filter((_, index) => index % 3 < 2);
  expect(largestGap(velocities(await read()), velocities(before))).toBeLessThan(2.5e-3);
});

test('a scene at another size and speed is the same lattice flow', async () => {
  const simulation = await start('cpu', tunnel());
  await simulation.step(100);
  await simulation.update(parseScenario(rescaled(simulation.scenario, 4, 0.25)));
  await simulation.step(100);
  expect(
    velocityGap(await momentsOf(simulation), (await momentsAfter('cpu', tunnel(), [200]))[0]),
  ).toBeLessThan(1e-6);
});

test('a change that the device cannot hold leaves the run as it was', async () => {
  const simulation = await start('webgpu', tunnel());
  await simulation.step(10);
  await expect(simulation.update(withResolution(simulation.scenario, 7000))).rejects.toThrow(
    /bindings of 128 MiB, but this device allows 8/,
  );
  await simulation.step(10);
  expect(velocityGap(await momentsOf(simulation), (await momentsAfter('webgpu', tunnel(), [20]))[0])).toBe(0);
});

test('500 random edits during a run of the default scene end finite', async () => {
  // Threads give the same bits as one, and on two cores mostly wait for each other.
  const simulation = await start(process.env.THOROUGH ? 'threads' : 'cpu', sceneScenario('cylinder-wake'));
  const [width, height] = simulation.scenario.domain.size;
  const unit = fc.integer({ min: 0, max: 1000 }).map((step) => step / 1000);
  const edits = fc.sample(
    fc.tuple(fc.nat(11), fc.nat(99), fc.integer({ min: 1, max: 40 }), unit, unit, unit),
    { seed: 2, numRuns: 500, unbiased: true },
  );

  for (const [action, pick, steps, a, b, c] of edits) {
    const { scenario } = simulation;
    const [at, size] = [[a * width, b * height], (0.02 + 0.1 * c) * height];
    const body = scenario.bodies[pick % scenario.bodies.length];
    const add = (shape) => withBody(scenario, newBody(scenario, shape.kind, shape));
    const reshape = (change) => withBody(scenario, transformSolid(body, change));
    const changes = [
      () => add({ kind: 'circle', center: at, radius: size / 2 }),
      () =>
        add({
          kind: 'stroke',
          points: [at, [at[0] + size, at[1] + size * (c - 0.5) * 3]],
          radius: size / (2 + pick),
        }),
      () =>
        add(
          pick % 2
            ? { kind: 'box', center: at, size: [size, size / 2], angle: pick }
            : { kind: 'airfoil', naca: '4412', center: at, chord: 2 * size, angle: pick - 50 },
        ),
      () => withBody(scenario, duplicateOf(scenario, body)),
      () => without(scenario, 'bodies', body.id),
      () => reshape({ move: [(a - 0.5) * 0.02 * width, (b - 0.5) * 0.04 * height] }),
      () => reshape({ move: [(a - 0.5) * 0.3 * width, (b - 0.5) * 0.3 * height] }),
      () => reshape({ turn: 180 * (a - 0.5) }),
      () => reshape({ scale: 0.7 + 0.6 * a }),
      () => erase(scenario, { kind: 'stroke', points: [at, [c * width, a * height]], radius: size / 4 }),
      () => withMethod(scenario, { streaming: ['pull', 'aa', 'shift', 'swap-two-pass'][pick % 4] }),
    ];
    // A tunnel that is choked goes supersonic, and is meant to fail; a body is deleted before it comes to that.
    const blockage =
      sum(scenario.bodies.map(({ shape }) => boundsOf(shape)).map(({ low, high }) => high[1] - low[1])) /
      height;
    const choice = !body ? 0 : blockage > 0.6 ? 4 : action;
    if (choice === changes.length) await stir(simulation, { at, radius: size, velocity: [c - 0.5, a - 0.5] });
    else await simulation.update(changes[choice]());
    await simulation.step(steps);
  }
  expect(await simulation.poll(true)).toBeUndefined();
  const [density, u] = await momentsOf(simulation);
  expect(
    figure(
      'after random edits, largest density excess',
      largestGap(
        density,
        density.map(() => 0),
      ),
    ),
  ).toBeLessThan(0.5);
  expect(
    figure(
      'after random edits, largest speed',
      largestGap(
        u,
        u.map(() => 0),
      ),
    ),
  ).toBeLessThan(0.5);
});
