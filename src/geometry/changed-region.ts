// While a brush or an eraser moves, only the end of one stroke changes.
import { boundsOfPoints, type Bounds } from './outline.ts';
import type { Shape, Solid } from './shape.ts';

/** A rectangle in x and y outside which two solids are the same. Undefined unless they differ in one stroke alone. */
export function changedRegion(before: Solid, after: Solid): Bounds | undefined {
  const [old, now] = [before, after].map(({ shape, cuts }) => [shape, ...cuts]) as [Shape[], Shape[]];
  const differing = now.flatMap((part, index) => (part === old[index] ? [] : index));
  if (old.length > now.length || differing.length !== 1) return undefined;
  const [earlier, later] = [old[differing[0]!], now[differing[0]!]!];
  if (later.kind !== 'stroke') return undefined;
  if (!earlier) return boundsOfPoints(later.points, later.radius);
  if (earlier.kind !== 'stroke' || earlier.radius !== later.radius) return undefined;
  const shared = later.points.findIndex((point, index) =>
    point.some((value, axis) => value !== earlier.points[index]?.[axis]),
  );
  const lastShared = Math.max((shared < 0 ? later.points.length : shared) - 1, 0);
  return boundsOfPoints(
    [...earlier.points.slice(lastShared), ...later.points.slice(lastShared)],
    later.radius,
  );
}
