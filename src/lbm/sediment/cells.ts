// What the passes of the sediment share: where sand may lie, and how a cell changes sides.
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { all, not, type Bool } from '../../kernel/logic.ts';
import type { Real } from '../../kernel/real.ts';
import type { Face } from '../face.ts';
import { maskRef } from '../link-mask.ts';
import { Site } from '../site.ts';
import { GROUND, loadPlane, PLANE, storePlane } from './state.ts';

/** The choices that are compiled in. */
export interface BedModel {
  readonly variant: 'a' | 'b';
  readonly tms: boolean;
  /** Faces that are neither walls nor periodic. */
  readonly openings: readonly (Face & { readonly kind: 'inlet' | 'outlet' | 'slip' })[];
  /** For each axis, the first cell in which sand can move, and the one after the last. */
  readonly reach: readonly (readonly [number, number])[];
}

/** Not zero where a cell's word of the mask may be out of date. */
export const STALE: BufferRef = { name: 'stale', type: 'u32' };

export const BARE_MASK = 'bareMask';

export function isOnFace({ position, layout }: Site, { axis, side }: Face): Bool {
  return int.equal(position[axis]!, side < 0 ? 0 : layout.grid.size[axis]! - 1);
}

export function isInReach({ position }: Site, { reach }: BedModel): Bool {
  return all(
    ...reach.flatMap(([first, end], axis) => [
      not(int.less(position[axis]!, first)),
      int.less(position[axis]!, end),
    ]),
  );
}

/** The cell's word of the mask if there were no loose sand. */
export function bareWord({ k, layout, cell }: Site): Int {
  return k.loadInt({ ...maskRef(layout.lattice, layout.grid.cells), name: BARE_MASK }, cell);
}

/** The cell as it would be with no loose sand. */
export function bare(site: Site): Site {
  return Site.ofPlace(site.k, site.layout, site, bareWord(site));
}

/** The cell along a link, or the site's own where the link is cut. */
export function cellAlong(site: Site, link: number): Int {
  return int.select(site.isCut(link), site.cell, site.neighbourCell(site.layout.lattice.velocities[link]!));
}

export function isLoose(site: Site, cell?: Int): Bool {
  return int.equal(int.round(loadPlane(site, PLANE.ground, cell)), GROUND.loose);
}

export function setSuspended(site: Site, populations: readonly Real[]): void {
  populations.forEach((value, i) => storePlane(site, PLANE.load + i, value));
}

/** The mask follows in a later pass. Marks are added up, so their order does not matter. */
export function setGround(site: Site, ground: 'open' | 'loose', suspended: readonly Real[]): void {
  storePlane(site, PLANE.ground, GROUND[ground]);
  storePlane(site, PLANE.count, 0);
  storePlane(site, PLANE.stress, 0);
  setSuspended(site, suspended);
  for (const c of site.layout.lattice.velocities) site.k.atomicAdd(STALE, site.wrappedCell(c), 1);
}
