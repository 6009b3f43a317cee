// Each cell has a word with a bit for each direction whose link is cut, by a body or by a face of the domain.
// Bit 0, the rest direction, marks a solid cell, whose links are all cut. A link is cut from both ends or from neither.
import type { BufferRef } from '../kernel/graph.ts';
import type { Lattice } from './lattice.ts';

export type LinkMask = Uint16Array | Uint32Array;

export function maskRef(lattice: Lattice, cells: number): BufferRef {
  return { name: 'mask', type: lattice.velocities.length <= 16 ? 'u16' : 'u32', length: cells };
}

/** Of even length, so that a 16-bit mask fills whole words. */
export function createMask(lattice: Lattice, cells: number): LinkMask {
  return new (maskRef(lattice, cells).type === 'u16' ? Uint16Array : Uint32Array)(cells + (cells % 2));
}

export function solidWord(lattice: Lattice): number {
  return 2 ** lattice.velocities.length - 1;
}

export function isSolid(mask: LinkMask, cell: number): boolean {
  return isCut(mask, cell, 0);
}

export function isCut(mask: LinkMask, cell: number, direction: number): boolean {
  return ((mask[cell]! >>> direction) & 1) === 1;
}
