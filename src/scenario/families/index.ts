import { z } from 'zod';
import { entryOf } from '../../lbm/registry.ts';
import type { Scenario } from '../schema.ts';
import { allenCahn, allenCahnSchema } from './allen-cahn.ts';
import { colourGradient, colourGradientSchema } from './colour-gradient.ts';
import type { Family, MethodChoices } from './family.ts';
import { shallowWater, shallowWaterSchema } from './shallow-water.ts';

export const familySchema = z.discriminatedUnion('kind', [
  allenCahnSchema,
  colourGradientSchema,
  shallowWaterSchema,
]);

export type FamilySettings = z.output<typeof familySchema>;
export type FamilyId = FamilySettings['kind'];

export const FAMILIES: readonly Family<FamilySettings>[] = [allenCahn, colourGradient, shallowWater];

/** Undefined for one ordinary fluid. */
export function familyOf({ family }: Scenario): Family<FamilySettings> | undefined {
  return family && entryOf(FAMILIES, family.kind);
}

export function methodChoicesOf({ method }: Family<FamilySettings>): MethodChoices {
  return {
    equilibrium: ['standard'],
    walls: ['half-way'],
    faces: ['half-way'],
    precision: ['f32'],
    storage: ['well-conditioned'],
    start: ['equilibrium'],
    subgrid: ['none'],
    ...method,
  };
}

/** What a family's method is unless given. The lattice follows from the dimension. */
export function defaultMethodOf(family: Family<FamilySettings>): Record<string, string> {
  const keys = Object.entries(methodChoicesOf(family)).filter(
    ([key]) => key !== 'lattice' && key !== 'subgrid',
  );
  return Object.fromEntries(keys.map(([key, values]) => [key, values[0]!]));
}
