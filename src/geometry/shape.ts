import { z } from 'zod';

export const MAX_POINTS = 20_000;

export const NACA_DIGITS = /^\d\d(?!00)\d\d$/;

export type Point = readonly number[];

const coordinate = z.number().min(-1e12).max(1e12);
export const positive = z.number().positive().max(1e12);
export const planePoint = z.array(coordinate).length(2);
/** Two entries in 2D and three in 3D. */
export const vector = z.array(coordinate).min(2).max(3);
const angle = z.number().min(-3600).max(3600).default(0).describe('Degrees, anticlockwise about z');
const ring = z.array(planePoint).min(3).max(MAX_POINTS);

/** In a 3D domain, a shape with two coordinates runs through the whole depth. */
export const shapeSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('circle'), center: planePoint, radius: positive }),
  z.strictObject({ kind: z.literal('sphere'), center: z.array(coordinate).length(3), radius: positive }),
  z.strictObject({ kind: z.literal('box'), center: vector, size: z.array(positive).min(2).max(3), angle }),
  z.strictObject({
    kind: z.literal('polygon'),
    points: ring,
    holes: z
      .array(ring)
      .max(1000)
      .default([])
      .describe('Further outlines; inside and outside alternate at each'),
  }),
  z.strictObject({
    kind: z.literal('stroke'),
    points: z.array(planePoint).min(1).max(MAX_POINTS),
    radius: positive.describe('Half the width of the line'),
  }),
  z.strictObject({
    kind: z.literal('airfoil'),
    naca: z.string().regex(NACA_DIGITS, 'four NACA digits such as "2412", the last two not both 0'),
    center: planePoint.describe('The quarter-chord point'),
    chord: positive,
    angle: angle.describe('Angle of attack in degrees: positive raises the nose'),
  }),
]);

export type Shape = z.output<typeof shapeSchema>;
export type ShapeOf<Kind extends Shape['kind']> = Extract<Shape, { kind: Kind }>;

/** A shape, less what has been erased from it. */
export interface Solid {
  readonly shape: Shape;
  readonly cuts: readonly Shape[];
}
