// What one level tells another about a node: density, velocity and the non-equilibrium part. Lagrava (2012), Eqs. 4.14
// to 4.20. That part is τ times a gradient, so the sender divides by its own τ and the receiver multiplies by its own
// and by the ratio of the spacings. Together that is his factor α, and it also holds where τ varies, as in a sponge.
import { add, div, mul, sub, type Real } from '../../kernel/real.ts';
import { fluidIn, type FluidModel } from '../dynamics.ts';
import {
  diagonalOf,
  flowOf,
  flowWith,
  momentCount,
  reconstruct,
  stressOf,
  tensorComponents,
} from '../moments.ts';
import type { Site } from '../site.ts';

export interface Coupling {
  readonly model: FluidModel;
  /** α holds for all that relaxes at the shear rate: every population under BGK, and otherwise only the stress. */
  readonly carries: 'populations' | 'stress';
  /** A bulk rate of its own is the same on all levels, and drops out. */
  readonly bulkFollowsShear: boolean;
  rateAt(site: Site): Real;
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
  return [flow.excessDensity, ...flow.velocity, ...withShearTimes(coupling.rateAt(site), part, coupling)];
}

/** `spacingRatio` is the receiver's spacing over the sender's. */
export function setFromMessage(site: Site, coupling: Coupling, message: Message, spacingRatio: number): void {
  const fluid = fluidIn(site.k, coupling.model);
  const { dimension } = fluid.lattice;
  const flow = flowWith(fluid, message[0]!, message.slice(1, 1 + dimension));
  const gradients = message.slice(1 + dimension).map((value) => mul(spacingRatio, value));
  const part = withShearTimes(div(1, coupling.rateAt(site)), gradients, coupling);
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
