import { distanceToShape } from '../../geometry/distance.ts';
import { toGrid, toWorld, type GridMap } from '../../geometry/grid-map.ts';
import { boundsOf } from '../../geometry/outline.ts';
import type { Shape } from '../../geometry/shape.ts';
import { cellAt, forEachPosition } from '../../lbm/grid.ts';

/** In widths. Further out the share is below 1e-7, which is nothing even to a fluid a thousand times lighter. */
const REACH = 4;

/** `distance` is outwards, and in cells like the width. */
export function coveredShare(distance: number, width: number): number {
  return 0.5 - 0.5 * Math.tanh((2 * distance) / width);
}

export function forEachCellUnder(
  map: GridMap,
  shape: Shape,
  width: number,
  visit: (cell: number, share: number) => void,
): void {
  const [field, bounds, { size }, margin] = [
    distanceToShape(shape),
    boundsOf(shape),
    map.grid,
    REACH * width,
  ];
  const [from, to] = [toGrid(map, bounds.low), toGrid(map, bounds.high)];
  forEachPosition(
    size.map((_, axis) => Math.max(Math.floor((from[axis] ?? 0) - margin), 0)),
    size.map((n, axis) => Math.min(Math.ceil((to[axis] ?? n) + margin) + 1, n)),
    (position) => {
      const distance = field.at(toWorld(map, position)) / map.spacing;
      if (distance < margin) visit(cellAt(map.grid, position), coveredShare(distance, width));
    },
  );
}
