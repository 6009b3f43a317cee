// Ginzburg, Verhaeghe and d'Humières (2008). Guo's force is split like the populations, each part at its own rate.
import { add, div, mul, named, settled, sub, type Real } from '../../kernel/real.ts';
import { equilibriumParts, flowOf, forceParts, fromParts } from '../moments.ts';
import type { CollisionModel } from './collision.ts';

/** Λ = (1/ω⁺ − 1/2)(1/ω⁻ − 1/2). This value puts a bounce-back wall exactly half-way in Poiseuille flow. */
const MAGIC = 3 / 16;

export const trt: CollisionModel<'trt'> = {
  id: 'trt',
  label: 'Two relaxation times (TRT)',
  sentence:
    'Gives the even and odd parts of the populations their own rates, so that walls stay put: best for slow flows.',
  source: 'Ginzburg, Verhaeghe and d’Humières (2008)',
  allowsIncompressible: true,

  collide(fluid, f, rate) {
    const { lattice } = fluid;
    const oddRate = named('omegaOdd', div(sub(2, rate), add(1, mul(2 * MAGIC - 0.5, rate))));
    const flow = flowOf(fluid, f);
    const forcing = (omega: Real, source: Real): Real => mul(sub(1, mul(0.5, omega)), source);
    return fromParts(lattice, (i) => {
      const opposite = f[lattice.opposite[i]!]!;
      const source = forceParts(fluid, flow, i);
      const odd = mul(0.5, sub(f[i]!, opposite));
      const keptEven = mul(settled(mul(0.5, sub(1, rate))), add(f[i]!, opposite));
      return {
        even: add(keptEven, equilibriumParts(lattice, flow, i, rate).even, forcing(rate, source.even)),
        // The odd rate can be tiny, and 1 − ω⁻ would then round, always the same way.
        odd: add(
          mul(oddRate, sub(equilibriumParts(lattice, flow, i).odd, odd)),
          forcing(oddRate, source.odd),
          odd,
        ),
      };
    });
  },
};
