// The keys of surfaces other than no-slip, and of turbulence at inlets.
import { z } from 'zod';
import { listOf } from '../geometry/list-schema.ts';
import { positive } from '../geometry/shape.ts';

export const MOST_SEED = 2 ** 32 - 1;

export const seed = z
  .int()
  .min(0)
  .max(MOST_SEED)
  .default(1)
  .describe('The same seed gives the same turbulence');

const stress = z
  .number()
  .min(0)
  .max(1e12)
  .default(0)
  .describe('Force per area, which brakes the fluid; 0 is free slip');

export const surfaceSchema = z
  .discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('wall-model') }),
    z.strictObject({ kind: z.literal('shear-anti-bounce-back'), stress }),
    z.strictObject({ kind: z.literal('shear-bounce-back'), stress }),
  ])
  .describe('Sets the shear stress on the wall, in place of no slip');

export const inflowSchema = z
  .discriminatedUnion('kind', [
    z.strictObject({
      kind: z.literal('eddies'),
      intensity: z
        .number()
        .min(0)
        .max(1)
        .default(0.05)
        .describe('The rms of each component over the local mean speed'),
      size: positive.describe('Half the width of an eddy'),
      stress: listOf(z.number().min(-100).max(100))
        .min(3)
        .max(6)
        .optional()
        .describe('The Reynolds stress over the square of that rms: xx, xy, yy, or xx, xy, xz, yy, yz, zz'),
      constantFlux: z
        .boolean()
        .default(true)
        .describe('Take out what the eddies add to the flow through the face, which would be heard as sound'),
      seed,
    }),
    z.strictObject({
      kind: z.literal('four-modes'),
      noise: z
        .number()
        .min(0)
        .max(10)
        .default(0.2)
        .describe('The rms of white noise over the friction speed'),
      seed,
    }),
  ])
  .describe('Fluctuations about the mean profile');

export type Surface = z.output<typeof surfaceSchema>;
export type Inflow = z.output<typeof inflowSchema>;
