import { faceName, facesOf, type Face } from '../../lbm/face.ts';
import { cellAt, forEachPosition, type Grid } from '../../lbm/grid.ts';
import type { Lattice, Vector } from '../../lbm/lattice.ts';
import { createMask, solidWord, type LinkMask, type MaskView } from '../../lbm/link-mask.ts';
import type { Raster } from '../../geometry/raster.ts';

/** The faces, other than periodic ones, that the cell lies on. */
export function facesAt(grid: Grid, position: Vector): Face[] {
  return facesOf(position.length).filter(
    ({ axis, side }) => !grid.periodic[axis] && position[axis] === (side < 0 ? 0 : grid.size[axis]! - 1),
  );
}

/** Visits each cell that lies on a face once, with all the faces that it lies on. */
export function forEachFaceCell(
  grid: Grid,
  visit: (position: Vector, cell: number, faces: readonly Face[]) => void,
): void {
  for (const face of facesOf(grid.size.length)) {
    if (grid.periodic[face.axis]) continue;
    const layer = face.side < 0 ? 0 : grid.size[face.axis]! - 1;
    const low = grid.size.map((_, axis) => (axis === face.axis ? layer : 0));
    forEachPosition(low, grid.size.with(face.axis, layer + 1), (position) => {
      const faces = facesAt(grid, position);
      if (faceName(faces[0]!) === faceName(face)) visit(position, cellAt(grid, position), faces);
    });
  }
}

export function crossedBy(velocity: Vector, faces: readonly Face[]): Face[] {
  return faces.filter(({ axis, side }) => velocity[axis] === side);
}

export function touchesBody(grid: Grid, lattice: Lattice, mask: MaskView, position: Vector): boolean {
  return mask[cellAt(grid, position)] !== faceWord(lattice, facesAt(grid, position));
}

export function faceWord({ velocities }: Lattice, faces: readonly Face[]): number {
  return velocities.reduce(
    (word, c, direction) =>
      faces.some(({ axis, side }) => c[axis] === side) ? word | (1 << direction) : word,
    0,
  );
}

export function buildMask(grid: Grid, lattice: Lattice, rasters: readonly Raster[]): LinkMask {
  const mask = createMask(lattice, grid.cells);
  forEachFaceCell(grid, (_position, cell, faces) => (mask[cell] = faceWord(lattice, faces)));
  addToMask(mask, lattice, rasters);
  return mask;
}

export function addToMask(mask: LinkMask, lattice: Lattice, rasters: readonly Raster[]): void {
  const solid = solidWord(lattice);
  for (const { links, solidCells } of rasters) {
    for (const { cell, direction } of links) mask[cell]! |= 1 << direction;
    for (const cell of solidCells) mask[cell] = solid;
  }
}
