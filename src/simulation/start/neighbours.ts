import { forEachCell, type Grid } from '../../lbm/grid.ts';
import { directionOf, range, type Lattice } from '../../lbm/lattice.ts';
import { isCut, type LinkMask } from '../../lbm/link-mask.ts';

/** For each cell, its neighbours along the axes: −x, +x, −y and so on. −1 stands for a cut link. */
export interface Neighbours {
  readonly cells: number;
  readonly sides: number;
  readonly of: Int32Array;
}

export function axisNeighbours(grid: Grid, lattice: Lattice, mask: LinkMask): Neighbours {
  const sides = 2 * lattice.dimension;
  const directions = range(sides).map((side) =>
    directionOf(
      lattice,
      grid.size.map((_, axis) => (axis === side >> 1 ? 2 * (side & 1) - 1 : 0)),
    ),
  );
  const of = new Int32Array(sides * grid.cells);
  forEachCell(grid, (position, cell) => {
    for (let side = 0; side < sides; side++) {
      const axis = side >> 1;
      const n = grid.size[axis]!;
      const moved = (position[axis]! + 2 * (side & 1) - 1 + n) % n;
      of[cell * sides + side] = isCut(mask, cell, directions[side]!)
        ? -1
        : cell + (moved - position[axis]!) * grid.strides[axis]!;
    }
  });
  return { cells: grid.cells, sides, of };
}

/** Numbers the connected regions from 0. Each solid cell is a region of its own. */
export function labelRegions({ cells, sides, of }: Neighbours): { regionOf: Int32Array; count: number } {
  const regionOf = new Int32Array(cells).fill(-1);
  const stack = new Int32Array(cells);
  let count = 0;
  for (let seed = 0; seed < cells; seed++) {
    if (regionOf[seed]! >= 0) continue;
    regionOf[(stack[0] = seed)] = count;
    for (let height = 1; height > 0;) {
      const cell = stack[--height]!;
      for (let side = 0; side < sides; side++) {
        const other = of[cell * sides + side]!;
        if (other >= 0 && regionOf[other]! < 0) regionOf[(stack[height++] = other)] = count;
      }
    }
    count++;
  }
  return { regionOf, count };
}

/** Central where both neighbours are open, one-sided beside a wall. */
export function derivative(
  { sides, of }: Neighbours,
  values: Float64Array,
  cell: number,
  axis: number,
): number {
  const behind = of[cell * sides + 2 * axis]!;
  const ahead = of[cell * sides + 2 * axis + 1]!;
  return (
    (values[ahead < 0 ? cell : ahead]! - values[behind < 0 ? cell : behind]!) /
    (ahead < 0 || behind < 0 ? 1 : 2)
  );
}

/** Zero beside a wall. */
export function secondDerivative(
  { sides, of }: Neighbours,
  values: Float64Array,
  cell: number,
  axis: number,
): number {
  const behind = of[cell * sides + 2 * axis]!;
  const ahead = of[cell * sides + 2 * axis + 1]!;
  return ahead < 0 || behind < 0 ? 0 : values[ahead]! - 2 * values[cell]! + values[behind]!;
}
