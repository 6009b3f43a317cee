// What the models of two fluids share. The first fluid is the scenario's `fluid`.
import { z } from 'zod';
import { listOf } from '../../geometry/list-schema.ts';
import { positive, shapeSchema, vector } from '../../geometry/shape.ts';
import type { Scenario } from '../schema.ts';
import type { Units } from '../units.ts';
import { MOST_FAMILY_REGIONS } from './family.ts';

const fluid = z.enum(['first', 'second']);

export const twoFluidsSchema = z.strictObject({
  surfaceTension: z.number().min(0).max(1e12),
  viscosityRatio: z
    .number()
    .min(1e-3)
    .max(1e4)
    .default(1)
    .describe('Dynamic: the first fluid’s over the second’s'),
  background: fluid.default('first').describe('Fills the domain. Read-outs are of the other fluid'),
  layer: z
    .strictObject({
      height: positive,
      amplitude: z.number().min(-1e12).max(1e12).default(0),
      waves: z.int().min(1).max(1000).default(1).describe('Cosines along x, and along z in 3D'),
    })
    .optional()
    .describe('The other fluid lies below this height'),
  regions: listOf(
    z.strictObject({
      shape: shapeSchema,
      fluid: fluid.default('second'),
      velocity: vector.optional(),
      aspect: z
        .number()
        .min(0.1)
        .max(10)
        .optional()
        .describe('Flattens the shape along y by this ratio, at the same volume'),
    }),
  )
    .max(MOST_FAMILY_REGIONS)
    .default([])
    .describe('Painted in order. One that is added during a run is painted at once'),
});

export type TwoFluids = z.output<typeof twoFluidsSchema> & { readonly densityRatio?: number };
export type WhichFluid = z.output<typeof fluid>;

export function twoFluidsOf({ family }: Scenario): TwoFluids | undefined {
  return family && 'surfaceTension' in family ? family : undefined;
}

/** The value of the field "phase" in a fluid. */
export function phaseOf(which: WhichFluid): number {
  return which === 'second' ? 1 : 0;
}

export function latticeTension({ surfaceTension }: TwoFluids, { pressure, length }: Units): number {
  return surfaceTension / (pressure * length);
}

/** Kinematic, of the first fluid and the second. */
export function latticeViscosities(
  { densityRatio = 1, viscosityRatio }: TwoFluids,
  units: Units,
): [number, number] {
  const first = (units.relaxationTime - 0.5) / 3;
  return [first, (first * densityRatio) / viscosityRatio];
}

export function rescaledTwoFluids<Own extends TwoFluids>(
  settings: Own,
  length: (value: number) => number,
  speed: (value: number) => number,
): Own {
  const { surfaceTension, layer } = settings;
  return {
    ...settings,
    surfaceTension: length(speed(speed(surfaceTension))),
    ...(layer && { layer: { ...layer, height: length(layer.height), amplitude: length(layer.amplitude) } }),
  };
}
