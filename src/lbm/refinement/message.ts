// What one level tells another about a node: density, velocity and the non-equilibrium part. Lagrava (2012), Eqs. 4.14
// to 4.20. That part is τ times a gradient, so the sender divides by its own τ and the receiver multiplies by its own
// and by the ratio of the spacings. Together that is his factor α, and it also holds where τ varies, as in a sponge.
// With a subgrid model each τ includes that level's eddy viscosity, which gives K of Schneider (2015), section 4.4.
import { add, div, mul, sub, type Real } from '../../kernel/real.ts';
import { fluidIn, shearRate, tauAtStrain, type FluidModel } from '../dynamics.ts';
import type { Face } from '../face.ts';
import {
  diagonalOf,
  flowOf,
  flowWith,
  inertia,
  lowMomentsOf,
  momentCount,
  reconstruct,
  stressOf,
  tensorComponents,
} from '../moments.ts';
import type { Site } from '../site.ts';
import { viscousStress } from '../turbulence/eddy-viscosity.ts';

export interface Coupling {
  readonly model: FluidModel;
  /** α holds for all that relaxes at the shear rate: every population under BGK, and otherwise only the stress. */
  readonly carries: 'populations' | 'stress';
  /** A bulk rate of its own is the same on all levels, and drops out. */
  readonly bulkFollowsShear: boolean;
  readonly sponges: readonly Face[];
}

/** ρ − 1, the velocity, and the non-equilibrium part over τ. */
export type Message = readonly Real[];

export function messageWidth({ model: { lattice }, carries }: Coupling): number {
  return carries === 'stress'
    ? momentCount(lattice.dimension)
    : 1 + lattice.dimension + lattice.weights.length;
}

export function messageOf(site: Site, coupling: Coupling): Message {
  const [fluid, f] = [fluidIn(site.k, coupling.model), site.arrivals()];
  const flow = flowOf(fluid, f);
  const part =
    coupling.carries === 'stress'
      ? stressOf(fluid, f, flow)
      : reconstruct(fluid, flow).map((balanced, i) => sub(f[i]!, balanced));
  const rate = shearRate(site, coupling.model, coupling.sponges, () =>
    viscousStress(fluid, lowMomentsOf(fluid.lattice, f)),
  );
  return [flow.excessDensity, ...flow.velocity, ...withShearTimes(rate, part, coupling)];
}

/** `spacingRatio` is the receiver's spacing over the sender's. */
export function setFromMessage(site: Site, coupling: Coupling, message: Message, spacingRatio: number): void {
  const fluid = fluidIn(site.k, coupling.model);
  const { dimension } = fluid.lattice;
  const flow = flowWith(fluid, message[0]!, message.slice(1, 1 + dimension));
  const gradients = message.slice(1 + dimension).map((value) => mul(spacingRatio, value));
  const tau = tauAtStrain(site, coupling.model, coupling.sponges, () =>
    (coupling.carries === 'stress' ? gradients : lowMomentsOf(fluid.lattice, gradients).flux).map((value) =>
      div(mul(-1.5, value), inertia(fluid, flow.excessDensity)),
    ),
  );
  const part = withShearTimes(tau, gradients, coupling);
  site.setArrivals(
    coupling.carries === 'stress'
      ? reconstruct(fluid, flow, part)
      : reconstruct(fluid, flow).map((balanced, i) => add(balanced, part[i]!)),
  );
}

function withShearTimes(factor: Real, part: readonly Real[], coupling: Coupling): Real[] {
  if (coupling.bulkFollowsShear) return part.map((value) => mul(factor, value));
  const { dimension } = coupling.model.lattice;
  const keptTrace = mul(1 / dimension, sub(1, factor), add(...diagonalOf(dimension, part)));
  return tensorComponents(dimension).map(([a, b], component) =>
    add(mul(factor, part[component]!), a === b ? keptTrace : 0),
  );
}
