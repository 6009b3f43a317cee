import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COLLISIONS } from '../../src/lbm/collision/index.ts';
import { D2Q9, D3Q27, directionOf, LATTICES, range } from '../../src/lbm/lattice.ts';
import { equilibrium, flowOf, flowWith, reconstruct, stressOf } from '../../src/lbm/moments.ts';
import { entryOf } from '../../src/lbm/registry.ts';
import { knudsenSensor } from '../../src/lbm/sensors/knudsen.ts';
import { PRODUCT_BACKENDS } from '../support/backends.ts';
import { mapCells } from '../support/cell.ts';
import { figure, largestGap, sum } from '../support/flows.ts';

const fluidOn = (lattice, force = lattice.velocities[0], incompressible = false) => ({
  lattice,
  incompressible,
  force,
});
const between = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);
const vectorOf = (length, size) => fc.array(between(-size, size), { minLength: length, maxLength: length });
const stateOn = (lattice) =>
  vectorOf(lattice.weights.length, 0.2).map((noise) => noise.map((value, i) => value * lattice.weights[i]));
const momentOf = (lattice, f, factor) => sum(f.map((value, i) => value * factor(lattice.velocities[i])));
const SEEDED = { seed: 7, numRuns: 20 };

describe.each([
  ['f64', 1e-9],
  ['cpu', 2e-6],
  ['webgpu', 2e-6],
])('golden vectors on %s', (kind, tolerance) => {
  // From an independent f64 implementation, at ω = 1.9: the rest direction, +x, and the all-positive diagonal.
  test.each([
    ['bgk', D2Q9, [0.4487191557, 0.1525272202, 0.0304402728]],
    ['regularized', D2Q9, [0.4487191557, 0.1518605536, 0.0307736061]],
    ['cumulant', D3Q27, [0.300729459, 0.1006142293, 0.005222892]],
  ])('%s', async (id, lattice, expected) => {
    const f = lattice.velocities.map(
      ([x, y, z = 0], i) =>
        lattice.weights[i] *
        (0.02 +
          0.3 * x -
          0.15 * y +
          0.06 * z +
          0.05 * x * y +
          0.04 * x * x +
          0.03 * y * z +
          0.02 * x * y * y +
          0.01 * x * x * y * z),
    );
    const build = (values, k) =>
      entryOf(COLLISIONS, id).collide(fluidOn(lattice), values, k.parameter('omega'));
    const [result] = await mapCells(kind, [f], f.length, build, { omega: 1.9 });
    const measured = [
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 1],
    ]
      .map((c) => directionOf(lattice, c))
      .map((i) => result[i] + lattice.weights[i]);
    expect(figure(`golden ${id} ${kind}`, largestGap(measured, expected))).toBeLessThan(tolerance);
  });
});

