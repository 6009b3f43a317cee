// The keys of sediment, and what follows from a grain.
import { z } from 'zod';
import { listOf } from '../geometry/list-schema.ts';
import { positive, shapeSchema, vector } from '../geometry/shape.ts';
import type { Scenario } from './schema.ts';

const amount = z.number().min(0).max(1e12);
const steps = z.int().min(1).max(1e6).default(50);

export const sedimentSchema = z.strictObject({
  depth: amount.default(0).describe('Of a level bed on the floor; gravity is along −y'),
  regions: listOf(z.strictObject({ shape: shapeSchema, clear: z.boolean().optional() }))
    .max(1000)
    .default([])
    .describe('Sand that is added to that bed in turn, or cleared from it'),
  apron: amount.default(0).describe('The bed is fixed this far from inlets and outlets'),
  grainSize: positive.default(2e-4),
  grainDensity: positive.default(2600),
  gravity: positive.default(9.81),
  criticalStress: positive.optional().describe('In place of the grain’s Shields limit'),
  settlingSpeed: amount.optional().describe('In place of the grain’s'),
  variant: z.enum(['a', 'b']).default('b').describe('"b" is stable, but ignores the diffusivity'),
  diffusivity: positive.optional().describe('The viscosity unless given'),
  concentration: z
    .number()
    .min(0)
    .max(100)
    .default(0)
    .describe('At the start; 4 is as much as the bed holds'),
  plume: z
    .strictObject({ center: vector, width: positive })
    .optional()
    .describe('Makes that the peak of a Gaussian'),
  from: amount.default(0).describe('The time at which sand starts to move'),
  erosion: z.boolean().default(true),
  deposition: z.boolean().default(true),
  erosionSteps: steps.describe('How long the stress must stay above the limit'),
  depositionSteps: steps.describe('How long it must stay below'),
  tms: z.boolean().default(false).describe('The Tamm-Mott-Smith step on the bed'),
  toppling: z.boolean().default(false).describe('Eddylab’s extension: slopes over 34° collapse'),
});

export type Sediment = z.output<typeof sedimentSchema>;

/** In the scenario's units. */
export interface Grain {
  /** d*, the size without dimension. */
  readonly reducedSize: number;
  readonly shields: number;
  readonly criticalStress: number;
  readonly settlingSpeed: number;
}

/** Guo's Shields limit and Soulsby's settling speed, as Morrison and Leder (2018) give them, unless either is set. */
export function grainOf({ density, viscosity }: Scenario['fluid'], sediment: Sediment): Grain {
  const { grainSize, grainDensity, gravity } = sediment;
  const weight = (grainDensity - density) * gravity;
  const reducedSize = grainSize * Math.cbrt(weight / density / viscosity ** 2);
  const shields = 0.23 / reducedSize + 0.054 * (1 - Math.exp(-(reducedSize ** 0.85) / 23));
  return {
    reducedSize,
    shields,
    criticalStress: sediment.criticalStress ?? shields * weight * grainSize,
    settlingSpeed:
      sediment.settlingSpeed ??
      (viscosity / grainSize) * (Math.sqrt(10.36 ** 2 + 1.049 * reducedSize ** 3) - 10.36),
  };
}
