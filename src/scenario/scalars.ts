// Heat, salt or a reactant: what the flow carries, and how that pushes back.
import { z } from 'zod';
import { listOf } from '../geometry/list-schema.ts';
import { positive, shapeSchema, vector } from '../geometry/shape.ts';
import { idsOf } from '../lbm/registry.ts';
import type { Scenario } from './schema.ts';

export const MOST_SCALARS = 2;
const MOST_SCALAR_REGIONS = 1000;

const id = z.string().min(1).max(100);
const value = z.number().min(-1e12).max(1e12);

export const REACTION_FORMS = [
  {
    id: 'gradient',
    label: 'Two cells',
    sentence: 'Finds the wall’s value from the gradient through two cells, where there are two.',
    source: 'Xu et al. (2018)',
  },
  {
    id: 'local',
    label: 'One cell',
    sentence: 'Sets each link’s flux equal to the rate of the reaction.',
    source: '',
  },
] as const;

const conditionSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('insulated') }),
  z.strictObject({ kind: z.literal('value'), value }),
  z.strictObject({
    kind: z.literal('flux'),
    flux: value.describe('Into the fluid: the value times a speed'),
  }),
  z.strictObject({
    kind: z.literal('reactive'),
    rate: positive.describe(
      'A speed: the flux into the fluid is the rate times (equilibrium − the value at the wall)',
    ),
    equilibrium: value.default(0),
    form: z.enum(idsOf(REACTION_FORMS)).default('gradient'),
  }),
]);

/** For a face or a body. */
export const surfaceScalarsSchema = z
  .record(id, conditionSchema)
  .optional()
  .describe(
    'By the scalar’s id. Unless given, walls insulate, inlets bring the starting value and outlets let it leave',
  );

const scalarSchema = z.strictObject({
  id,
  kind: z
    .enum(['heat', 'solute'])
    .default('heat')
    .describe('Decides only the names of its numbers: Pr and Nu, or Sc and Sh'),
  unit: z.string().max(20).default(''),
  diffusivity: positive,
  turbulentSchmidt: z
    .number()
    .min(0.01)
    .max(100)
    .default(1)
    .describe('The eddy viscosity over the eddy diffusivity'),
  neutral: value.default(0).describe('The value that has no buoyancy. Choose it in the middle of the range'),
  buoyancy: vector.optional().describe('The acceleration for each unit above the neutral value'),
  developed: z
    .boolean()
    .default(false)
    .describe('Fully developed along a periodic x: it repeats with a factor'),
  gate: positive
    .optional()
    .describe('Tracks a gravity current that is released at this x, and runs towards +x'),
  initial: z
    .strictObject({
      value: value.default(0),
      gradient: vector.optional().describe('About the middle of the domain'),
      wave: z
        .strictObject({ amplitude: value, periods: vector.describe('Sines along each axis; 0 for none') })
        .optional(),
      noise: z.number().min(0).max(1e12).default(0),
      regions: listOf(z.strictObject({ shape: shapeSchema, value }))
        .max(MOST_SCALAR_REGIONS)
        .default([])
        .describe('Painted over the rest, in order. One that is added during a run is painted at once'),
    })
    .prefault({}),
});

export const scalarsSchema = listOf(scalarSchema).max(MOST_SCALARS);

export type Scalar = z.output<typeof scalarSchema>;
export type ScalarCondition = z.output<typeof conditionSchema>;

interface Surface {
  readonly scalars?: Readonly<Record<string, ScalarCondition>>;
}

export function scalarsOf({ scalars }: Scenario): readonly Scalar[] {
  return scalars ?? [];
}

export function conditionFor({ scalars }: Surface, { id: name }: Scalar): ScalarCondition | undefined {
  return scalars && Object.hasOwn(scalars, name) ? scalars[name] : undefined;
}

export function conditionsFor({ faces, bodies }: Scenario, scalar: Scalar): ScalarCondition[] {
  return [...Object.values(faces), ...bodies].flatMap(
    (surface) => (surface && conditionFor(surface, scalar)) ?? [],
  );
}

/**
 * The least and the greatest value that the scenario names. A fixed flux counts with the difference
 * that would conduct it over the reference length.
 */
export function namedRange(scenario: Scenario, scalar: Scalar): { low: number; high: number } {
  const { value: start, gradient = [], regions } = scalar.initial;
  const tilt = gradient.reduce(
    (sum, slope, axis) => sum + (Math.abs(slope) * scenario.domain.size[axis]!) / 2,
    0,
  );
  const imposed = conditionsFor(scenario, scalar).flatMap((condition) => {
    if (condition.kind === 'flux')
      return start + (condition.flux * scenario.reference.length) / scalar.diffusivity;
    return condition.kind === 'value'
      ? condition.value
      : condition.kind === 'reactive'
        ? condition.equilibrium
        : [];
  });
  const values = [start - tilt, start + tilt, ...regions.map((region) => region.value), ...imposed];
  return { low: Math.min(...values), high: Math.max(...values) };
}

/** The same, but never of no width. */
export function scalarRange(scenario: Scenario, scalar: Scalar): { low: number; high: number } {
  const [{ low, high }, { wave, noise }] = [namedRange(scenario, scalar), scalar.initial];
  const margin = low < high ? 0 : Math.abs(wave?.amplitude ?? 0) + noise || 0.5;
  return { low: low - margin, high: high + margin };
}

/** The ΔT of the Rayleigh and Nusselt numbers. Painted fluid counts only where no wall or inlet sets a difference. */
export function drivingDifference(scenario: Scenario, scalar: Scalar): number {
  const isImposed = conditionsFor(scenario, scalar).some(({ kind }) => kind !== 'insulated');
  const { low, high } = scalarRange(
    scenario,
    isImposed ? { ...scalar, initial: { ...scalar.initial, regions: [] } } : scalar,
  );
  return high - low;
}

export function scalarTitle({ id: name }: Scalar): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
