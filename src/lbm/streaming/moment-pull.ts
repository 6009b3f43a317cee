// The simplest form of the moment representation: two arrays, and no workgroup memory. It moves the fewest bytes of all,
// and pays with many cached loads.
import { roundedAtRandom } from '../../kernel/half.ts';
import * as int from '../../kernel/integer.ts';
import { hash } from '../../kernel/random.ts';
import { select } from '../../kernel/real.ts';
import { bytesPerValue, cellArray, storeCell, type Arrangement, type PlaneArray } from '../arrangement.ts';
import { listMoments, lowMomentsOf, momentCount, type LowMoments } from '../moments.ts';
import { denseKernel, type Site } from '../site.ts';
import { naturalSlot } from './common.ts';
import type { StreamingPattern } from './pattern.ts';

function momentArrays(arrangement: Arrangement): PlaneArray[] {
  const planes = momentCount(arrangement.lattice.dimension);
  return ['moments', 'nextMoments'].map((name) => cellArray(arrangement, name, planes));
}

/**
 * For 16 bits. In a slow flow, mass and momentum change by less than half a last place in a step, and rounding to nearest
 * would freeze them. The stress needs no such care, as it is relaxed anew in each step.
 */
function withoutBias(site: Site, { mass, momentum, flux }: LowMoments): LowMoments {
  const random = hash(site.k.intParameter('roundingKey'), site.cell);
  const [roundedMass = 0, ...rounded] = [mass, ...momentum].map((value, byte) =>
    roundedAtRandom(value, int.and(int.shiftRight(random, 8 * byte), 0xff)),
  );
  return { mass: roundedMass, momentum: rounded, flux };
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
        const moments = lowMomentsOf(lattice, arrivals);
        const values = listMoments(layout.precision === 'f16' ? withoutBias(site, moments) : moments);
        storeCell(k, momentArrays(layout)[1]!, (plane) => site.slot(plane), values);
      });
    }),
  ],
};
