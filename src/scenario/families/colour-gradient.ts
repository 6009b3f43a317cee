import { z } from 'zod';
import { colourArray } from '../../lbm/families/colour-gradient/storage.ts';
import type { Family } from './family.ts';
import {
  latticeTension,
  latticeViscosities,
  phaseOf,
  rescaledTwoFluids,
  twoFluidsSchema,
} from './two-fluids.ts';

export const colourGradientSchema = z.strictObject({
  kind: z.literal('colour-gradient'),
  ...twoFluidsSchema.shape,
  repulsion: z
    .number()
    .min(0)
    .max(0.1)
    .default(0)
    .describe('Across a thin film between drops, in lattice units. At 0 they merge'),
  segregation: z.number().min(0.3).max(1).default(0.95).describe('β: the higher, the thinner the interface'),
});

export type ColourGradient = z.output<typeof colourGradientSchema>;

export const colourGradient: Family<ColourGradient> = {
  id: 'colour-gradient',
  label: 'Colour gradient',
  sentence: 'Two liquids of one density, like oil and water, whose drops can merge or bounce.',
  source: 'Montessori et al. (2023)',
  field: 'phase',
  hasKnudsenSensor: true,
  method: { collision: ['regularized'], streaming: ['thread-safe'], lattice: ['D2Q9', 'D3Q19', 'D3Q27'] },
  storage: ({ repulsion }, arrangement, { fluid }) => ({
    key: `${repulsion > 0} ${fluid.acceleration?.some(Boolean)}`,
    arrays: [[colourArray(arrangement)]],
    planes: arrangement.lattice.weights.length,
  }),
  parameters: (settings, units) => ({
    backgroundField: phaseOf(settings.background),
    redViscosity: latticeViscosities(settings, units)[1],
    tension: latticeTension(settings, units),
    repulsion: settings.repulsion,
    segregation: settings.segregation,
  }),
  rescaled: rescaledTwoFluids,
};
