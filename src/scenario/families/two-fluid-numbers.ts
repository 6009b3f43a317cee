// The dimensionless numbers of two fluids, and edits in their terms. They refer to the first fluid and the reference length.
import type { Shape } from '../../geometry/shape.ts';
import type { Scenario } from '../schema.ts';
import type { FamilySettings } from './index.ts';
import { twoFluidsOf, type TwoFluids, type WhichFluid } from './two-fluids.ts';

export function withFamilySettings<Settings = TwoFluids>(
  scenario: Scenario,
  change: Partial<NoInfer<Settings>>,
): Scenario {
  return { ...scenario, family: { ...scenario.family, ...change } as FamilySettings };
}

export function gravityOf({ fluid }: Scenario): number {
  return Math.hypot(...(fluid.acceleration ?? []));
}

/** The surface tension at which the number is 1: ρgL² for Eötvös's, or ρU²L for Weber's where there is no gravity. */
function unitTension(scenario: Scenario): number {
  const { fluid, reference } = scenario;
  return fluid.density * reference.length * (gravityOf(scenario) * reference.length || reference.speed ** 2);
}

/** Eo, or We where there is no gravity. It is infinite with no surface tension. */
export function tensionNumberOf(scenario: Scenario): number {
  return unitTension(scenario) / twoFluidsOf(scenario)!.surfaceTension;
}

/** Changes the surface tension. */
export function withTensionNumber(scenario: Scenario, value: number): Scenario {
  return withFamilySettings(scenario, {
    surfaceTension: Number((unitTension(scenario) / value).toPrecision(10)),
  });
}

export function withPaintedFluid(scenario: Scenario, shape: Shape, fluid: WhichFluid): Scenario {
  return withFamilySettings(scenario, { regions: [...twoFluidsOf(scenario)!.regions, { shape, fluid }] });
}
