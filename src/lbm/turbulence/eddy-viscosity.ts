// The strain rate is S = −3Π/(2ρτ), and τ depends on it through ν_t = C |S|. That quadratic is solved in each cell,
// with no neighbours: Hou et al. (1996); Schneider (2015), Eqs. 4.16-4.20.
import { add, div, dot, mul, named, sqrt, sub, type Real } from '../../kernel/real.ts';
import { diagonalOf, flowFromSums, inertia, stressFromFlux, tensorComponents } from '../moments.ts';
import type { Fluid, LowMoments, Tensor } from '../moments.ts';
import type { Subgrid } from './subgrid.ts';

/** The non-equilibrium stress, and the density that it is to be divided by. */
export interface ViscousStress {
  readonly stress: Tensor;
  readonly density: Real;
}

/** A force leaves −(uF + Fu)/2 in the second moment, which is no strain. */
export function viscousStress(fluid: Fluid, { mass, momentum, flux }: LowMoments): ViscousStress {
  const flow = flowFromSums(fluid, mass, momentum);
  const bare = stressFromFlux(flux, flow);
  const stress = tensorComponents(fluid.lattice.dimension).map(([a, b], component) =>
    add(
      bare[component]!,
      mul(0.5, add(mul(fluid.force[a]!, flow.velocity[b]!), mul(fluid.force[b]!, flow.velocity[a]!))),
    ),
  );
  return { stress, density: inertia(fluid, flow.excessDensity) };
}

/** √(2 T:T). Differences of the diagonal take the trace out for less than subtracting it would. */
export function tensorNorm(tensor: Tensor, withTrace = false): Real {
  const dimension = tensor.length === 3 ? 2 : 3;
  const components = tensorComponents(dimension);
  const diagonal = diagonalOf(dimension, tensor);
  const shear = tensor.filter((_, component) => components[component]![0] !== components[component]![1]);
  const normal = withTrace
    ? diagonal
    : components.flatMap(([a, b]) => (a === b ? [] : [sub(diagonal[a]!, diagonal[b]!)]));
  return mul(2, sqrt(add(mul(withTrace ? 0.5 : 0.5 / dimension, dot(normal, normal)), dot(shear, shear))));
}

/** τ |S|, by the norm that the model asks for. */
export function strainTimesTau({ stress, density }: ViscousStress, subgrid?: Subgrid): Real {
  return div(mul(1.5, tensorNorm(stress, subgrid?.settings.norm === 'whole')), density);
}

/** The root of τ = τ₀ + 3 C |S|, given τ |S|. */
export function tauFromStress(bareTau: Real, coefficient: Real, tauStrain: Real): Real {
  const root = sqrt(add(mul(bareTau, bareTau), mul(12, coefficient, tauStrain)));
  return mul(0.5, named('twiceTau', add(bareTau, root)));
}

export function tauFromStrain(bareTau: Real, coefficient: Real, strain: Real): Real {
  return add(bareTau, mul(3, coefficient, strain));
}
