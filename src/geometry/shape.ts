import { z } from 'zod';
import { listOf } from './list-schema.ts';

export const MAX_POINTS = 20_000;
export const MESH_LIMITS = {
  triangles: 1_000_000,
  /** Of one mesh's `data`, which leaves room in a scenario file for everything else. */
  characters: 15_000_000,
  trianglesInScenario: 2_000_000,
} as const;

export const NACA_DIGITS = /^\d\d(?!00)\d\d$/;

export type Point = readonly number[];

const coordinate = z.number().min(-1e12).max(1e12);
/** With these ends, no product of a scenario's sizes, speeds and densities leaves the range of a double. */
export const positive = z.number().gt(0, { abort: true }).min(1e-30).max(1e12);
export const planePoint = listOf(coordinate).length(2);
/** Two entries in 2D and three in 3D. */
export const vector = listOf(coordinate).min(2).max(3);
const spacePoint = listOf(coordinate).length(3);
const degrees = z.number().min(-3600).max(3600);
const angle = degrees.default(0).describe('Degrees, anticlockwise about z');
const tilt = listOf(degrees).length(2).optional().describe('Degrees about x and then about y, before angle');
const ring = listOf(planePoint).min(3).max(MAX_POINTS);

const circle = z.strictObject({ kind: z.literal('circle'), center: planePoint, radius: positive });
const box = z.strictObject({
  kind: z.literal('box'),
  center: vector,
  size: listOf(positive).min(2).max(3),
  angle,
});
const polygon = z.strictObject({
  kind: z.literal('polygon'),
  points: ring,
  holes: listOf(ring)
    .max(1000)
    .default([])
    .describe('Further outlines; inside and outside alternate at each'),
});
const stroke = z.strictObject({
  kind: z.literal('stroke'),
  points: listOf(planePoint).min(1).max(MAX_POINTS),
  radius: positive.describe('Half the width of the line'),
});
const airfoil = z.strictObject({
  kind: z.literal('airfoil'),
  naca: z.string().regex(NACA_DIGITS, 'four NACA digits such as "2412", the last two not both 0'),
  center: planePoint.describe('The quarter-chord point'),
  chord: positive,
  angle: angle.describe('Angle of attack in degrees: positive raises the nose'),
});
const outline = z.discriminatedUnion('kind', [
  circle,
  box.extend({ center: planePoint, size: listOf(positive).length(2) }),
  polygon,
  stroke,
  airfoil,
]);

/** In a 3D domain, a shape with two coordinates runs through the whole depth. */
export const shapeSchema = z.discriminatedUnion('kind', [
  circle,
  z.strictObject({ kind: z.literal('sphere'), center: spacePoint, radius: positive }),
  box.extend({ tilt }),
  polygon,
  stroke,
  airfoil,
  z.strictObject({
    kind: z.literal('cylinder'),
    center: spacePoint,
    radius: positive,
    length: positive.describe('Along its own z axis'),
    angle,
    tilt,
  }),
  airfoil.extend({
    kind: z.literal('wing'),
    center: spacePoint.describe('The quarter-chord point at mid span'),
    span: positive.describe('Along its own z axis'),
    tilt,
  }),
  z.strictObject({
    kind: z.literal('extrusion'),
    outline: outline.describe('A planar shape, measured from the center'),
    center: spacePoint,
    depth: positive.describe('Along its own z axis'),
    angle,
    tilt,
  }),
  z.strictObject({
    kind: z.literal('mesh'),
    data: z.string().min(1).max(MESH_LIMITS.characters).describe('Packed triangles, as written by an import'),
    center: spacePoint,
    size: listOf(positive).length(3).describe('The box that the bounds of the triangles are stretched to'),
    angle,
    tilt,
  }),
]);

export type Shape = z.output<typeof shapeSchema>;
export type ShapeOf<Kind extends Shape['kind']> = Extract<Shape, { kind: Kind }>;
export type PlanarShape = z.output<typeof outline>;

/** The shape itself, if it has two coordinates and so no end along z. */
export function asPlanar(shape: Shape): PlanarShape | undefined {
  return 'center' in shape && shape.center.length === 3 ? undefined : (shape as PlanarShape);
}

/** A shape, less what has been erased from it. */
export interface Solid {
  readonly shape: Shape;
  readonly cuts: readonly Shape[];
}
