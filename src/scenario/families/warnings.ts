import type { Scenario } from '../schema.ts';
import { allenCahnWarnings, type Warning } from './allen-cahn-advice.ts';
import { colourGradientWarnings } from './colour-gradient-advice.ts';
import type { FamilyId } from './index.ts';
import { shallowWaterWarnings } from './shallow-water-advice.ts';

const WARNINGS: Readonly<Record<FamilyId, (scenario: Scenario) => Warning[]>> = {
  'allen-cahn': allenCahnWarnings,
  'colour-gradient': colourGradientWarnings,
  'shallow-water': shallowWaterWarnings,
};

/** They take the place of one fluid's margins of speed and τ. */
export function familyWarnings(scenario: Scenario): Warning[] {
  return scenario.family ? WARNINGS[scenario.family.kind](scenario) : [];
}
