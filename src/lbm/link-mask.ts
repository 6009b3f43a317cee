// Each cell has a word with a bit for each direction whose link is cut, by a body or by a face of the domain.
// Bit 0, the rest direction, marks a solid cell, whose links are all cut. A link is cut from both ends or from neither.
import type { BufferRef } from '../kernel/graph.ts';
import type { Lattice } from './lattice.ts';

export type LinkMask = Uint16Array | Uint32Array;

/** For what only looks words up, so that a level's mask need not be an array over its whole grid. */
export interface MaskView {
  readonly [cell: number]: number;
}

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

/** The bit after those of the links. */
export function rimBit(lattice: Lattice): number {
  return lattice.velocities.length;
}

/** Of a pool's node outside its level's region. The rim's bit tells it from one inside a body. */
export function outsideWord(lattice: Lattice): number {
  return solidWord(lattice) | (1 << rimBit(lattice));
}

export function isSolid(mask: MaskView, cell: number): boolean {
  return isCut(mask, cell, 0);
}

export function isCut(mask: MaskView, cell: number, direction: number): boolean {
  return ((mask[cell]! >>> direction) & 1) === 1;
}
