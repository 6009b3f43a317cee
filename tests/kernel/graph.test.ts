import { describe, expect, test } from 'vitest';
import { trace } from '../../src/kernel/builder.ts';
import { costOf } from '../../src/kernel/count.ts';
import { add, div, less, mul, sub } from '../../src/kernel/real.ts';
import { printWgsl } from '../../src/kernel/wgsl.ts';
import { COLLISIONS } from '../../src/lbm/collision/index.ts';
import { LATTICES } from '../../src/lbm/lattice.ts';

const DATA = { name: 'data', type: 'f32' };
const traced = (build) => trace({ name: 'Test', domain: { kind: 'list' }, build });
const operations = (formula) =>
  costOf(traced((k) => k.store(DATA, 0, formula(k.load(DATA, 1), k.load(DATA, 2))))).operations;

describe('the graph', () => {
  test('computes a shared term once, whatever its sign or order', () => {
    expect(operations((a, b) => mul(sub(a, b), sub(b, a)))).toBe(2);
    expect(operations((a, b) => mul(add(a, b), add(b, a)))).toBe(2);
  });

  test('keeps a common factor outside a sum', () => {
    expect(operations((a, b) => sub(mul(0.5, a), mul(0.5, b)))).toBe(2);
  });

  test('shares one division among quotients', () => {
    expect(operations((a, b) => add(div(a, b), div(3, b)))).toBe(4);
  });

  test('drops what a literal rate of 1 makes dead, loads included', () => {
    const program = traced((k) => k.store(DATA, 0, add(k.load(DATA, 1), mul(sub(1, 1), k.load(DATA, 2)))));
    expect(costOf(program)).toEqual({ operations: 0, bytesLoaded: 4, bytesStored: 4 });
  });

  test('refuses a value that leaves its guarded block', () => {
    const build = (k) => {
      let escaped;
      k.when(less(k.parameter('a'), 0), () => (escaped = k.load(DATA, 0)));
      k.store(DATA, 1, escaped);
    };
    expect(() => traced(build)).toThrow(/guarded block/);
  });
});

describe.each(LATTICES)('on $id', (lattice) => {
  const collisionProgram = (collision) =>
    traced((k) => {
      const f = lattice.weights.map((_, i) => k.load(DATA, i));
      const fluid = { lattice, incompressible: false, force: lattice.velocities[0] };
      collision.collide(fluid, f, k.parameter('omega')).forEach((value, i) => k.store(DATA, i, value));
    });

  test.each(COLLISIONS)('$id prints as straight-line code', (collision) => {
    expect(printWgsl(collisionProgram(collision))).not.toMatch(/\b(for|loop|while|log|exp|pow)\b/);
  });

  // Hennig, Holzer and Rüde (2023), Table 4.1, simplified with common subexpressions: SRT, TRT, R-WO-MRT and R-K.
  const PUBLISHED = {
    bgk: [91, 204, 285],
    trt: [111, 239, 343],
    regularized: [75, 196, 265],
    cumulant: [100, 231, 397],
  };
  test.each(COLLISIONS)('$id takes at most 1.1 times the published operations', (collision) => {
    expect(costOf(collisionProgram(collision)).operations).toBeLessThanOrEqual(
      1.1 * PUBLISHED[collision.id][LATTICES.indexOf(lattice)],
    );
  });
});
