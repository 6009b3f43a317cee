// The cascaded model: Geier et al. (2015), Appendix D.
import { standardBasis } from './basis.ts';
import { collideInMoments } from './calculus.ts';
import { lowMomentsByAxes } from './chimera.ts';
import type { CollisionModel } from './collision.ts';
import { CENTRAL_FORCING, type Forcing } from './forcing.ts';
import { GALILEAN, rateOptions, ratesFor } from './rates.ts';

export const centralMoment: CollisionModel<'central-moment'> = {
  id: 'central-moment',
  label: 'Central moments',
  sentence: 'Relaxes the moments in a frame that moves with the fluid, so that its speed hardly matters.',
  source: 'Geier et al. (2015), Appendix D',
  options: [...rateOptions(), GALILEAN, CENTRAL_FORCING],
  equilibria: ['standard'],
  lowMoments: lowMomentsByAxes,

  collide(cell, f) {
    const basis = standardBasis(cell.lattice);
    return collideInMoments(cell.fluid, f, {
      space: 'central',
      basis,
      rates: ratesFor(cell, basis),
      storage: cell.storage,
      forcing: cell.settings.forcing as Forcing,
      galilean: cell.settings.galilean === true,
    });
  },
};
