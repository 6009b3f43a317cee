import { centerOf, rotated } from './outline.ts';
import type { Point, Shape, Solid } from './shape.ts';

/** Scales and turns about the pivot, and then moves, in the x-y plane. */
export interface Similarity {
  readonly pivot: Point;
  readonly scale?: number;
  /** Degrees, anticlockwise. */
  readonly turn?: number;
  readonly move?: Point;
}

/** Six digits are far finer than any grid, and keep links short. */
export function tidy(value: number): number {
  return Number(value.toPrecision(6));
}

export function transformShape(
  shape: Shape,
  { pivot, scale = 1, turn = 0, move = [0, 0] }: Similarity,
): Shape {
  const place = (point: Point): number[] => [
    ...rotated([point[0]! - pivot[0]!, point[1]! - pivot[1]!], turn).map((value, axis) =>
      tidy(pivot[axis]! + scale * value + move[axis]!),
    ),
    ...point.slice(2),
  ];
  const resize = (length: number): number => tidy(scale * length);
  const wrapAngle = (degrees: number): number => tidy(degrees - 360 * Math.round(degrees / 360));
  switch (shape.kind) {
    case 'circle':
    case 'sphere':
      return { ...shape, center: place(shape.center), radius: resize(shape.radius) };
    case 'box':
      return {
        ...shape,
        center: place(shape.center),
        size: shape.size.map(resize),
        angle: wrapAngle(shape.angle + turn),
      };
    case 'polygon':
      return { ...shape, points: shape.points.map(place), holes: shape.holes.map((ring) => ring.map(place)) };
    case 'stroke':
      return { ...shape, points: shape.points.map(place), radius: resize(shape.radius) };
    case 'airfoil':
      return {
        ...shape,
        center: place(shape.center),
        chord: resize(shape.chord),
        angle: wrapAngle(shape.angle - turn),
      };
  }
}

/** About the solid's own centre, unless a pivot is given. */
export function transformSolid<Body extends Solid>(body: Body, change: Partial<Similarity>): Body {
  const similarity = { pivot: centerOf(body.shape), ...change };
  return {
    ...body,
    shape: transformShape(body.shape, similarity),
    cuts: body.cuts.map((cut) => transformShape(cut, similarity)),
  };
}
