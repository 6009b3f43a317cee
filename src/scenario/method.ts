import { z } from 'zod';
import { PRECISIONS } from '../lbm/arrangement.ts';
import { FACE_SCHEMES } from '../lbm/boundary/node-faces.ts';
import { WALL_RULES } from '../lbm/boundary/wall-rules.ts';
import type { Recipe } from '../lbm/collision/collision.ts';
import { EQUILIBRIA } from '../lbm/collision/equilibria.ts';
import { COLLISIONS } from '../lbm/collision/index.ts';
import { STORAGE_RULES } from '../lbm/collision/storage.ts';
import { LATTICES, type Lattice } from '../lbm/lattice.ts';
import { settingsOf, type Option, type Settings } from '../lbm/options.ts';
import { entryOf, idsOf } from '../lbm/registry.ts';
import { STREAMING_PATTERNS } from '../lbm/streaming/index.ts';
import { SUBGRID_CHOICES, SUBGRID_MODELS } from '../lbm/turbulence/index.ts';
import type { Subgrid } from '../lbm/turbulence/subgrid.ts';
import { SCALAR_SCHEMES } from '../lbm/scalar/index.ts';
import type { ScalarScheme } from '../lbm/scalar/scheme.ts';

export const STARTS = [
  {
    id: 'consistent',
    label: 'Consistent',
    sentence: 'Pressure and stress are made to match the starting velocity, so the run begins quietly.',
    source: 'Latt (2007)',
  },
  {
    id: 'equilibrium',
    label: 'At equilibrium',
    sentence: 'Each cell starts at its equilibrium, as in many papers. That sets off sound waves.',
    source: '',
  },
] as const;

/** A model or a streaming pattern keeps its options under its own id, so they never reach another. */
export const PARTS = [...COLLISIONS, ...STREAMING_PATTERNS, ...SUBGRID_MODELS] as const;
export type PartId = (typeof PARTS)[number]['id'];

function optionSchema(option: Option): z.ZodType {
  switch (option.kind) {
    case 'choice':
      return z.enum(idsOf(option.choices));
    case 'toggle':
      return z.boolean();
    case 'rate':
      return z.union([z.number().min(0).max(2), z.enum(['pinned', 'shear'])], {
        error: 'a number from 0 to 2, "pinned" or "shear"',
      });
    default:
      return (option.kind === 'count' ? z.int() : z.number()).min(option.min).max(option.max);
  }
}

const partSchemas = Object.fromEntries(
  PARTS.flatMap(({ id, options = [] }) => {
    const keys = options.map((option) => [
      option.key,
      optionSchema(option)
        .optional()
        .describe(option.sentence ?? option.label),
    ]);
    return keys.length > 0
      ? [[id, z.strictObject(Object.fromEntries(keys) as z.ZodRawShape).optional()]]
      : [];
  }),
) as unknown as Record<PartId, z.ZodOptional<z.ZodType<Partial<Settings>, Partial<Settings>>>>;

export const methodSchema = z.strictObject({
  collision: z.enum(idsOf(COLLISIONS)).default('cumulant'),
  streaming: z.enum(idsOf(STREAMING_PATTERNS)).default('pull'),
  latticeSpeed: z.number().min(1e-5).max(0.4).default(0.05).describe('The reference speed in cells per step'),
  lattice: z.enum(idsOf(LATTICES)).optional().describe('D2Q9 in 2D; D3Q19 in 3D unless given'),
  precision: z.enum(idsOf(PRECISIONS)).default('f32').describe('Of the populations in memory'),
  storage: z.enum(idsOf(STORAGE_RULES)).default('well-conditioned'),
  equilibrium: z.enum(idsOf(EQUILIBRIA)).default('standard'),
  walls: z.enum(idsOf(WALL_RULES)).default('bouzidi').describe('The rule on bodies'),
  faces: z.enum(idsOf(FACE_SCHEMES)).default('half-way').describe('The scheme on the faces of the domain'),
  start: z.enum(idsOf(STARTS)).default('consistent'),
  rampTime: z
    .number()
    .min(0)
    .max(1e12)
    .default(0)
    .describe('Inlets, moving walls and spin rise smoothly from rest over this time'),
  period: z
    .number()
    .gt(0)
    .max(1e12)
    .optional()
    .describe('Inlets, moving walls and spin swing to and fro as a cosine with this period'),
  subgrid: z
    .enum(idsOf(SUBGRID_CHOICES))
    .optional()
    .describe('The model of eddies smaller than a cell; none unless given'),
  scalarScheme: z.enum(idsOf(SCALAR_SCHEMES)).optional().describe('How scalars collide; mrt unless given'),
  ...partSchemas,
});

type Method = z.output<typeof methodSchema>;

export function partSettings(method: Method, id: PartId, lattice: Lattice): Settings {
  return settingsOf(entryOf(PARTS, id).options ?? [], lattice, method[id]);
}

export function recipeOf(method: Method, lattice: Lattice): Recipe {
  const { equilibrium, storage, collision } = method;
  return { lattice, equilibrium, storage, settings: partSettings(method, collision, lattice) };
}

export function subgridOf(method: Method, lattice: Lattice): Subgrid | undefined {
  const model = SUBGRID_MODELS.find(({ id }) => id === method.subgrid);
  return model && { model, settings: partSettings(method, model.id, lattice) };
}

export function scalarSchemeOf({ scalarScheme = 'mrt' }: Method): ScalarScheme {
  return entryOf(SCALAR_SCHEMES, scalarScheme);
}

export function partsInUse({ collision, streaming, subgrid = 'none' }: Method): PartId[] {
  return subgrid === 'none' ? [collision, streaming] : [collision, streaming, subgrid];
}

/** With the lattice, and every option of the models and the pattern in use, written out. */
export function completeMethod(method: Method, lattice: Lattice): Method {
  const complete = { ...method, lattice: lattice.id };
  for (const id of partsInUse(method).filter((part) => part in partSchemas))
    complete[id] = { ...method[id], ...partSettings(method, id, lattice) };
  return complete;
}
