// How a population comes back from a wall that cuts its link. The coefficients of each rule add up to 1,
// so the rules hold unchanged for shifted populations.
import type { Bool } from '../../kernel/logic.ts';
import { add, div, less, max, mul, select, sub, type Real } from '../../kernel/real.ts';
import type { RegistryEntry } from '../registry.ts';

/** Link i leaves the fluid cell x towards the wall. */
export interface WallLink {
  /** Where the wall cuts the link, from 0 at x to 1 at the next cell. */
  readonly fraction: Real;
  /** f*_i(x) */
  readonly outgoing: Real;
  /** f*_ī(x) */
  readonly receding: Real;
  /** f*_i(x − c_i), which means nothing in a gap. */
  readonly following: Real;
  /** The link on the other side of x is cut too. */
  readonly inGap: Bool;
  /** f_i(x) before the collision, for rules that ask for it. */
  readonly uncollided: Real;
  /** 6 w_i c_i·u_wall */
  readonly wallTerm: Real;
}

export interface WallRule<Id extends string = string> extends RegistryEntry<Id> {
  readonly needsUncollided?: boolean;
  /** f_ī(x) of the next step. */
  reflect(link: WallLink): Real;
}

const halfWay: WallRule<'half-way'> = {
  id: 'half-way',
  label: 'Half-way (staircase)',
  sentence: 'Puts the wall half-way between cells, so that curves become staircases.',
  source: 'Ladd (1994)',
  reflect: ({ outgoing, wallTerm }) => sub(outgoing, wallTerm),
};

const bouzidi: WallRule<'bouzidi'> = {
  id: 'bouzidi',
  label: 'Bouzidi',
  sentence: 'Interpolates along each link to where the true outline cuts it.',
  source: 'Bouzidi, Firdaouss and Lallemand (2001)',
  reflect(link) {
    const { outgoing, receding, following, inGap } = link;
    const twice = mul(2, link.fraction);
    const bounced = halfWay.reflect(link);
    const near = add(bounced, mul(sub(1, twice), sub(following, outgoing)));
    const far = add(receding, div(sub(bounced, receding), max(twice, 1)));
    return select(less(twice, 1), select(inGap, bounced, near), far);
  },
};

// Appendix E. The paper estimates f_i from f*_i by Eq. E.4, which is singular at ω = 1; the true value is kept instead.
const geier: WallRule<'geier'> = {
  id: 'geier',
  label: 'Geier (single node)',
  sentence: 'Finds the true outline from one cell alone, so it also works in gaps one cell wide.',
  source: 'Geier, Schönherr, Pasquali and Krafczyk (2015)',
  needsUncollided: true,
  reflect: ({ fraction, outgoing, receding, uncollided, wallTerm }) =>
    div(
      sub(add(mul(sub(1, fraction), uncollided), mul(fraction, add(outgoing, receding))), wallTerm),
      add(1, fraction),
    ),
};

const centralLinear: WallRule<'central-linear'> = {
  id: 'central-linear',
  label: 'Central linear',
  sentence:
    'One interpolation for all distances; with TRT, its steady results do not depend on the viscosity.',
  source: 'Ginzburg, Verhaeghe and d’Humières (2008)',
  reflect(link) {
    const twice = mul(2, link.fraction);
    const correction = sub(mul(sub(1, twice), sub(link.following, link.receding)), mul(2, link.wallTerm));
    return select(link.inGap, halfWay.reflect(link), add(link.outgoing, div(correction, add(1, twice))));
  },
};

export const WALL_RULES = [bouzidi, geier, centralLinear, halfWay] as const;
