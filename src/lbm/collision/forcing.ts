// Source terms F_i, before their factor 1 − ω/2.
import { add, dot, mul, sub, type Real } from '../../kernel/real.ts';
import type { Flow, Fluid, PairParts } from '../moments.ts';
import type { Option } from '../options.ts';

const GUO = {
  id: 'guo',
  label: 'Guo',
  sentence: 'Adds the force to second order in the lattice velocity, which is the usual choice.',
  source: 'Guo, Zheng and Shi (2002)',
} as const;

const HE = {
  id: 'he',
  label: 'He',
  sentence: 'Pushes the equilibrium along in velocity space, which keeps higher powers of the velocity.',
  source: 'He, Shan and Doolen (1998)',
} as const;

const CENTRAL = {
  id: 'central',
  label: 'Central moments',
  sentence: 'Turns the first central moments round, and changes no other.',
  source: 'Geier et al. (2015), Eqs. 85-87',
} as const;

export type Forcing = (typeof GUO | typeof HE | typeof CENTRAL)['id'];

export const FORCING = {
  key: 'forcing',
  label: 'Forcing',
  kind: 'choice',
  choices: [GUO, HE],
  default: 'guo',
} as const satisfies Option;

export const CENTRAL_FORCING: Option = { ...FORCING, choices: [CENTRAL, GUO, HE], default: 'central' };

/** The source is linear in the force, so scaling that takes fewer products than scaling each direction. */
export function withRelaxedForce(fluid: Fluid, rate: Real): Fluid {
  return { ...fluid, force: fluid.force.map((part) => mul(sub(1, mul(0.5, rate)), part)) };
}

/** Guo: w [3 (c − u) + 9 (c·u) c]·F. He: 3 f_eq (c − u)·F / ρ, which adds the quadratic terms of f_eq. */
export function forceParts(
  { lattice, force }: Fluid,
  { velocity }: Flow,
  i: number,
  forcing: Forcing,
): PairParts {
  const [c, w] = [lattice.velocities[i]!, lattice.weights[i]!];
  const [along, speed, power] = [dot(c, force), dot(c, velocity), dot(velocity, force)];
  const guo = { even: sub(mul(9 * w, speed, along), mul(3 * w, power)), odd: mul(3 * w, along) };
  if (forcing === 'guo') return guo;
  const quadratic: Real = sub(mul(4.5, speed, speed), mul(1.5, dot(velocity, velocity)));
  return {
    even: sub(guo.even, mul(3 * w, quadratic, power)),
    odd: add(guo.odd, mul(3 * w, quadratic, along), mul(-9 * w, speed, power)),
  };
}
