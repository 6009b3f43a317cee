// Makes the device's mask follow the sand. A link has two slots, which only its two ends ever use, and it changes only
// when one end changes sides. So the cells that stay fluid move their populations first, and new ones are filled after.
import type { Kernel } from '../../kernel/builder.ts';
import * as int from '../../kernel/integer.ts';
import { all, any, not } from '../../kernel/logic.ts';
import { maskRef, solidWord } from '../link-mask.ts';
import { denseKernel, Site, type Layout } from '../site.ts';
import { bareWord, cellAlong, isLoose, setSuspended, STALE } from './cells.ts';
import { GROUND, loadDirections, PLANE, storePlane } from './state.ts';

/** With the parameter `everywhere` at 1 it looks at all cells, and with `laid` at 0 it takes the loose sand away. */
export function relink(layout: Layout): Kernel[] {
  const { lattice, grid } = layout;
  const mask = maskRef(lattice, grid.cells);
  return [
    denseKernel('Cut and mend links', layout, (before, k) =>
      k.when(
        any(int.notEqual(k.loadInt(STALE, before.cell), 0), int.equal(k.intParameter('everywhere'), 1)),
        () => {
          const own = bareWord(before);
          const uncovered = Site.ofPlace(k, layout, before, own);
          const ofSand = lattice.pairs
            .flat()
            .map((link) => int.select(isLoose(before, cellAlong(uncovered, link)), 2 ** link, 0));
          const cuts = int.select(isLoose(before), solidWord(lattice), int.add(...ofSand));
          const word = int.or(own, int.product(cuts, k.intParameter('laid')));
          const after = Site.ofPlace(k, layout, before, word);
          k.when(all(not(before.isSolid), not(after.isSolid)), () =>
            before.allStored().forEach((value, i) => after.setStored(i, value)),
          );
          k.storeInt(mask, before.cell, word);
          k.storeInt(STALE, before.cell, int.select(all(before.isSolid, not(after.isSolid)), 1, 0));
        },
      ),
    ),
    denseKernel('Fill the new cells at rest', layout, (site, k) =>
      k.when(int.notEqual(k.loadInt(STALE, site.cell), 0), () => {
        site.setArrivals(lattice.weights.map(() => 0));
        k.storeInt(STALE, site.cell, 0);
      }),
    ),
  ];
}

/** While the mask is bare: a body pushes loose sand out of existence, and nothing solid holds a suspension. */
export function fitToBodies(layout: Layout): Kernel {
  return denseKernel('Fit the sand to the bodies', layout, (site, k) => {
    const isSand = isLoose(site);
    k.when(all(site.isSolid, isSand), () => storePlane(site, PLANE.ground, GROUND.open));
    k.when(any(site.isSolid, isSand), () => {
      setSuspended(
        site,
        loadDirections(layout.lattice.dimension).map(() => 0),
      );
      storePlane(site, PLANE.stress, 0);
    });
  });
}
