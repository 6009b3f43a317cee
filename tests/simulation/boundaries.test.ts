import { describe, expect, test } from 'vitest';
import { FACE_SCHEMES } from '../../src/lbm/boundary/node-faces.ts';
import { OUTLET_RULES } from '../../src/lbm/boundary/outlets.ts';
import { WALL_RULES } from '../../src/lbm/boundary/wall-rules.ts';
import { range } from '../../src/lbm/lattice.ts';
import { readField } from '../../src/simulation/field-values.ts';
import { reportOf } from '../../src/simulation/report.ts';
import { poiseuille } from '../../src/validation/cases/exact-flows.ts';
import { velocityError } from '../../src/validation/measurements/velocity-error.ts';
import {
  largestGap,
  momentsAfter,
  momentsOf,
  scenarioOf,
  SLIP,
  start,
  tunnel,
  velocityGap,
  WALL,
} from '../support/flows.ts';

async function after(steps, scenario) {
  const simulation = await start('cpu', scenario);
  await simulation.step(steps);
  expect(await simulation.poll(true)).toBeUndefined();
  return simulation;
}

describe.each(FACE_SCHEMES)('with $id faces', ({ id: faces }) => {
  test('a moving wall gives a straight Couette profile', async () => {
    const simulation = await after(
      8000,
      scenarioOf({
        cells: [4, 12],
        faces: { yMin: WALL, yMax: { kind: 'wall', velocity: [0.05, 0] } },
        method: { faces },
      }),
    );
    expect(
      (
        await velocityError(
          simulation,
          () =>
            ([, y]) => [(0.05 * y) / 12],
          'exact',
        )
      ).error,
    ).toBeLessThan(1e-3);
  });

  test.each(OUTLET_RULES)(
    'a stream between slip faces stays uniform up to the $id outlet',
    async ({ id: rule }) => {
      const simulation = await after(
        500,
        tunnel({ bodies: [], faces: { yMax: SLIP, xMax: { kind: 'outlet', rule } }, method: { faces } }),
      );
      expect((await velocityError(simulation, () => () => [0.05], 'exact')).error).toBeLessThan(2e-3);
    },
  );

  test('a parabolic inlet of a given mean keeps its profile, with the pressure drop of theory', async () => {
    const inlet = { kind: 'inlet', speed: 0.02, profile: 'parabolic' };
    const setup = {
      cells: [60, 20],
      length: 20,
      speed: 0.03,
      bodies: [],
      faces: { xMin: inlet, yMin: WALL },
      method: { faces, collision: 'trt', equilibrium: 'incompressible' },
    };
    const simulation = await after(8000, tunnel(setup));
    expect((await velocityError(simulation, poiseuille, 'exact')).error).toBeLessThan(0.01);
    const [{ pressure }] = await simulation.sample([[20, 10]]);
    expect(pressure / ((12 * (0.1 / 3) * 0.02 * 40) / 20 ** 2)).toBeCloseTo(1, 1);
  });
});

test.each([
  ['D2Q9', [32, 16]],
  ['D3Q27', [32, 16, 2]],
])('slip faces are mirrors on %s', async (lattice, cells) => {
  const swirl = ([x, y]) => [
    0.03 * Math.sin((Math.PI * (x + 0.5)) / 16) * Math.cos((Math.PI * (y + 0.5)) / 16) + 0.01,
    -0.03 * Math.cos((Math.PI * (x + 0.5)) / 16) * Math.sin((Math.PI * (y + 0.5)) / 16),
  ];
  const depth = cells.length === 3 ? { zMin: SLIP, zMax: SLIP } : {};
  const [half] = await momentsAfter(
    'cpu',
    scenarioOf({ cells, faces: { yMin: SLIP, yMax: SLIP, ...depth }, method: { lattice } }),
    [101],
    swirl,
  );
  const [whole] = await momentsAfter(
    'cpu',
    scenarioOf({ cells: cells.with(1, 32), method: { lattice } }),
    [101],
    swirl,
  );
  const lowerHalf = (moments) => moments.map((plane) => plane.subarray(0, 32 * 16));
  expect(velocityGap(lowerHalf(half), lowerHalf(whole))).toBeLessThan(1e-7);
});

describe('a spinning cylinder inside a fixed one', () => {
  const [inner, outer, spin] = [8.3, 21.6, 0.002];
  const couette = (walls) =>
    scenarioOf({
      cells: [48, 48],
      viscosity: 0.1,
      bodies: [
        { id: 'rotor', shape: { kind: 'circle', center: [24, 24], radius: inner }, spin },
        {
          id: 'stator',
          shape: { kind: 'box', center: [24, 24], size: [60, 60] },
          cuts: [{ kind: 'circle', center: [24, 24], radius: outer }],
        },
      ],
      method: { walls, collision: 'trt' },
    });
  const exact = () => (point) => {
    const [x, y] = point.map((value) => value - 24);
    const rate = (spin * inner ** 2 * (outer ** 2 / (x * x + y * y) - 1)) / (outer ** 2 - inner ** 2);
    return [-rate * y, rate * x];
  };

  test.each(WALL_RULES.filter(({ id, finish }) => id !== 'half-way' && !finish))(
    'with $id walls feels the exact torque, and beats the staircase',
    async ({ id }) => {
      const [curved, staircase] = [await after(3000, couette(id)), await after(3000, couette('half-way'))];
      const torque = (4 * Math.PI * 0.1 * spin * inner ** 2 * outer ** 2) / (outer ** 2 - inner ** 2);
      const { bodies } = await reportOf(curved);
      expect(Math.abs(bodies.rotor.torque / -torque - 1)).toBeLessThan(0.015);
      expect(Math.abs(bodies.stator.torque / torque - 1)).toBeLessThan(0.015);
      const errorOf = async (simulation) => (await velocityError(simulation, exact, 'exact')).error;
      expect(await errorOf(curved)).toBeLessThan((await errorOf(staircase)) / 2);
    },
  );
});

