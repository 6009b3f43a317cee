import { productOf } from '../kernel/numbers.ts';
import type { Vector } from './lattice.ts';

/** A box of cells, numbered with x running fastest. Arrays over it are planes, one for each component. */
export interface Grid {
  readonly size: Vector;
  readonly periodic: readonly boolean[];
  readonly cells: number;
  /** From one cell to the next along each axis. */
  readonly strides: Vector;
  /** From one plane to the next. */
  readonly planeStride: number;
  /** Only parts of the box are in memory, and `cells` and the strides are those of the pool that holds them. */
  readonly pool?: { readonly tiles: Grid; readonly capacity: number };
}

const ALIGNMENT = 32;

export function createGrid(size: Vector, periodic: readonly boolean[]): Grid {
  const strides = size.map((_, axis) => productOf(size.slice(0, axis)));
  const cells = strides.at(-1)! * size.at(-1)!;
  // An odd number of 128-byte lines: planes stay aligned, and do not all fall into one cache set.
  const planeStride = (Math.ceil(cells / ALIGNMENT) | 1) * ALIGNMENT;
  return { size, periodic, cells, strides, planeStride };
}

export function cellAt(grid: Grid, position: Vector): number {
  let cell = 0;
  for (let axis = 0; axis < position.length; axis++) cell += position[axis]! * grid.strides[axis]!;
  return cell;
}

export function positionOf(grid: Grid, cell: number): number[] {
  return grid.size.map((n, axis) => Math.floor(cell / grid.strides[axis]!) % n);
}

/** The cell at a position that may lie beyond a periodic face; −1 beyond any other face. */
export function wrappedCellAt(grid: Grid, position: Vector): number {
  let cell = 0;
  for (let axis = 0; axis < position.length; axis++) {
    const n = grid.size[axis]!;
    const coordinate = position[axis]!;
    if ((coordinate < 0 || coordinate >= n) && !grid.periodic[axis]) return -1;
    cell += (((coordinate % n) + n) % n) * grid.strides[axis]!;
  }
  return cell;
}

export function shifted(position: Vector, offset: Vector, factor = 1): number[] {
  return position.map((coordinate, axis) => coordinate + factor * offset[axis]!);
}

/** Visits the positions from `low` up to but not including `high`. The array is reused between visits. */
export function forEachPosition(low: Vector, high: Vector, visit: (position: Vector) => void): void {
  if (low.some((start, axis) => start >= high[axis]!)) return;
  const position = [...low];
  for (;;) {
    visit(position);
    let axis = 0;
    while (++position[axis]! === high[axis]) {
      position[axis] = low[axis]!;
      if (++axis === position.length) return;
    }
  }
}

export function forEachCell(grid: Grid, visit: (position: Vector, cell: number) => void): void {
  let cell = 0;
  forEachPosition(
    grid.size.map(() => 0),
    grid.size,
    (position) => visit(position, cell++),
  );
}
