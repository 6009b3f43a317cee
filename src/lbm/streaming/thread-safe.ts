// Montessori et al. (2023). The pass that writes populations reads only moments, and the reverse, so neither can race.
import {
  bytesPerValue,
  populationArray,
  singleArray,
  type Arrangement,
  type PlaneArray,
} from '../arrangement.ts';
import { range } from '../lattice.ts';
import { listMoments, lowMomentsOf, momentCount, momentsFromList, type LowMoments } from '../moments.ts';
import { denseKernel, type Site } from '../site.ts';
import { naturalSlot, pushInto } from './common.ts';
import type { StreamingPattern } from './pattern.ts';

function momentArray({ grid, lattice }: Arrangement): PlaneArray {
  return singleArray('moments', momentCount(lattice.dimension), grid.planeStride);
}

export function storeMoments(site: Site, moments: LowMoments): void {
  listMoments(moments).forEach((value, plane) =>
    site.k.store(momentArray(site.layout), site.slot(plane), value),
  );
}

export function loadMoments(site: Site): LowMoments {
  const array = momentArray(site.layout);
  const values = range(array.planes).map((plane) => site.k.load(array, site.slot(plane)));
  return momentsFromList(site.layout.lattice.dimension, values);
}

export const threadSafe: StreamingPattern<'thread-safe'> = {
  id: 'thread-safe',
  label: 'Thread-safe moments',
  sentence: 'Takes the moments in one pass, and rebuilds and scatters the populations from them in a second.',
  source: 'Montessori et al. (2023)',
  calls: 'fromMoments',
  arrays: (arrangement) => [[populationArray(arrangement)], [momentArray(arrangement)]],
  slot: naturalSlot,
  bytesMoved: (arrangement) =>
    2 *
    (arrangement.lattice.weights.length * bytesPerValue(arrangement) + 4 * momentArray(arrangement).planes),

  step: (layout, collider) => [
    denseKernel('Take the moments', layout, (site) =>
      storeMoments(site, lowMomentsOf(layout.lattice, site.allStored())),
    ),
    denseKernel('Rebuild and scatter', layout, (site) =>
      site.whenFluid(() =>
        pushInto(populationArray(layout), site, collider.fromMoments(site, loadMoments(site))),
      ),
    ),
  ],
};
