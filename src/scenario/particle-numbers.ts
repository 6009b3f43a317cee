// What a suspension amounts to. Schuster (2021), chapter 5.
import { dimensionOf } from './grid.ts';
import type { Scenario } from './schema.ts';
import { reynoldsOf } from './units.ts';

/** The contact law has no meaning at 0. */
const LEAST_RESTITUTION = 0.01;

/** The time in which a particle takes up the fluid's speed by Stokes's law, with a sphere's added mass. */
function responseTime({ particles, fluid }: Scenario): number {
  return ((particles!.densityRatio + 0.5) * particles!.diameter ** 2) / (18 * fluid.viscosity);
}

export function stokesNumberOf(scenario: Scenario): number {
  return (responseTime(scenario) * scenario.reference.speed) / scenario.reference.length;
}

/** The film between two surfaces is not resolved, and a lower restitution stands in for it. */
export function restitutionOf(scenario: Scenario): number {
  const { restitution, fluid, diameter } = scenario.particles!;
  if (!fluid) return restitution;
  const impactStokes = (2 * responseTime(scenario) * scenario.reference.speed) / diameter;
  return Math.max(restitution * Math.exp(-35 / impactStokes), LEAST_RESTITUTION);
}

/** Eilers's law. Discs have a dilute slope of 2 in place of 2.5, and pack more closely. */
function viscosityRatio(fraction: number, dimension: number): number {
  const [slope, packed] = dimension === 2 ? [2, 0.82] : [2.5, 0.64];
  return (1 + ((slope / 2) * fraction) / (1 - fraction / packed)) ** 2;
}

export interface EquivalentFluid {
  /** Of the feed, or else of the fill. */
  readonly fraction: number;
  /** Each over that of the clear fluid. */
  readonly density: number;
  readonly viscosity: number;
  readonly reynolds: number;
}

/** The single fluid that a suspension behaves like, while its particles follow the flow. */
export function equivalentFluidOf(scenario: Scenario): EquivalentFluid {
  const { feed = 0, fill = 0, densityRatio = 1 } = scenario.particles ?? {};
  const hasInlet = Object.values(scenario.faces).some((face) => face?.kind === 'inlet');
  const fraction = hasInlet ? feed : fill;
  const density = 1 + fraction * (densityRatio - 1);
  const viscosity = viscosityRatio(fraction, dimensionOf(scenario));
  return { fraction, density, viscosity, reynolds: (reynoldsOf(scenario) * density) / viscosity };
}
