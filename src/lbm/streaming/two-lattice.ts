// The two-lattice and two-step algorithms; see Mattila et al. (2007), section 3.
import { populationArray, type Arrangement, type PlaneArray } from '../arrangement.ts';
import { listKernel } from '../boundary/link-list.ts';
import { denseKernel, type Site } from '../site.ts';
import { moving, naturalSlot, pulledSlot, pushInto } from './common.ts';
import type { Collider, StreamingPattern } from './pattern.ts';

const MATTILA = 'Mattila et al. (2007)';

function pairOf(arrangement: Arrangement, overhang = 0): [current: PlaneArray, next: PlaneArray] {
  const [current, next] = ['populations', 'nextPopulations'].map((name) => {
    const array = populationArray(arrangement, name);
    return { ...array, length: array.length + overhang };
  });
  return [current!, next!];
}

/** A kernel that ignores walls reaches one link beyond the last cell. */
export function pullArrays(arrangement: Arrangement): [current: PlaneArray, next: PlaneArray] {
  return pairOf(
    arrangement,
    arrangement.grid.strides.reduce((sum, stride) => sum + stride),
  );
}

export function collideInto(target: PlaneArray, site: Site, collider: Collider): void {
  collider.collide(site, site.allStored()).forEach((value, i) => site.k.store(target, site.slot(i), value));
}

export const pull: StreamingPattern<'pull'> = {
  id: 'pull',
  label: 'Two-lattice pull',
  sentence:
    'Each cell gathers from its neighbours in one array and writes to a second: simple, at twice the memory.',
  source: MATTILA,
  arrays: (arrangement) => [pullArrays(arrangement)],
  slot: pulledSlot,
  bytesMoved: moving(2),

  step: (layout, collider) => [
    denseKernel('Gather and collide', layout, (site) =>
      site.whenFluid(() => collideInto(pullArrays(layout)[1], site, collider)),
    ),
  ],

  // The source array survives the step, so a cell that was done wrongly can simply be done again.
  leanStep: (layout, collider) => [
    denseKernel('Gather and collide, ignoring walls', layout, (site) =>
      collideInto(pullArrays(layout)[1], site.withoutWalls(), collider),
    ),
    listKernel('Gather and collide again beside walls', layout, ({ site }) =>
      collideInto(pullArrays(layout)[1], site, collider),
    ),
  ],
};

export const push: StreamingPattern<'push'> = {
  id: 'push',
  label: 'Two-lattice push',
  sentence: 'Each cell collides, and scatters the result to its neighbours in a second array.',
  source: MATTILA,
  arrays: (arrangement) => [pairOf(arrangement)],
  slot: naturalSlot,
  bytesMoved: moving(2),

  step: (layout, collider) => [
    denseKernel('Collide and scatter', layout, (site) =>
      site.whenFluid(() => pushInto(pairOf(layout)[1], site, collider.collide(site, site.allStored()))),
    ),
  ],
};

export const collidedOf = (arrangement: Arrangement): PlaneArray => populationArray(arrangement, 'collided');

export const twoStep: StreamingPattern<'two-step'> = {
  id: 'two-step',
  label: 'Two-step',
  sentence: 'Collides everywhere and then streams everywhere, as textbooks do, which moves everything twice.',
  source: MATTILA,
  arrays: (arrangement) => [[populationArray(arrangement)], [collidedOf(arrangement)]],
  slot: naturalSlot,
  bytesMoved: moving(4),

  step: (layout, collider) => [
    denseKernel('Collide', layout, (site) => collideInto(collidedOf(layout), site, collider)),
    denseKernel('Stream', layout, (site, k) =>
      site.whenFluid(() =>
        layout.lattice.weights
          .map((_, i) => k.load(collidedOf(layout), pulledSlot(site, i)))
          .forEach((value, i) => site.setStored(i, value)),
      ),
    ),
  ],
};
