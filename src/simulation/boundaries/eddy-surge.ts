// Synthetic eddies make the flow through an inlet waver, and a weakly compressible solver answers with loud sound.
// Each eddy's share of that is summed over the face once, when it comes within reach.
import {
  cubesAround,
  eddyIn,
  footprint,
  REACH,
  tent,
  type Eddy,
} from '../../lbm/boundary/inflow/synthetic-eddies.ts';
import { dot } from '../../kernel/real.ts';

interface Contribution {
  /** Along the stream, within its slab. */
  readonly place: number;
  readonly flux: number;
}

/**
 * The mean of the eddies' velocity through the face, weighted by the strength in each record.
 * `factors` is the row of the Cholesky factor for the face's axis.
 */
export function eddySurge(
  records: readonly (readonly number[])[],
  seed: number,
  periods: readonly number[],
  factors: readonly number[],
): (slab: number, phase: number) => number {
  const total = records.reduce((sum, [strength = 0]) => sum + strength, 0);
  const reached = new Map<string, { cube: number[]; cells: { seen: number[]; share: number }[] }>();
  for (const [strength = 0, ...place] of total > 0 ? records : []) {
    for (const { cube, seen } of cubesAround(place, periods) as { cube: number[]; seen: number[] }[]) {
      const key = cube.join();
      if (!reached.has(key)) reached.set(key, { cube, cells: [] });
      reached.get(key)!.cells.push({ seen, share: strength / total });
    }
  }

  const contributionsOf = (slab: number): Contribution[] =>
    [...reached.values()].map(({ cube, cells }) => {
      const eddy: Eddy = eddyIn(seed, [slab, ...cube]);
      const covered = cells.reduce(
        (sum, { seen, share }) => sum + share * (footprint(eddy, seen) as number),
        0,
      );
      return { place: eddy.place[0] as number, flux: covered * (dot(factors, eddy.signs) as number) };
    });

  let known = new Map<number, Contribution[]>();
  return (slab, phase) => {
    known = new Map(
      REACH.map((step) => [slab + step, known.get(slab + step) ?? contributionsOf(slab + step)]),
    );
    let surge = 0;
    for (const step of REACH)
      for (const { place, flux } of known.get(slab + step)!)
        surge += flux * (tent(phase - step - place) as number);
    return surge;
  };
}
