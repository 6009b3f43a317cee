// Xu, Shi and Zhao (2017), section 2. The rates are constants, chosen for isotropy and an exact half-way wall, and the
// diffusivity sits in the equilibrium. Odd moments share one rate and even ones the other, so no matrix is needed.
import { add, mul, sub } from '../../kernel/real.ts';
import { isAtRest, linearEquilibrium, type ScalarScheme } from './scheme.ts';

const ODD_RATE = 3 - Math.sqrt(3);
const EVEN_RATE = 4 * Math.sqrt(3) - 6;
const SPREAD_PER_DIFFUSIVITY = 2 * Math.sqrt(3);

export const xu: ScalarScheme<'mrt'> = {
  id: 'mrt',
  label: 'MRT',
  sentence: 'Five or seven populations with exact walls: the most accurate while diffusion is not weak.',
  source: 'Xu, Shi and Zhao (2017)',
  stencil: 'axes and rest',
  takesLocalDiffusivity: false,
  largestDiffusivity: (dimension) => 1 / (dimension * SPREAD_PER_DIFFUSIVITY),
  lostAlongFlow: (speed, diffusivity) => speed ** 2 / (SPREAD_PER_DIFFUSIVITY * diffusivity),
  equilibrium: (cell, value) => linearEquilibrium(cell, value, mul(SPREAD_PER_DIFFUSIVITY, cell.diffusivity)),

  collide(cell, g, value) {
    const target = mul(SPREAD_PER_DIFFUSIVITY, cell.diffusivity, value);
    return cell.velocities.map((c, i) => {
      if (isAtRest(c)) return add(g[i]!, mul(EVEN_RATE, sub(xu.equilibrium(cell, value)[i]!, g[i]!)));
      const axis = c.findIndex(Boolean);
      const [forward, back] = c[axis]! > 0 ? [g[i]!, g[i + 1]!] : [g[i - 1]!, g[i]!];
      const even = mul(EVEN_RATE / 2, sub(target, add(forward, back)));
      const odd = mul(ODD_RATE / 2, sub(mul(cell.velocity[axis]!, value), sub(forward, back)));
      return add(g[i]!, even, mul(c[axis]!, odd));
    });
  },
};
