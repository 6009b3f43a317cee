import type { Grid } from './grid.ts';
import type { Vector } from './lattice.ts';

/** The positions from `low` up to but not including `high`. */
export interface CellBox {
  readonly low: Vector;
  readonly high: Vector;
}

/** The cells that lie on no face. */
export function interiorOf({ size }: Grid): CellBox {
  return { low: size.map(() => 1), high: size.map((n) => n - 1) };
}

export function boxHolds({ size, strides }: Grid, { low, high }: CellBox, cell: number): boolean {
  for (let axis = 0; axis < size.length; axis++) {
    const place = Math.floor(cell / strides[axis]!) % size[axis]!;
    if (place < low[axis]! || place >= high[axis]!) return false;
  }
  return true;
}

export function boxesMeet(a: CellBox, b: CellBox): boolean {
  return a.low.every((start, axis) => start < b.high[axis]! && b.low[axis]! < a.high[axis]!);
}

/** With no cells, a box that meets no other. */
export function boxAround({ size, strides }: Grid, cells: readonly number[]): CellBox {
  const [low, high] = [size.map(() => Infinity), size.map(() => -Infinity)];
  for (const cell of cells) {
    for (let axis = 0; axis < size.length; axis++) {
      const place = Math.floor(cell / strides[axis]!) % size[axis]!;
      low[axis] = Math.min(low[axis]!, place);
      high[axis] = Math.max(high[axis]!, place + 1);
    }
  }
  return { low, high };
}