test.each(WALL_RULES)(
  'with $id walls, a plate thinner than a cell keeps the fluid behind it still',
  async ({ id: walls }) => {
    const bodies = [
      {
        id: 'plate',
        shape: {
          kind: 'stroke',
          points: [
            [-5, 10.3],
            [45, 10.3],
          ],
          radius: 0.01,
        },
      },
    ];
    const simulation = await after(
      500,
      scenarioOf({
        cells: [40, 20],
        bodies,
        faces: { yMin: WALL, yMax: { kind: 'wall', velocity: [0.05, 0] } },
        method: { walls },
      }),
    );
    const [, u] = await momentsOf(simulation);
    expect(Math.max(...u.subarray(0, 400).map(Math.abs))).toBe(0);
    expect(Math.min(...u.subarray(400))).toBeGreaterThan(0);
  },
);

test.each([2.4, 9])('a body that seals off %d cells at the inlet does not burst them', async (depth) => {
  const bodies = [
    {
      id: 'bracket',
      shape: {
        kind: 'stroke',
        points: [
          [-1, 10],
          [depth, 12],
          [depth, 16],
          [-1, 18],
        ],
        radius: 0.3,
      },
    },
  ];
  const [trapped] = await (await after(2000, tunnel({ bodies }))).sample([[0.5, 14]]);
  expect(Math.abs(trapped.pressure)).toBeLessThan(1e-3);
});

test.each(OUTLET_RULES)(
  'a body in the $id outlet does not blow up the flow that comes back in',
  async ({ id: rule }) => {
    const bodies = [{ id: 'plate', shape: { kind: 'box', center: [112, 30], size: [20, 6], angle: 65 } }];
    const faces = { xMin: { kind: 'inlet', speed: 0.08 }, xMax: { kind: 'outlet', rule }, yMax: SLIP };
    const [, u] = await momentsOf(
      await after(8000, tunnel({ cells: [120, 60], viscosity: 0.005, speed: 0.08, bodies, faces })),
    );
    expect(Math.max(...u.map(Math.abs))).toBeLessThan(0.3);
  },
);

test('a ramp brings the inlet up from rest', async () => {
  const simulation = await start(
    'cpu',
    tunnel({ bodies: [], faces: { yMax: SLIP }, method: { rampTime: 4000 } }),
  );
  const speeds = [];
  for (const steps of [0, 2000, 2000]) {
    await simulation.step(steps);
    speeds.push((await simulation.sample([[1, 15]]))[0].velocity[0]);
  }
  expect(largestGap(speeds, [0, 0.025, 0.05])).toBeLessThan(1e-3);
});

test('a sponge layer damps a vortex inside it, and not one outside', async () => {
  const peak = async (x, sponge) => {
    const initial = {
      kind: 'uniform',
      velocity: [0, 0],
      vortex: { center: [x, 24], radius: 4, speed: 0.02 },
    };
    const simulation = await after(
      200,
      scenarioOf({
        cells: [160, 48],
        viscosity: 0.002,
        initial,
        faces: { xMin: SLIP, xMax: { kind: 'slip', sponge } },
      }),
    );
    return Math.max(...(await simulation.use((solver) => readField(solver, 'vorticity'))));
  };
  expect((await peak(140, 60)) / (await peak(140, 0))).toBeLessThan(0.3);
  expect((await peak(40, 60)) / (await peak(40, 0))).toBeCloseTo(1, 2);
});

describe('the start', () => {
  test('gives a vortex the pressure that holds it together', async () => {
    const initial = {
      kind: 'uniform',
      velocity: [0, 0],
      vortex: { center: [48, 48], radius: 8, speed: 0.05 },
    };
    const [core, far] = await (
      await start('cpu', scenarioOf({ cells: [96, 96], initial }))
    ).sample([
      [48, 48],
      [2, 2],
    ]);
    expect(Math.abs((core.pressure - far.pressure) / (-0.5 * 0.05 ** 2 * Math.E) - 1)).toBeLessThan(0.02);
  });

  test('balances gravity, so that a closed tank stays at rest', async () => {
    const simulation = await after(
      100,
      scenarioOf({
        cells: [20, 30],
        acceleration: [0, -1e-4],
        method: { collision: 'bgk' },
        faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: WALL },
      }),
    );
    expect(largestGap((await momentsOf(simulation))[2], range(600).fill(0))).toBeLessThan(1e-6);
  });

  test('leads the stream round a body', async () => {
    const simulation = await start(
      'cpu',
      tunnel({
        cells: [200, 120],
        faces: { yMax: SLIP },
        bodies: [{ id: 'disc', shape: { kind: 'circle', center: [80, 60], radius: 10 } }],
      }),
    );
    const [ahead, beside] = await simulation.sample([
      [65, 60],
      [80, 75],
    ]);
    expect(ahead.velocity[0] / 0.05).toBeCloseTo(1 - (10 / 15) ** 2, 1);
    expect(beside.velocity[0] / 0.05).toBeCloseTo(1.02 * (1 + (10 / 15) ** 2), 0);
    expect(ahead.pressure).toBeGreaterThan(beside.pressure);
  });
});
