import { distanceToShape } from '../../geometry/distance.ts';
import { toGrid, toWorld, type GridMap } from '../../geometry/grid-map.ts';
import { boundsOf } from '../../geometry/outline.ts';
import type { Point } from '../../geometry/shape.ts';
import { cellAt, forEachPosition } from '../../lbm/grid.ts';
import type { Patch } from './code.ts';

/** In widths. Further out the share is below 1e-7, which is nothing even to a fluid a thousand times lighter. */
const REACH = 4;

/** `distance` is outwards, and in cells like the width. */
export function coveredShare(distance: number, width: number): number {
  return 0.5 - 0.5 * Math.tanh((2 * distance) / width);
}

export function forEachCellUnder(
  map: GridMap,
  { shape, aspect = 1 }: Pick<Patch, 'shape' | 'aspect'>,
  width: number,
  visit: (cell: number, share: number) => void,
): void {
  const [field, bounds, { size }, margin] = [
    distanceToShape(shape),
    boundsOf(shape),
    map.grid,
    REACH * width,
  ];
  const middle = bounds.low.map((start, axis) => (start + bounds.high[axis]!) / 2);
  const stretched = (point: Point, power: 1 | -1): Point =>
    aspect === 1
      ? point
      : point.map((place, axis) => {
          const [factor, centre] = [aspect ** (1 / middle.length - Number(axis === 1)), middle[axis]];
          return centre === undefined ? place : centre + (place - centre) * factor ** power;
        });
  const [from, to] = [toGrid(map, stretched(bounds.low, 1)), toGrid(map, stretched(bounds.high, 1))];
  forEachPosition(
    size.map((_, axis) => Math.max(Math.floor((from[axis] ?? 0) - margin), 0)),
    size.map((n, axis) => Math.min(Math.ceil((to[axis] ?? n) + margin) + 1, n)),
    (position) => {
      const distance = field.at(stretched(toWorld(map, position), -1)) / map.spacing;
      if (distance < margin) visit(cellAt(map.grid, position), coveredShare(distance, width));
    },
  );
}
