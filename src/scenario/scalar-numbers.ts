// The dimensionless numbers of a scalar, and the edits that set them. Lengths are the reference length.
import { withMethod } from './edits.ts';
import { sideScenario, sidesOf, withSideMethod } from './compare.ts';
import { imposedSpeeds } from './face-velocity.ts';
import { dimensionOf, withResolution } from './grid.ts';
import { scalarSchemeOf } from './method.ts';
import { latticeDiffusivity } from './scalar-rules.ts';
import { mapScalars, rounded, withScaledDiffusion } from './scalar-scaling.ts';
import { drivingDifference, scalarsOf, type Scalar } from './scalars.ts';
import type { Scenario } from './schema.ts';
import { reynoldsOf, withReynolds } from './units.ts';

export const NUMBER_NAMES = {
  heat: { prandtl: 'Prandtl number', transfer: 'Nusselt number', symbol: 'Nu' },
  solute: { prandtl: 'Schmidt number', transfer: 'Sherwood number', symbol: 'Sh' },
} as const;

export function prandtlOf({ fluid }: Scenario, { diffusivity }: Scalar): number {
  return fluid.viscosity / diffusivity;
}

/** The reduced gravity g′: the acceleration across the driving difference. */
export function reducedGravity(scenario: Scenario, scalar: Scalar): number {
  return Math.hypot(...(scalar.buoyancy ?? [])) * drivingDifference(scenario, scalar);
}

export function rayleighOf(scenario: Scenario, scalar: Scalar): number {
  return (
    (reducedGravity(scenario, scalar) * scenario.reference.length ** 3) /
    (scenario.fluid.viscosity * scalar.diffusivity)
  );
}

/** The first scalar's diffusivity over the second's. */
export function lewisOf({ scalars: [first, second] = [] }: Scenario): number | undefined {
  return first && second && first.diffusivity / second.diffusivity;
}

/** A rate of reaction, in units of this, is the Damköhler number. */
export function diffusionSpeed({ reference }: Scenario, { diffusivity }: Scalar): number {
  return diffusivity / reference.length;
}

export function withScalar(scenario: Scenario, scalar: Scalar): Scenario {
  return mapScalars(scenario, (other) => (other.id === scalar.id ? scalar : other));
}

export function withPrandtl(scenario: Scenario, scalar: Scalar, prandtl: number): Scenario {
  return withFittingStep(
    scenario,
    withScaledDiffusion(scenario, prandtlOf(scenario, scalar) / prandtl, scalar.id),
  );
}

/** Whether this scalar's buoyancy is all that sets the speed of the flow. */
export function drivesFlow(scenario: Scenario, scalar: Scalar): boolean {
  const isForced = [...imposedSpeeds(scenario), ...(scenario.fluid.acceleration ?? [])].some(Boolean);
  return !isForced && scalarsOf(scenario).find(({ buoyancy }) => buoyancy?.some(Boolean))?.id === scalar.id;
}

/**
 * For the scalar that drives the flow, this changes the viscosity and all diffusivities, as setting Re does, so that the
 * speeds stay within the lattice's reach. For any other it changes the buoyancy: heat rises and a solute sinks.
 */
export function withRayleigh(scenario: Scenario, scalar: Scalar, rayleigh: number): Scenario {
  const present = rayleighOf(scenario, scalar);
  if (rayleigh > 0 && drivesFlow(scenario, scalar))
    return withFittingReynolds(scenario, reynoldsOf(scenario) * Math.sqrt(rayleigh / present));
  if (rayleigh === 0) return withScalar(scenario, { ...scalar, buoyancy: undefined });
  const direction =
    present > 0
      ? scalar.buoyancy!
      : scenario.domain.size.map((_, axis) => (axis === 1 ? (scalar.kind === 'heat' ? 1 : -1) : 0));
  const factor = rayleigh / rayleighOf(scenario, { ...scalar, buoyancy: direction });
  return withScalar(scenario, { ...scalar, buoyancy: direction.map((part) => rounded(factor * part)) });
}

/** Of the scheme's limit, or of the 1/6 at which τ is 1. */
const FULLEST = 0.8;
const USUAL_LATTICE_SPEED = 0.1;

/** The lattice speed at which the fastest diffusion is as fast as it should be. */
function fittingSpeed(scenario: Scenario): number {
  const limit = scalarSchemeOf(scenario.method).largestDiffusivity?.(dimensionOf(scenario)) ?? 1 / 6;
  const fastest = Math.max(
    ...scalarsOf(scenario).map(
      (scalar) => latticeDiffusivity(scenario, scalar) * Math.max(1, prandtlOf(scenario, scalar) / 2),
    ),
  );
  return Number(((scenario.method.latticeSpeed * FULLEST * limit) / fastest).toPrecision(2));
}

/** Shortens the time step where an edit has made diffusion too fast for it, and lengthens one that was so shortened. */
function withFittingStep(before: Scenario, after: Scenario): Scenario {
  if (scalarsOf(after).length === 0) return after;
  return sidesOf(after).reduce((whole, side) => {
    const [old, alone] = [sideScenario(before, side), sideScenario(whole, side)];
    const { latticeSpeed: present } = alone.method;
    const wanted = present === fittingSpeed(old) ? Math.max(present, USUAL_LATTICE_SPEED) : present;
    const latticeSpeed = Math.max(Math.min(wanted, fittingSpeed(alone)), 1e-5);
    return latticeSpeed === present
      ? whole
      : withSideMethod(whole, side, withMethod(alone, { latticeSpeed }).method);
  }, after);
}

export function withFittingResolution(scenario: Scenario, cellsAlongX: number): Scenario {
  return withFittingStep(scenario, withResolution(scenario, cellsAlongX));
}

export function withFittingReynolds(scenario: Scenario, reynolds: number): Scenario {
  return withFittingStep(scenario, withReynolds(scenario, reynolds));
}

/** A buoyant flow reaches about this share of the free-fall speed √(g′L). */
const SHARE_OF_FREE_FALL = 0.35;
const LARGEST_LOSS = 0.1;

/** Why the scalars' numbers may mislead, before the run. */
export function scalarWarnings(scenario: Scenario): string[] {
  const { reference, method } = scenario;
  const freeFall = Math.sqrt(
    reference.length * Math.max(...scalarsOf(scenario).map((scalar) => reducedGravity(scenario, scalar))),
  );
  const speed =
    (method.latticeSpeed * Math.max(...imposedSpeeds(scenario), SHARE_OF_FREE_FALL * freeFall)) /
    reference.speed;
  const lossy = scalarsOf(scenario).flatMap((scalar) => {
    const lost = scalarSchemeOf(method).lostAlongFlow(
      speed,
      latticeDiffusivity(scenario, scalar),
      dimensionOf(scenario),
    );
    return lost > LARGEST_LOSS
      ? `Along the fastest flow this scheme loses about ${Math.min(Math.round(100 * lost), 100)} % of the diffusivity of ${JSON.stringify(scalar.id)}. Use central moments, or a lower lattice speed.`
      : [];
  });
  const isTooStrong = (method.latticeSpeed * freeFall) / reference.speed > 0.4;
  return [
    ...lossy,
    ...(isTooStrong
      ? ['The buoyancy may drive the flow past the lattice’s speed of sound. Lower the lattice speed.']
      : []),
  ];
}