describe.each(LATTICES)('on $id', (lattice) => {
  const axes = range(lattice.dimension);

  describe.each(COLLISIONS)('$id', (collision) => {
    test('keeps mass, and adds exactly the force to the momentum', () => {
      fc.assert(
        fc.property(
          stateOn(lattice),
          vectorOf(lattice.dimension, 1e-3),
          between(0.5, 1.99),
          fc.boolean(),
          (f, force, rate, incompressible) => {
            const after = collision.collide(
              fluidOn(lattice, force, incompressible && collision.allowsIncompressible),
              f,
              rate,
            );
            expect(Math.abs(sum(after) - sum(f))).toBeLessThan(1e-13);
            const gain = axes.map(
              (axis) => momentOf(lattice, after, (c) => c[axis]) - momentOf(lattice, f, (c) => c[axis]),
            );
            expect(largestGap(gain, force)).toBeLessThan(1e-13);
          },
        ),
        SEEDED,
      );
    });

    test('multiplies the shear stress by 1 − ω', () => {
      fc.assert(
        fc.property(stateOn(lattice), between(0.5, 1.99), (f, rate) => {
          const fluid = fluidOn(lattice);
          const shear = (values) => stressOf(fluid, values, flowOf(fluid, values))[1];
          expect(shear(collision.collide(fluid, f, rate))).toBeCloseTo((1 - rate) * shear(f), 13);
        }),
        SEEDED,
      );
    });

    test('leaves its own equilibrium alone', () => {
      const fluid = fluidOn(lattice);
      const smooth = equilibrium(
        lattice,
        flowWith(fluid, 0.02, [0.1, -0.05, 0.03].slice(0, lattice.dimension)),
      );
      const relaxed = collision.collide(fluid, smooth, 1);
      expect(largestGap(collision.collide(fluid, relaxed, 1.7), relaxed)).toBeLessThan(1e-14);
    });

    test('does not care how the axes are turned or mirrored', () => {
      const turn = (c) => [-c.at(-1), ...c.slice(0, -1)];
      const turned = (f) => lattice.velocities.map((c) => f[directionOf(lattice, turn(c))]);
      fc.assert(
        fc.property(stateOn(lattice), (f) => {
          const collide = (values) => collision.collide(fluidOn(lattice), values, 1.6);
          expect(largestGap(collide(turned(f)), turned(collide(f)))).toBeLessThan(1e-13);
        }),
        SEEDED,
      );
    });

    test.each(PRODUCT_BACKENDS)('on %s equals the f64 evaluation', async (kind) => {
      const cells = fc.sample(stateOn(lattice), { seed: 3, numRuns: 9 });
      const build = (f, k) =>
        collision.collide(
          fluidOn(
            lattice,
            axes.map((axis) => k.parameter(`force${axis}`)),
          ),
          f,
          k.parameter('omega'),
        );
      const run = async (on) =>
        (
          await mapCells(on, cells, cells[0].length, build, {
            omega: 1.8,
            force0: 1e-3,
            force1: -2e-3,
            force2: 5e-4,
          })
        ).flat();
      expect(largestGap(await run(kind), await run('f64'))).toBeLessThan(1e-7);
    });
  });

  test('no two collision models are the same operator', () => {
    const [f] = fc.sample(stateOn(lattice), { seed: 5, numRuns: 1 });
    const results = COLLISIONS.map((collision) => collision.collide(fluidOn(lattice), f, 1.7));
    results.forEach((result, index) =>
      results.slice(0, index).forEach((other) => expect(largestGap(result, other)).toBeGreaterThan(1e-5)),
    );
  });

  test('reconstruction returns the moments it was given', () => {
    const fluid = fluidOn(lattice, [1e-3, 0, -1e-3].slice(0, lattice.dimension));
    const velocity = [0.1, -0.05, 0.03].slice(0, lattice.dimension);
    const stress = range(3 * lattice.dimension - 3).map((component) => 1e-3 * Math.cos(component));
    const f = reconstruct(fluid, flowWith(fluid, 0.02, velocity), stress);
    const flow = flowOf(fluid, f);
    expect(
      largestGap(
        [flow.excessDensity, ...flow.velocity, ...stressOf(fluid, f, flow)],
        [0.02, ...velocity, ...stress],
      ),
    ).toBeLessThan(1e-14);
  });

  test.each(PRODUCT_BACKENDS)(
    'the Knudsen sensor on %s is the plain mean of |f − f_eq| / f_eq',
    async (kind) => {
      const fluid = fluidOn(lattice);
      const sheared = lattice.velocities.map(([x, y], i) => 0.01 * lattice.weights[i] * x * y);
      const moving = equilibrium(lattice, flowWith(fluid, 0, [0.1, 0.05, 0].slice(0, lattice.dimension)));
      const [[inShear], [atEquilibrium]] = await mapCells(kind, [sheared, moving], 1, (f) => [
        knudsenSensor(fluid, f),
      ]);
      const expected = { D2Q9: 0.04 / 9, D3Q19: 0.04 / 19, D3Q27: 0.12 / 27 }[lattice.id];
      expect(figure(`sensor formula ${kind}`, Math.abs(inShear / expected - 1))).toBeLessThan(1e-3);
      expect(figure(`sensor at equilibrium ${kind}`, atEquilibrium)).toBeLessThan(1e-6);
    },
  );
});

test('the regularized collision removes the ghost moments, and BGK does not', () => {
  const [f] = fc.sample(stateOn(D2Q9), { seed: 11, numRuns: 1 });
  const ghost = (id) =>
    momentOf(
      D2Q9,
      entryOf(COLLISIONS, id).collide(fluidOn(D2Q9), f, 1 / 0.6),
      ([x, y]) => (-2) ** (x * x + y * y),
    );
  expect(Math.abs(ghost('regularized'))).toBeLessThan(1e-14);
  expect(Math.abs(ghost('bgk'))).toBeGreaterThan(1e-3);
});
