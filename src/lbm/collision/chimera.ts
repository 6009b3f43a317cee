// Axis-by-axis transforms between populations, raw moments and central moments: Geier et al. (2015), Eqs. 43-45 and
// 88-96, factored as in Hennig, Holzer and Rüde (2023), Eqs. 4.1 and 4.4.
import type { Real } from '../../kernel/real.ts';
import { combinations, directionOf, range, type Lattice, type Vector } from '../lattice.ts';
import { deviationOnly, minus, plus, scale, times, ZERO, type Split } from './split.ts';

/** Three entries along each axis: moment orders 0, 1 and 2, or velocities 0, +1 and −1. */
export type MomentTable = readonly Split[];

type LineRule = (a: Split, b: Split, c: Split, axis: number) => [Split, Split, Split];

/** The exponents of each entry of a table. */
export function exponentsOf(dimension: number): Vector[] {
  return combinations([0, 1, 2], dimension);
}

export function entryIndex(exponents: Vector): number {
  return exponents.reduce((index, exponent, axis) => index + exponent * 3 ** axis, 0);
}

export function orderOf(exponents: Vector): number {
  return exponents.reduce((order, exponent) => order + exponent, 0);
}

/** The exponents of c_a c_b …, one factor for each axis given. */
export function monomial(dimension: number, ...axes: number[]): Vector {
  return range(dimension).map((axis) => axes.filter((factor) => factor === axis).length);
}

export function rawFromPopulations(lattice: Lattice, f: readonly Real[]): MomentTable {
  const table = combinations([0, 1, -1], lattice.dimension).map((c): Split => {
    const i = directionOf(lattice, c);
    return i < 0 ? ZERO : { background: lattice.weights[i]!, deviation: f[i]! };
  });
  return sweep(table, range(lattice.dimension).reverse(), (rest, forward, backward) => {
    const sum = plus(forward, backward);
    return [plus(sum, rest), minus(forward, backward), sum];
  });
}

export function populationsFromRaw(lattice: Lattice, raw: MomentTable): Real[] {
  // A monomial that is zero on every velocity of the lattice has no moment.
  const existing = exponentsOf(lattice.dimension).map((exponents, entry) =>
    directionOf(lattice, exponents.map(Math.sign)) < 0 ? ZERO : raw[entry]!,
  );
  const table = sweep(existing, range(lattice.dimension), (m0, m1, m2) => [
    minus(m0, m2),
    scale(0.5, plus(m2, m1)),
    scale(0.5, minus(m2, m1)),
  ]);
  return lattice.velocities.map(
    (c) => table[entryIndex(c.map((component) => (component + 3) % 3))]!.deviation,
  );
}

export function centralFromRaw(raw: MomentTable, velocity: readonly Real[]): MomentTable {
  return sweep(raw, range(velocity.length).reverse(), (m0, m1, m2, axis) => {
    const u = deviationOnly(velocity[axis]!);
    const first = minus(m1, times(u, m0));
    return [m0, first, minus(m2, times(u, plus(m1, first)))];
  });
}

export function rawFromCentral(central: MomentTable, velocity: readonly Real[]): MomentTable {
  return sweep(central, range(velocity.length), (k0, k1, k2, axis) => {
    const u = deviationOnly(velocity[axis]!);
    const first = plus(k1, times(u, k0));
    return [k0, first, plus(k2, times(u, plus(k1, first)))];
  });
}

function sweep(table: MomentTable, axes: readonly number[], rule: LineRule): MomentTable {
  const result = [...table];
  for (const axis of axes) {
    const stride = 3 ** axis;
    for (const start of range(table.length).filter((entry) => Math.floor(entry / stride) % 3 === 0)) {
      const line = rule(result[start]!, result[start + stride]!, result[start + 2 * stride]!, axis);
      line.forEach((value, position) => (result[start + position * stride] = value));
    }
  }
  return result;
}
