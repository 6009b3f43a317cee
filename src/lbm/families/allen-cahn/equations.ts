// The conservative Allen-Cahn model of Holzer, Bauer, Köstler and Rüde (2021), section 2. φ is 1 in the first, heavy
// fluid, whose density is 1. Both collisions relax every moment above the ones named at the rate 1, and so need no matrix.
import type { KernelBuilder } from '../../../kernel/builder.ts';
import { add, clamp, div, dot, mix, mul, named, sub, type Real } from '../../../kernel/real.ts';
import { magnitude } from '../../differences.ts';
import { forceParameter } from '../../dynamics.ts';
import type { Lattice } from '../../lattice.ts';
import {
  hermiteExpansion,
  lowMomentsOf,
  tensorComponents,
  type LowMoments,
  type Tensor,
} from '../../moments.ts';
import type { PhaseDifferences } from '../phase-stencil.ts';

type Velocity = readonly Real[];

/** Keeps the normal finite in the bulk. Its square must not underflow in 32 bits. */
const LEAST_GRADIENT = 1e-12;

function outerSquare(u: Velocity): Tensor {
  return tensorComponents(u.length).map(([a, b]) => mul(u[a]!, u[b]!));
}

/** At a ratio of 1000, φ = −0.001 would make the density zero. Only the properties are clamped, so φ is conserved. */
function between(light: Real, heavy: Real, phi: Real): Real {
  return mix(light, heavy, clamp(phi, 0, 1));
}

export function densityAt(k: KernelBuilder, phi: Real): Real {
  return named('rho', between(k.parameter('lightDensity'), 1, phi));
}

/** The paper's τ is 3ν, without the usual half. */
function relaxationAt(k: KernelBuilder, phi: Real): { tau: Real; rate: Real } {
  const tau = mul(3, between(k.parameter('lightViscosity'), k.parameter('viscosity'), phi));
  return { tau, rate: named('omega', div(1, add(tau, 0.5))) };
}

/** φΓ(u), with a further flux. */
export function phasePopulations(lattice: Lattice, phi: Real, u: Velocity, extraFlux?: Velocity): Real[] {
  return hermiteExpansion(lattice, {
    mass: phi,
    momentum: u.map((component, axis) => add(mul(phi, component), extraFlux?.[axis] ?? 0)),
    flux: outerSquare(u).map((component) => mul(phi, component)),
  });
}

/**
 * Rounding near φ = 1 would move a billionth of every heavy cell to the light fluid in each step. The differences of
 * single populations are exact, and their sum goes to the smallest ones, which are rounded most finely.
 */
function conserving(lattice: Lattice, before: readonly Real[], after: readonly Real[]): Real[] {
  const lost = lowMomentsOf(
    lattice,
    before.map((value, i) => sub(value, after[i]!)),
  ).mass;
  const least = Math.min(...lattice.weights);
  const share = mul(1 / lattice.weights.filter((weight) => weight === least).length, lost);
  return after.map((value, i) => (lattice.weights[i] === least ? add(value, share) : value));
}

/** The flux relaxes at 1/(3M + ½), and is driven along the normal by θ = 4φ(1 − φ)/ξ, which undoes its diffusion. */
export function collidePhase(
  k: KernelBuilder,
  lattice: Lattice,
  h: readonly Real[],
  u: Velocity,
  gradient: Velocity,
): Real[] {
  const { mass: phi, momentum } = lowMomentsOf(lattice, h);
  const rate = k.parameter('phaseRate');
  const theta = mul(4, phi, sub(1, phi), k.parameter('perWidth'));
  const sharpening = div(mul(1 / 3, sub(1, mul(0.5, rate)), theta), add(magnitude(gradient), LEAST_GRADIENT));
  const flux = u.map((component, axis) =>
    add(mul(sub(1, rate), sub(momentum[axis]!, mul(phi, component))), mul(sharpening, gradient[axis]!)),
  );
  return conserving(lattice, h, phasePopulations(lattice, phi, u, flux));
}

/** A cell of the flow's lattice, whose zeroth moment is p* = 3p/ρ and whose first is the velocity itself. */
export interface FlowCell extends PhaseDifferences {
  readonly phi: Real;
  readonly moments: LowMoments;
}

function stressOf({ flux }: LowMoments, u: Velocity): Tensor {
  return outerSquare(u).map((advective, component) => sub(flux[component]!, advective));
}

/** Surface tension, gravity, and what the gradient of density adds to pressure and viscosity; all over the density. */
export function accelerationOf(
  k: KernelBuilder,
  { phi, gradient, laplacian, moments }: FlowCell,
  u: Velocity,
): Real[] {
  const [density, { tau, rate }] = [densityAt(k, phi), relaxationAt(k, phi)];
  const contrast = sub(1, k.parameter('lightDensity'));
  const potential = sub(
    mul(4, k.parameter('beta'), phi, sub(phi, 1), sub(phi, 0.5)),
    mul(k.parameter('kappa'), laplacian),
  );
  const alongGradient = sub(potential, mul(1 / 3, moments.mass, contrast));
  const [stress, components] = [stressOf(moments, u), tensorComponents(u.length)];
  const row = (axis: number): Real[] =>
    u.map(
      (_, other) =>
        stress[components.findIndex(([a, b]) => a === Math.min(axis, other) && b === Math.max(axis, other))]!,
    );
  const weight = sub(density, k.parameter('referenceDensity'));
  return gradient.map((slope, axis) => {
    const viscous = mul(tau, rate, contrast, dot(row(axis), gradient));
    return div(
      add(sub(mul(alongGradient, slope), viscous), mul(weight, k.parameter(forceParameter(axis)))),
      density,
    );
  });
}

export function velocityOf({ momentum }: LowMoments, acceleration: Velocity): Real[] {
  return momentum.map((sum, axis) => add(sum, mul(0.5, acceleration[axis]!)));
}

export function flowPopulations(lattice: Lattice, pressure: Real, u: Velocity): Real[] {
  return hermiteExpansion(lattice, { mass: pressure, momentum: u, flux: outerSquare(u) });
}

export function collideFlow(
  k: KernelBuilder,
  lattice: Lattice,
  { phi, moments }: FlowCell,
  u: Velocity,
  acceleration: Velocity,
): Real[] {
  const [kept, stress] = [sub(1, relaxationAt(k, phi).rate), stressOf(moments, u)];
  return hermiteExpansion(lattice, {
    mass: moments.mass,
    momentum: u.map((component, axis) => add(component, mul(0.5, acceleration[axis]!))),
    flux: outerSquare(u).map((advective, component) => add(advective, mul(kept, stress[component]!))),
  });
}
