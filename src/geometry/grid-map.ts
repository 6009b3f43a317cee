import type { Grid } from '../lbm/grid.ts';
import type { Vector } from '../lbm/lattice.ts';
import type { Point } from './shape.ts';

/** The one map between grid positions and the world. */
export interface GridMap {
  readonly grid: Grid;
  readonly spacing: number;
  /** Where position 0 lies, in cells from the origin: 1/2 for cell centres, 0 when the faces pass through nodes. */
  readonly offset: number;
  /** The size of the domain in the world. */
  readonly extent: Point;
}

export function toWorld({ spacing, offset }: GridMap, position: Vector): number[] {
  return position.map((coordinate) => (coordinate + offset) * spacing);
}

export function toGrid({ spacing, offset }: GridMap, point: Point): number[] {
  return point.map((coordinate) => coordinate / spacing - offset);
}
