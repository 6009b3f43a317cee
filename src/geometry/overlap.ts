import type { DistanceField } from './distance.ts';
import { distanceBetween, type Bounds } from './outline.ts';

/** Whether two shapes come within about `precision` of sharing a point inside the bounds. */
export function overlaps(
  a: DistanceField,
  b: DistanceField,
  { low, high }: Bounds,
  precision: number,
): boolean {
  const center = low.map((start, axis) => (start + high[axis]!) / 2);
  const radius = distanceBetween(low, center);
  const distance = Math.max(a.at(center), b.at(center));
  if (distance > radius) return false;
  if (distance < 0 || radius < precision) return true;
  const sides = low.map((start, axis) => high[axis]! - start);
  const axis = sides.indexOf(Math.max(...sides));
  const [nearA, nearB] = [a.near(center, radius), b.near(center, radius)];
  return [
    { low, high: high.with(axis, center[axis]!) },
    { low: low.with(axis, center[axis]!), high },
  ].some((half) => overlaps(nearA, nearB, half, precision));
}

/** Whether all of `inner` lies in `outer`. */
export function covers(
  outer: DistanceField,
  inner: DistanceField,
  bounds: Bounds,
  precision: number,
): boolean {
  return !overlaps(complement(outer), inner, bounds, precision);
}

function complement(field: DistanceField): DistanceField {
  return {
    at: (point) => -field.at(point),
    near: (center, radius) => complement(field.near(center, radius)),
  };
}
