// Thorimbert et al. (2022), Eq. 25: the mean of |f − f_eq| / f_eq over the pre-collision populations.
import { abs, add, div, max, mul, sub, type Real } from '../../kernel/real.ts';
import { equilibrium, flowOf, type Fluid } from '../moments.ts';

/** The equilibrium crosses zero near |u| = 0.5; the divisor stops at this share of the weight. */
const SMALLEST_DIVISOR = 0.01;

export function knudsenSensor(fluid: Fluid, f: readonly Real[]): Real {
  const { weights } = fluid.lattice;
  const flow = flowOf(fluid, f);
  const density = add(1, flow.excessDensity);
  const terms = equilibrium(fluid.lattice, flow).map((target, i) => {
    const divisor = max(add(weights[i]!, target), mul(SMALLEST_DIVISOR * weights[i]!, density));
    return div(abs(sub(f[i]!, target)), divisor);
  });
  return mul(1 / weights.length, add(...terms));
}
