// The synthetic eddy method of Jarrin et al. (2006), as in Schneider (2015), Eqs. 4.39-4.47. Lengths are in eddy
// half-widths. The paper scatters one eddy a unit volume through a box; here each unit cube of the passing stream has
// its own, at a random place in it. The stresses and correlations are the same, and a point need look at only 3^D.
import * as int from '../../../kernel/integer.ts';
import type { Int } from '../../../kernel/integer.ts';
import { hash, uniformFrom } from '../../../kernel/random.ts';
import { abs, add, dot, floor, max, mul, sub, type Real } from '../../../kernel/real.ts';
import { faceName, type Face } from '../../face.ts';
import { combinations, range } from '../../lattice.ts';
import { gustParameter, type Gusts } from './gusts.ts';

/** The cubes that can reach a point, from its own. */
export const REACH = [-1, 0, 1] as const;
const PLACE_BITS = 9;

export interface Eddy {
  /** Within its cube: along the stream, and then across it. */
  readonly place: readonly Real[];
  /** ±1 for each component. */
  readonly signs: readonly Real[];
}

/** `cube` counts along the stream, and then across it. */
export function eddyIn(seed: Int, cube: readonly Int[]): Eddy {
  const bits = cube.reduce<Int>(hash, hash(0, seed));
  return {
    place: cube.map((_, axis) => uniformFrom(bits, PLACE_BITS * axis, PLACE_BITS)),
    signs: cube.map((_, axis) => sub(mul(4, uniformFrom(bits, 3 * PLACE_BITS + axis, 1)), 2)),
  };
}

/** Its square has the integral 1. */
export function tent(offset: Real): Real {
  return mul(Math.sqrt(1.5), max(sub(1, abs(offset)), 0));
}

/** A number of cubes after which the pattern repeats, on an axis that is not periodic. */
export const NO_PERIOD = 2 ** 30;

/** The cubes round a place on the face, each with the place as seen from its corner. */
export function cubesAround(
  place: readonly Real[],
  periods: readonly Int[],
): { readonly cube: Int[]; readonly seen: Real[] }[] {
  return combinations(REACH, place.length).map((steps) => ({
    cube: steps.map((step, axis) =>
      int.rem(int.add(int.round(floor(place[axis]!)), periods[axis]!, step), periods[axis]!),
    ),
    seen: steps.map((step, axis) => sub(sub(place[axis]!, floor(place[axis]!)), step)),
  }));
}

/** The shape of an eddy across the stream. */
export function footprint({ place }: Eddy, seen: readonly Real[]): Real {
  return mul(...seen.map((coordinate, axis) => tent(sub(coordinate, place[1 + axis]!))));
}

/**
 * A record is the cell's strength and its place on the face. `slab` and `phase` are the whole and the fraction of the
 * length of stream that has passed, `aRC` is the Cholesky factor of the stress, and `surge` is taken off the flux.
 */
export function syntheticEddies(face: Face, dimension: number): Gusts {
  const name = (key: string): string => gustParameter(face, key);
  return {
    key: `eddies ${faceName(face)}`,
    width: dimension,
    velocity(k, [strength = 0, ...place]) {
      const cubes = cubesAround(
        place,
        place.map((_, axis) => k.intParameter(name(`period${axis}`))),
      );
      const terms = REACH.flatMap((step) =>
        cubes.map(({ cube, seen }) => {
          const slab = int.add(k.intParameter(name('slab')), step);
          const eddy = eddyIn(k.intParameter(name('seed')), [slab, ...cube]);
          const along = tent(sub(sub(k.parameter(name('phase')), step), eddy.place[0]!));
          return eddy.signs.map((sign) => mul(sign, mul(along, footprint(eddy, seen))));
        }),
      );
      const unit = range(dimension).map((axis) => add(...terms.map((term) => term[axis]!)));
      return range(dimension).map((row) => {
        const factors = range(row + 1).map((column) => k.parameter(name(`a${row}${column}`)));
        return mul(strength, sub(dot(factors, unit), row === face.axis ? k.parameter(name('surge')) : 0));
      });
    },
  };
}

/** The lower triangle a with a aᵀ = stress, by rows; undefined if no velocities have that stress. */
export function choleskyFactor(stress: readonly number[], dimension: number): number[][] | undefined {
  const entry = (row: number, column: number): number =>
    stress[column * dimension - (column * (column - 1)) / 2 + row - column]!;
  const tolerance = 1e-9 * Math.max(...stress.map(Math.abs));
  const rows: number[][] = [];
  for (const row of range(dimension)) {
    const factors: number[] = (rows[row] = []);
    for (const column of range(row + 1)) {
      const rest = entry(row, column) - (dot(factors, rows[column]!) as number);
      const pivot = rows[column]![column];
      if (pivot === undefined ? rest < -tolerance : pivot === 0 && Math.abs(rest) > tolerance)
        return undefined;
      factors.push(pivot === undefined ? Math.sqrt(Math.max(rest, 0)) : pivot && rest / pivot);
    }
  }
  return rows;
}
