// Latt (2007), Eqs. 4.9 and 4.13; the same operator as the ghost filter of Philippi et al., Eqs. 37 and 39.
// The force is added to the moments directly: Guo's term after the projection would add the wrong momentum.
import { add, mul, sub } from '../../kernel/real.ts';
import { advectiveFlux, flowOf, hermiteExpansion, stressOf, tensorComponents } from '../moments.ts';
import type { CollisionModel } from './collision.ts';

export const regularized: CollisionModel<'regularized'> = {
  id: 'regularized',
  label: 'Regularized',
  sentence: 'Keeps only density, velocity and stress, and discards the ghost modes that make BGK noisy.',
  source: 'Latt (2007)',
  allowsIncompressible: true,

  collide(fluid, f, rate) {
    const { lattice, force } = fluid;
    const flow = flowOf(fluid, f);
    const stress = stressOf(fluid, f, flow);
    const advective = advectiveFlux(flow);
    const flux = tensorComponents(lattice.dimension).map(([a, b], component) => {
      const work = add(mul(force[a]!, flow.velocity[b]!), mul(force[b]!, flow.velocity[a]!));
      return add(
        advective[component]!,
        mul(sub(1, rate), stress[component]!),
        mul(sub(1, mul(0.5, rate)), work),
      );
    });
    const momentum = flow.momentum.map((j, axis) => add(j, mul(0.5, force[axis]!)));
    return hermiteExpansion(lattice, flow.excessDensity, momentum, flux);
  },
};
