import { z } from 'zod';
import { phaseArrays } from '../../lbm/families/allen-cahn/storage.ts';
import type { Family } from './family.ts';
import {
  latticeTension,
  latticeViscosities,
  phaseOf,
  rescaledTwoFluids,
  twoFluidsSchema,
} from './two-fluids.ts';

export const allenCahnSchema = z.strictObject({
  kind: z.literal('allen-cahn'),
  densityRatio: z.number().min(1).max(1000).default(1).describe('The first fluid’s over the second’s'),
  ...twoFluidsSchema.shape,
  interfaceWidth: z.number().min(2).max(20).default(4).describe('In cells'),
  mobility: z.number().min(1e-3).max(0.5).default(0.02).describe('In lattice units'),
  referenceDensity: z
    .number()
    .min(0)
    .max(1)
    .default(1)
    .describe('The share of the first fluid’s weight that is left out of the pressure'),
});

export type AllenCahn = z.output<typeof allenCahnSchema>;

export const allenCahn: Family<AllenCahn> = {
  id: 'allen-cahn',
  label: 'Phase field',
  sentence: 'Two fluids whose densities may differ a thousandfold, as those of air and water do.',
  source: 'Holzer et al. (2021)',
  field: 'phase',
  hasKnudsenSensor: false,
  // Pulling is the fused step, and two-step the plain one.
  method: {
    collision: ['regularized'],
    streaming: ['pull', 'two-step'],
    equilibrium: ['incompressible'],
    lattice: ['D2Q9', 'D3Q19', 'D3Q27'],
  },
  storage(_, arrangement) {
    const arrays = phaseArrays(arrangement);
    return { key: '', arrays: [arrays], planes: arrays[0].planes };
  },
  parameters(settings, units) {
    const [tension, width] = [latticeTension(settings, units), settings.interfaceWidth];
    return {
      backgroundField: phaseOf(settings.background),
      lightDensity: 1 / settings.densityRatio,
      lightViscosity: latticeViscosities(settings, units)[1],
      referenceDensity: settings.referenceDensity,
      beta: (12 * tension) / width,
      kappa: 1.5 * tension * width,
      perWidth: 1 / width,
      phaseRate: 1 / (3 * settings.mobility + 0.5),
    };
  },
  rescaled: rescaledTwoFluids,
};
