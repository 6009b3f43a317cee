// What each cell keeps of the sediment, as planes of one buffer.
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import type { Real } from '../../kernel/real.ts';
import { range } from '../lattice.ts';
import type { Site } from '../site.ts';

export const SEDIMENT: BufferRef = { name: 'sediment', type: 'f32' };

/** Fixed sand is solid in the host's mask too. A cell inside a body counts as open. */
export const GROUND = { open: 0, loose: 1, fixed: 2 } as const;

/** The concentration that is one cell of sand: Morrison and Leder's φ₀ and φ_c. */
export const PACKED = 4;

/**
 * `count` is the steps for which the stress has been above the limit, or less those for which it has been below.
 * `discarded` and `left` are what the cell has taken out of the suspension: by depositing, and through an open face.
 */
export const PLANE = { ground: 0, count: 1, stress: 2, discarded: 3, left: 4, load: 5 } as const;

/** Those of the suspension, which are the first of every flow lattice: rest, and then along the axes. */
export function loadDirections(dimension: number): number[] {
  return range(2 * dimension + 1);
}

export function sedimentPlanes(dimension: number): number {
  return PLANE.load + loadDirections(dimension).length;
}

export function sedimentSlot(site: Site, plane: number, cell: Int = site.cell): Int {
  return int.add(cell, plane * site.layout.grid.cells);
}

export function loadPlane(site: Site, plane: number, cell?: Int): Real {
  return site.k.load(SEDIMENT, sedimentSlot(site, plane, cell));
}

export function storePlane(site: Site, plane: number, value: Real): void {
  site.k.store(SEDIMENT, sedimentSlot(site, plane), value);
}

/** The populations of the suspension, before their collision. Their sum is the concentration. */
export function suspendedAt(site: Site): Real[] {
  return loadDirections(site.position.length).map((i) => loadPlane(site, PLANE.load + i));
}
