// Bhatnagar, Gross and Krook (1954), in the lattice form of Qian, d'Humières and Lallemand (1992), with Guo's force.
import { add, mul, sub } from '../../kernel/real.ts';
import { equilibriumParts, flowOf, forceParts, fromParts } from '../moments.ts';
import type { CollisionModel } from './collision.ts';

export const bgk: CollisionModel<'bgk'> = {
  id: 'bgk',
  label: 'BGK',
  sentence:
    'Relaxes every population at one rate: the simplest model, and the first to fail at high Reynolds numbers.',
  source: 'Bhatnagar, Gross and Krook (1954)',
  allowsIncompressible: true,

  collide(fluid, f, rate) {
    const flow = flowOf(fluid, f);
    const forceFactor = sub(1, mul(0.5, rate));
    const gain = fromParts(fluid.lattice, (i) => {
      const target = equilibriumParts(fluid.lattice, flow, i, rate);
      const source = forceParts(fluid, flow, i);
      return {
        even: add(target.even, mul(forceFactor, source.even)),
        odd: add(target.odd, mul(forceFactor, source.odd)),
      };
    });
    return f.map((population, i) => add(mul(sub(1, rate), population), gain[i]!));
  },
};
