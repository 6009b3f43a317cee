// Bhatnagar, Gross and Krook (1954), in the lattice form of Qian, d'Humières and Lallemand (1992).
import { add, div, mul, sub, type Real } from '../../kernel/real.ts';
import { diagonalOf, flowOf, fromParts, inertia, stressOf, type Flow } from '../moments.ts';
import { onPopulations, type Cell, type CollisionModel } from './collision.ts';
import { equilibriumPopulations } from './equilibria.ts';
import { FORCING, forceParts, withRelaxedForce, type Forcing } from './forcing.ts';

export const bgk: CollisionModel<'bgk'> = {
  id: 'bgk',
  label: 'BGK',
  sentence:
    'Relaxes every population at one rate: the simplest model, and the first to fail at high Reynolds numbers.',
  source: 'Bhatnagar, Gross and Krook (1954)',
  options: [FORCING],
  equilibria: ['standard', 'incompressible', 'third-order', 'product', 'improved'],
  collide: onPopulations((cell, f) => relax(cell, f, flowOf(cell.fluid, f))),
  collideGiven: relax,
};

function relax(cell: Cell, f: readonly Real[], flow: Flow): Real[] {
  const { fluid, lattice, rate, equilibrium, settings } = cell;
  const forceFactor = sub(1, mul(0.5, rate));
  // Geier et al. (2015), Appendix A, with the strain rate taken from the normal stresses.
  const warming =
    equilibrium === 'improved'
      ? diagonalOf(lattice.dimension, stressOf(fluid, f, flow)).map((stress, axis) => {
          const u = flow.velocity[axis]!;
          return mul(4.5, forceFactor, u, u, div(stress, inertia(fluid, flow.excessDensity)));
        })
      : undefined;
  const target = equilibriumPopulations(fluid, flow, equilibrium, rate, warming);
  const source = fromParts(lattice, (i) =>
    forceParts(withRelaxedForce(fluid, rate), flow, i, settings.forcing as Forcing),
  );
  return f.map((population, i) => add(mul(sub(1, rate), population), add(target[i]!, source[i]!)));
}
