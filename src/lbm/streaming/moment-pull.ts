// The simplest form of the moment representation: two arrays, and no workgroup memory. It moves the fewest bytes of all,
// and pays with many cached loads.
import { select } from '../../kernel/real.ts';
import { bytesPerValue, cellArray, storeCell, type Arrangement, type PlaneArray } from '../arrangement.ts';
import { listMoments, lowMomentsOf, momentCount } from '../moments.ts';
import { denseKernel } from '../site.ts';
import { naturalSlot } from './common.ts';
import type { StreamingPattern } from './pattern.ts';

function momentArrays(arrangement: Arrangement): PlaneArray[] {
  const planes = momentCount(arrangement.lattice.dimension);
  return ['moments', 'nextMoments'].map((name) => cellArray(arrangement, name, planes));
}

export const momentPull: StreamingPattern<'moment-pull'> = {
  id: 'moment-pull',
  label: 'Two moment arrays',
  sentence: 'Stores no populations: each cell rebuilds what it receives from its neighbours’ moments.',
  source: 'After Gounley et al. (2022)',
  calls: 'fromMoments',
  holdsMoments: true,
  arrays: (arrangement) => [momentArrays(arrangement)],
  slot: naturalSlot,
  bytesMoved: (arrangement) => 2 * bytesPerValue(arrangement) * momentCount(arrangement.lattice.dimension),

  step: (layout, collider) => [
    denseKernel('Rebuild from the neighbours and take the moments', layout, (site, k) => {
      const { lattice } = layout;
      site.whenFluid(() => {
        const own = collider.fromMoments(site, site.moments());
        const arrivals = lattice.opposite.map((back, i) => {
          if (i === 0) return own[0]!;
          const source = site.wrappedNeighbour(lattice.velocities[back]!);
          return select(site.isCut(back), own[back]!, collider.fromMoments(source, source.moments())[i]!);
        });
        const moments = listMoments(lowMomentsOf(lattice, arrivals));
        storeCell(k, momentArrays(layout)[1]!, (plane) => site.slot(plane), moments);
      });
    }),
  ],
};
