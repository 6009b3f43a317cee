import './no-eval.ts';
import { z } from 'zod';
import { listOf } from '../geometry/list-schema.ts';
import { planePoint, positive, shapeSchema, vector } from '../geometry/shape.ts';
import { OUTLET_RULES } from '../lbm/boundary/outlets.ts';
import { FIELDS } from '../lbm/fields.ts';
import { idsOf } from '../lbm/registry.ts';
import { SENSORS } from '../lbm/sensors/index.ts';
import { initialSchema } from './initial.ts';
import { methodSchema } from './method.ts';
import { refinementSchema } from './refinement.ts';
import { scalarsSchema, surfaceScalarsSchema } from './scalars.ts';
import { spaceViewSchema } from './space-view.ts';
import { inflowSchema, surfaceSchema } from './walls-and-inflow.ts';
import { rodsSchema } from './rods.ts';
import { familySchema } from './families/index.ts';
import { sedimentSchema } from './sediment.ts';
import { particlesSchema } from './particles.ts';
import { injectorSchema } from './injector.ts';

export const FORMAT_VERSION = 1;
export const LIMITS = {
  cellsPerAxis: 8192,
  cells: 2 ** 26,
  /** Of the uniform grid that the finest level is a part of. */
  finestCells: 2 ** 30,
  bodies: 1000,
  cuts: 1000,
  /** This and the next three are totals over bodies, cuts and regions. */
  shapes: 10_000,
  points: 100_000,
  cutLinks: 10_000_000,
  coveredCells: 100_000_000,
  /** Of one level. */
  storedTiles: 2 ** 20,
  probes: 64,
  lines: 8,
  title: 200,
  notes: 5000,
} as const;
export const ZOOM = { least: 0.4, most: 40 } as const;

const id = z.string().min(1).max(100);
const sponge = z
  .number()
  .min(0)
  .max(1e12)
  .default(0)
  .describe('Thickness of a layer of raised viscosity along the face');

const onEveryFace = { sponge, scalars: surfaceScalarsSchema };

const faceSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('wall'),
    velocity: vector.optional(),
    surface: surfaceSchema.optional(),
    ...onEveryFace,
  }),
  z.strictObject({ kind: z.literal('slip'), ...onEveryFace }),
  z.strictObject({ kind: z.literal('periodic'), ...onEveryFace }),
  z.strictObject({
    kind: z.literal('inlet'),
    speed: z.number().min(0).max(1e12).describe('The mean speed into the domain'),
    profile: z
      .enum(['uniform', 'parabolic', 'initial', 'boundary-layer', 'power-law'])
      .default('uniform')
      .describe(
        '"initial" holds the velocity of the starting profile on the face, in place of `speed`; above a "boundary-layer" or a "power-law", `speed` is that of the free stream',
      ),
    thickness: positive.optional().describe('Of the boundary layer; the whole open stretch unless given'),
    exponent: z.number().min(0).max(2).optional().describe('Of the power law; 1/7 unless given'),
    turbulence: inflowSchema.optional(),
    span: planePoint
      .optional()
      .describe(
        'The stretch of the face that is open, along y on an x face and along x on others; the rest is wall',
      ),
    ...onEveryFace,
  }),
  z.strictObject({
    kind: z.literal('outlet'),
    rule: z.enum(idsOf(OUTLET_RULES)).default('non-reflecting'),
    anchored: z
      .boolean()
      .default(true)
      .describe('Whether the pressure is drawn towards zero and backflow is shut out'),
    ...onEveryFace,
  }),
]);

const bodySchema = z.strictObject({
  id,
  shape: shapeSchema,
  cuts: listOf(shapeSchema).max(LIMITS.cuts).default([]).describe('Shapes erased from the body'),
  spin: z
    .number()
    .min(-1e12)
    .max(1e12)
    .default(0)
    .describe('Radians per unit time, anticlockwise about z; circles and spheres only'),
  scalars: surfaceScalarsSchema,
  surface: surfaceSchema.optional(),
});

const share = z.number().min(0).max(1);
const cameraSchema = z.strictObject({
  zoom: z.number().min(ZOOM.least).max(ZOOM.most).default(1).describe('At 1, the domain fits the window'),
  focus: listOf(share)
    .length(2)
    .default([0.5, 0.5])
    .describe('The place in the middle of the window, as shares of the domain'),
});

const sensorViewSchema = z.strictObject({
  show: z
    .enum([...idsOf(SENSORS), 'all'])
    .optional()
    .describe('One sensor, or all four side by side; `refinement.sensor` unless given'),
  scale: z.enum(['absolute', 'normalised', 'levels']).default('absolute'),
});

