// The pattern's own array holds both colours together, so whatever reads a single fluid reads this flow too.
import { singleArray, type Arrangement, type PlaneArray } from '../../arrangement.ts';

/** What the first passes of a step leave for the last. */
export const COLOUR_PLANES = ['colour', 'red', 'besideFilm'] as const;

/** The red part of each arrival, in its own cell, and then `COLOUR_PLANES`. Red is the second fluid. */
export function colourArray({ grid, lattice }: Pick<Arrangement, 'grid' | 'lattice'>): PlaneArray {
  return singleArray('colours', lattice.weights.length + COLOUR_PLANES.length, grid.planeStride);
}
