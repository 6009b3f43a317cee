// Axis-by-axis transforms between populations, raw moments and central moments: Geier et al. (2015), Eqs. 43-45 and
// 88-96, factored as in Hennig, Holzer and Rüde (2023), Eqs. 4.1 and 4.4.
import { mul, sub, type Real } from '../../kernel/real.ts';
import { combinations, directionOf, range, type Lattice, type Vector } from '../lattice.ts';
import { tensorComponents, type LowMoments } from '../moments.ts';
import { deviationOnly, minus, plus, scale, times, ZERO, type Split } from './split.ts';

/** Three entries along each axis: moment orders 0, 1 and 2, or velocities 0, +1 and −1. */
export type MomentTable = readonly Split[];

type LineRule = (a: Split, b: Split, c: Split, axis: number, holdsMass: boolean) => [Split, Split, Split];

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

/** The same as `lowMomentsOf`, by the sums of `rawFromPopulations`. */
export function lowMomentsByAxes(lattice: Lattice, f: readonly Real[]): LowMoments {
  const raw = rawFromPopulations(lattice, f);
  const moment = (...axes: number[]): Real =>
    raw[entryIndex(monomial(lattice.dimension, ...axes))]!.deviation;
  return {
    mass: moment(),
    momentum: range(lattice.dimension).map((axis) => moment(axis)),
    flux: tensorComponents(lattice.dimension).map(([a, b]) =>
      sub(moment(a, b), a === b ? mul(1 / 3, moment()) : 0),
    ),
  };
}

export function populationsFromRaw(lattice: Lattice, raw: MomentTable): Real[] {
  const table = sweep(onLattice(lattice, raw), range(lattice.dimension), (m0, m1, m2) => [
    minus(m0, m2),
    scale(0.5, plus(m2, m1)),
    scale(0.5, minus(m2, m1)),
  ]);
  return lattice.velocities.map(
    (c) => table[entryIndex(c.map((component) => (component + 3) % 3))]!.deviation,
  );
}

/**
 * A monomial that is zero on every velocity has no moment. Monomials that are equal on every velocity, as xy² and xz²
 * are on D3Q15, have one moment: the mean of those of the lowest order.
 */
function onLattice({ velocities, dimension }: Lattice, raw: MomentTable): MomentTable {
  if (velocities.length === raw.length) return raw;
  const all = exponentsOf(dimension);
  const values = all.map((e) =>
    velocities.map((c) => e.reduce((product, n, axis) => product * c[axis]! ** n, 1)),
  );
  const names = values.map((row) => row.join());
  return all.map((_, entry) => {
    if (!values[entry]!.some(Boolean)) return ZERO;
    const equals = all.filter((_other, other) => names[other] === names[entry]);
    const lowest = equals.filter((e) => orderOf(e) === Math.min(...equals.map(orderOf)));
    return scale(1 / lowest.length, plus(...lowest.map((e) => raw[entryIndex(e)]!)));
  });
}

/** `known` gives the first moments of the result, where conservation fixes them. */
export function centralFromRaw(
  raw: MomentTable,
  velocity: readonly Real[],
  known?: readonly Real[],
): MomentTable {
  return sweep(raw, range(velocity.length).reverse(), (m0, m1, m2, axis, holdsMass) => {
    const u = deviationOnly(velocity[axis]!);
    const first = known && holdsMass ? deviationOnly(known[axis]!) : minus(m1, times(u, m0));
    return [m0, first, minus(m2, times(u, plus(m1, first)))];
  });
}

export function rawFromCentral(
  central: MomentTable,
  velocity: readonly Real[],
  known?: readonly Real[],
): MomentTable {
  return sweep(central, range(velocity.length), (k0, k1, k2, axis, holdsMass) => {
    const u = deviationOnly(velocity[axis]!);
    const first = known && holdsMass ? deviationOnly(known[axis]!) : plus(k1, times(u, k0));
    return [k0, first, plus(k2, times(u, plus(k1, first)))];
  });
}

function sweep(table: MomentTable, axes: readonly number[], rule: LineRule): MomentTable {
  const result = [...table];
  for (const axis of axes) {
    const stride = 3 ** axis;
    for (const start of range(table.length).filter((entry) => Math.floor(entry / stride) % 3 === 0)) {
      const line = rule(
        result[start]!,
        result[start + stride]!,
        result[start + 2 * stride]!,
        axis,
        start === 0,
      );
      line.forEach((value, position) => (result[start + position * stride] = value));
    }
  }
  return result;
}
