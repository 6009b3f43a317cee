// An inlet pumps whatever is in front of it. Where a body touches it, that would burst the sliver or pocket between them.
import { faceName, inwardNormal, type Face } from '../../lbm/face.ts';
import { directionOf, range } from '../../lbm/lattice.ts';
import { isCut, isSolid, type LinkMask } from '../../lbm/link-mask.ts';
import { conditionOn } from '../../scenario/grid.ts';
import type { Plan } from '../plan.ts';
import { axisNeighbours, labelRegions } from '../start/neighbours.ts';
import { forEachFaceCell } from './mask.ts';

/** In cells. */
export const CLEARANCE = 3;

export type ShutTest = (face: Face, cell: number) => boolean;

/**
 * Tells where an inlet acts as a wall: right behind a body, and in pockets that are sealed off from the outlets.
 * If no part of any inlet reaches an outlet, the pockets stay open, and the run will report that there is no way out.
 */
export function findShutInlets(
  { scenario, map: { grid }, model: { lattice } }: Plan,
  mask: LinkMask,
): ShutTest {
  const [inlets, outlets, shut] = [new Map<string, number>(), [] as number[], new Set<string>()];
  const keyOf = (face: Face, cell: number): string => `${faceName(face)} ${cell}`;
  forEachFaceCell(grid, (_position, cell, faces) => {
    for (const face of faces) {
      const { kind } = conditionOn(scenario, face);
      if (kind === 'outlet' && !isSolid(mask, cell)) outlets.push(cell);
      if (kind !== 'inlet') continue;
      const inwards = directionOf(lattice, inwardNormal(face, lattice.dimension));
      const depths = range(Math.min(CLEARANCE, grid.size[face.axis]! - 1));
      if (depths.some((depth) => isCut(mask, cell - face.side * depth * grid.strides[face.axis]!, inwards)))
        shut.add(keyOf(face, cell));
      else inlets.set(keyOf(face, cell), cell);
    }
  });

  if (shut.size > 0) {
    const { regionOf } = labelRegions(axisNeighbours(grid, lattice, mask));
    const drained = new Set(outlets.map((cell) => regionOf[cell]));
    const sealed = [...inlets].filter(([, cell]) => !drained.has(regionOf[cell]));
    if (sealed.length < inlets.size) for (const [key] of sealed) shut.add(key);
  }
  return (face, cell) => shut.size > 0 && shut.has(keyOf(face, cell));
}