const viewSchema = z.strictObject({
  field: z.enum(idsOf(FIELDS)).default('velocity'),
  speed: z
    .number()
    .min(1 / 64)
    .max(1024)
    .default(1)
    .describe('At 1, the reference speed crosses the domain in five seconds'),
  average: z.boolean().default(false).describe('Show the time average of the field'),
  contrast: z
    .number()
    .min(1 / 16)
    .max(16)
    .default(1)
    .describe('Narrows the colour range by this factor'),
  selfScaling: z
    .boolean()
    .default(false)
    .describe('The colour range follows the largest value in the picture'),
  camera: cameraSchema.optional().describe('Pan and zoom, for a 2D domain'),
  space: spaceViewSchema.optional().describe('For a 3D domain'),
  sensors: sensorViewSchema.optional().describe('How the field "knudsen" is drawn'),
  dye: z.boolean().default(false),
  smoke: z.boolean().default(false),
  tracers: z.boolean().default(false),
  streamlines: z.boolean().default(false),
  arrows: z.boolean().default(false),
  forces: z.boolean().default(true).describe('Draw the force on each body'),
  blocks: z.boolean().optional().describe('Outline the blocks of a refined grid; on unless false'),
  vortices: z.boolean().default(false).describe('Find and mark the centres of the vortices; 2D only'),
  reattachment: z.boolean().optional().describe('Mark where the stream comes down on the floor again'),
  station: share
    .optional()
    .describe('Where the wall profile is taken, as a share of the length; 0.5 unless given'),
  panes: z
    .enum(['sides', 'all', 'difference'])
    .default('sides')
    .describe('What a comparison shows: its two sides, their difference, or all three'),
  plot: z
    .enum([
      'forces',
      'probes',
      'profiles',
      'spectrum',
      'energy',
      'enstrophy',
      'eddies',
      'wall',
      'sweep',
      'transfer',
      'front',
      'pores',
      'read-outs',
      'drag-curve',
      'bed',
      'suspension',
    ])
    .optional()
    .describe('The plot that is open'),
  logEnergy: z.boolean().default(false).describe('Plot the energy on a logarithmic axis'),
  removeMeanFlow: z.boolean().default(false).describe('Plot the energy without that of the mean velocity'),
});

const compareSchema = z.strictObject({
  method: methodSchema.prefault({}).describe('Keys that are left out are those of the first simulation'),
});

export const statisticsSchema = z.strictObject({
  from: z.number().min(0).max(1e12).default(0).describe('The time at which sampling starts'),
  interval: z.int().min(1).max(1e6).default(10).describe('Steps between samples'),
});

const sweepSchema = z.strictObject({
  over: z
    .enum(['reynolds', 'angle', 'sherwood'])
    .describe('"sherwood" varies Re, and measures what all bodies give to the first scalar'),
  body: id.optional().describe('The body that is measured, and turned in a sweep of the angle'),
  from: z.number().min(-1e9).max(1e9),
  to: z.number().min(-1e9).max(1e9),
  points: z.int().min(2).max(50).default(6),
});

export const scenarioSchema = z
  .strictObject({
    $schema: z.string().max(2000).optional().describe('For editors; not kept'),
    version: z.literal(FORMAT_VERSION),
    title: z.string().max(LIMITS.title).default('Untitled'),
    notes: z.string().max(LIMITS.notes).optional().describe('Plain text, shown above the flow'),
    lesson: z
      .string()
      .max(LIMITS.title)
      .optional()
      .describe('The id of the built-in scene whose lesson goes with it'),
    domain: z.strictObject({
      size: listOf(positive).min(2).max(3),
      cells: listOf(z.int().min(1).max(LIMITS.cellsPerAxis)).min(2).max(3),
    }),
    fluid: z.strictObject({
      density: positive.default(1),
      viscosity: positive.describe('Kinematic'),
      acceleration: vector.optional(),
    }),
    reference: z.strictObject({
      length: positive,
      speed: positive,
      area: positive.optional().describe('For coefficients in 3D; the square of the length unless given'),
    }),
    faces: z.strictObject({
      xMin: faceSchema,
      xMax: faceSchema,
      yMin: faceSchema,
      yMax: faceSchema,
      zMin: faceSchema.optional(),
      zMax: faceSchema.optional(),
    }),
    bodies: listOf(bodySchema).max(LIMITS.bodies).default([]),
    probes: listOf(z.strictObject({ id, at: vector }))
      .max(LIMITS.probes)
      .default([]),
    lines: listOf(z.strictObject({ id, from: vector, to: vector }))
      .max(LIMITS.lines)
      .default([]),
    initial: initialSchema.default({ kind: 'through-flow' }),
    method: methodSchema.prefault({}),
    family: familySchema.optional().describe('Other equations than those of one fluid'),
    scalars: scalarsSchema.optional().describe('Heat or solutes that the flow carries'),
    sediment: sedimentSchema.optional().describe('A bed of sand that the flow erodes, carries and drops'),
    particles: particlesSchema.optional().describe('Discs or spheres that move with the flow, and push back'),
    rods: rodsSchema
      .optional()
      .describe('Becomes the bodies "rod 1", "rod 2", …, in place of any such; not kept'),
    injector: injectorSchema
      .optional()
      .describe('Becomes the bodies of a swirl injector, in place of any such; not kept'),
    refinement: refinementSchema.optional().describe('Finer grids inside the base grid'),
    statistics: statisticsSchema.optional().describe('Running means and Reynolds stresses in every cell'),
    compare: compareSchema.optional().describe('A second simulation of the same scene, run in lockstep'),
    view: viewSchema.prefault({}),
    sweep: sweepSchema.optional().describe('What the Sweep panel and `eddylab sweep` run'),
  })
  .meta({ title: 'Eddylab scenario' });

/** A scenario as people write it. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
/** A checked scenario, with every default filled in. */
export type Scenario = Omit<z.output<typeof scenarioSchema>, '$schema' | 'rods' | 'injector'>;
export type Body = Scenario['bodies'][number];
export type FaceCondition = Scenario['faces']['xMin'];
export type Sweep = z.output<typeof sweepSchema>;
export type View = Scenario['view'];
export type Method = Scenario['method'];

export function scenarioJsonSchema(): object {
  return z.toJSONSchema(scenarioSchema, { io: 'input', reused: 'ref' });
}
