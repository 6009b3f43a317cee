import { z } from 'zod';
import { listOf } from '../geometry/list-schema.ts';

const share = z.number().min(0).max(1);

export const SURFACE_FIELDS = [
  'q',
  'vorticity',
  'knudsen',
  'scalar',
  'second-scalar',
  'backflow',
  'suspension',
  'phase',
] as const;

const orbitSchema = z.strictObject({
  azimuth: z
    .number()
    .min(-360)
    .max(360)
    .default(-32)
    .describe('Degrees about y; at 0 the eye is on the +z side'),
  elevation: z.number().min(-89).max(89).default(22).describe('Degrees above the horizon'),
  zoom: z.number().min(0.2).max(50).default(1).describe('At 1 the domain fills the view'),
  focus: listOf(z.number().min(-1).max(2)).length(3).default([0.5, 0.5, 0.5]),
});

/** What is shown of a 3D flow. Places are shares of the domain. */
export const spaceViewSchema = z.strictObject({
  slices: z
    .strictObject({ x: share.optional(), y: share.optional(), z: share.optional() })
    .default({ z: 0.5 })
    .describe('Where a plane across each axis shows the field'),
  surface: z.enum(SURFACE_FIELDS).optional().describe('The field whose isosurface is drawn'),
  level: z
    .number()
    .min(1e-6)
    .max(1e9)
    .optional()
    .describe(
      'Of the isosurface: Q, the vorticity or the backflow in reference lengths and speeds, the sensor as K/Kn, a concentration of sand, or a share of a scalar’s range',
    ),
  volume: z.boolean().default(false).describe('Draw the field as a cloud'),
  density: z.number().min(0.01).max(100).default(1).describe('Of the cloud'),
  bodyPressure: z.boolean().default(false).describe('Colour the bodies by the pressure on them'),
  rake: z
    .strictObject({
      at: listOf(share).length(3).default([0.04, 0.5, 0.52]),
      along: z.enum(['x', 'y', 'z']).default('y'),
      length: share.default(0.5),
    })
    .prefault({})
    .describe('The row of nozzles that smoke and streamlines start from'),
  camera: orbitSchema.prefault({}),
});

export type SpaceView = z.output<typeof spaceViewSchema>;
export type Orbit = SpaceView['camera'];
export type SurfaceField = (typeof SURFACE_FIELDS)[number];

export const USUAL_SPACE_VIEW: SpaceView = spaceViewSchema.parse({});

export function spaceOf({ space }: { readonly space?: SpaceView }): SpaceView {
  return space ?? USUAL_SPACE_VIEW;
}

/** Its two ends, as shares of the domain. */
export function rakeEnds({ at, along, length }: SpaceView['rake']): [number[], number[]] {
  const axis = 'xyz'.indexOf(along);
  const end = (side: number): number[] =>
    at.with(axis, Math.min(Math.max(at[axis]! + (side * length) / 2, 0), 1));
  return [end(-1), end(1)];
}

/** The eye moved to the right and upwards, in degrees. */
export function turned(orbit: Orbit, right: number, up: number): Orbit {
  const azimuth = orbit.azimuth + right;
  return {
    ...orbit,
    azimuth: azimuth - 360 * Math.round(azimuth / 360),
    elevation: Math.min(Math.max(orbit.elevation + up, -89), 89),
  };
}
