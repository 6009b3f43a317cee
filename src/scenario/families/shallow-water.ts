import { z } from 'zod';
import { listOf } from '../../geometry/list-schema.ts';
import { positive, shapeSchema, vector } from '../../geometry/shape.ts';
import { MOST_FAMILY_REGIONS, type Family } from './family.ts';

export const shallowWaterSchema = z.strictObject({
  kind: z.literal('shallow-water'),
  depth: positive.describe('Of the still water'),
  gravity: positive.default(9.81),
  edgeWidth: z.number().min(0).max(20).default(3).describe('Of a region, in cells'),
  regions: listOf(z.strictObject({ shape: shapeSchema, depth: positive, velocity: vector.optional() }))
    .max(MOST_FAMILY_REGIONS)
    .default([])
    .describe('Columns of water, in order. One that is added during a run is dropped at once'),
});

export type ShallowWater = z.output<typeof shallowWaterSchema>;

export const shallowWater: Family<ShallowWater> = {
  id: 'shallow-water',
  label: 'Shallow water',
  sentence: 'Waves much longer than the water is deep, seen from above.',
  source: 'Hennig, Holzer and Rüde (2023)',
  field: 'level',
  hasKnudsenSensor: false,
  method: {
    collision: ['central-moment', 'cumulant'],
    streaming: [
      'pull',
      'push',
      'two-step',
      'shift',
      'swap',
      'swap-two-pass',
      'aa',
      'esoteric-twist',
      'esoteric-pull',
      'esoteric-push',
    ],
  },
  storage: (_, __, { method, fluid }) => ({
    key: `${method.collision} ${fluid.acceleration?.some(Boolean)}`,
    arrays: [],
    planes: 0,
  }),
  parameters: ({ depth, gravity }, { length, speed }) => ({
    backgroundField: 0,
    stillDepth: depth / length,
    gravity: (gravity * depth) / speed ** 2,
  }),
  failure:
    'The water there ran nearly dry, or it or its waves were too fast for the lattice. Lower columns and more viscosity help too.',
  problems: (_, { domain }) =>
    domain.size.length === 2 ? [] : ['Shallow water is seen from above, so domain.size must have 2 entries.'],
  rescaled: (settings, length, speed) => ({
    ...settings,
    depth: length(settings.depth),
    gravity: speed(speed(settings.gravity)) / length(1),
    regions: settings.regions.map((region) => ({ ...region, depth: length(region.depth) })),
  }),
};
