// How a population comes back from a wall that cuts its link. The coefficients of each rule add up to 1,
// so the rules hold unchanged for shifted populations.
import type { Bool } from '../../kernel/logic.ts';
import { add, div, dot, less, max, mul, select, sub, type Real } from '../../kernel/real.ts';
import { equilibriumParts, flowOf, type Flow, type Fluid } from '../moments.ts';
import type { RegistryEntry } from '../registry.ts';
import type { Site } from '../site.ts';
import { tammMottSmith } from './tms.ts';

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
  /** For a rule that `reachesFurther`: f*_i(x − 2c_i) − f*_ī(x − c_i), which means nothing without room for it. */
  readonly further?: { readonly difference: Real; readonly hasRoom: Bool };
  /** What the rule saved before the step. */
  readonly remembered: Real;
  /** The relaxation time of the fluid's own viscosity. */
  readonly tau: Real;
  /** 6 w_i c_i·u_wall */
  readonly wallTerm: Real;
}

/** The cell x before its collision. */
export interface WallCell {
  readonly site: Site;
  readonly fluid: Fluid;
  readonly flow: Flow;
}

export interface WallRule<Id extends string = string> extends RegistryEntry<Id> {
  /** It reads two cells back from the wall. */
  readonly reachesFurther?: boolean;
  /** What to save of link i before the step. */
  remember?(cell: WallCell, i: number, fraction: Real): Real;
  /** f_ī(x) of the next step. */
  reflect(link: WallLink): Real;
  /** What then becomes of all the cell's populations. The force is measured before it. */
  readonly finish?: typeof tammMottSmith;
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
  remember: ({ site }, i) => site.arrival(i),
  reflect: ({ fraction, outgoing, receding, remembered: uncollided, wallTerm }) =>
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

// The correction is −φ (1 − ω⁻/2) times the odd non-equilibrium part. That is the mean of this part before and after the
// collision, so no rate is needed, and the rule goes with every model.
const multiReflection: WallRule<'multi-reflection'> = {
  id: 'multi-reflection',
  label: 'Multi-reflection',
  sentence: 'Reads two cells back from the outline, which makes a parabolic profile exact.',
  source: 'Ginzburg and d’Humières (2003)',
  reachesFurther: true,
  remember({ site, fluid, flow }, i) {
    const { velocities, weights, opposite } = fluid.lattice;
    const odd = mul(0.25, sub(site.arrival(i), site.arrival(opposite[i]!)));
    return sub(odd, mul(3 * weights[i]!, dot(velocities[i]!, flow.momentum)));
  },
  reflect(link) {
    const { fraction, outgoing, receding, following, remembered, wallTerm, further } = link;
    if (!further) return centralLinear.reflect(link);
    const squared = mul(fraction, fraction);
    const correction = add(
      mul(sub(1, mul(2, add(fraction, squared))), sub(following, receding)),
      mul(squared, further.difference),
      mul(-2, wallTerm),
      mul(-4, remembered),
      sub(receding, outgoing),
    );
    const reflected = add(outgoing, div(correction, mul(add(1, fraction), add(1, fraction))));
    return select(further.hasRoom, reflected, centralLinear.reflect(link));
  },
};

// As Schneider (2015) gives it, Eqs. 3.50-3.52.
export const yu: WallRule<'yu'> = {
  id: 'yu',
  label: 'Yu',
  sentence:
    'Interpolates to the outline, bounces there, and interpolates back: one formula for all distances.',
  source: 'Yu, Mei and Shyy (2003)',
  reflect(link) {
    const { fraction, outgoing, receding, following, wallTerm } = link;
    const atWall = sub(add(mul(fraction, outgoing), mul(sub(1, fraction), following)), wallTerm);
    return select(
      link.inGap,
      halfWay.reflect(link),
      div(add(atWall, mul(fraction, receding)), add(1, fraction)),
    );
  },
};

// Schneider (2015), Eqs. 3.53-3.56, which print the rate where τ belongs. What is remembered is the equilibrium
// behind the wall, as far as it does not depend on the wall's speed.
const mei: WallRule<'mei'> = {
  id: 'mei',
  label: 'Mei',
  sentence: 'Blends bounce-back with an equilibrium made up for a cell behind the outline.',
  source: 'Mei, Luo and Shyy (1999)',
  remember({ site, fluid, flow }, i, fraction) {
    const { velocities, weights, opposite } = fluid.lattice;
    const share = ({ momentum }: Flow): Real => mul(3 * weights[i]!, dot(velocities[i]!, momentum));
    const near = share(flowOf(fluid, site.beside(opposite[i]!).arrivals()));
    const far = mul(sub(1, div(1.5, max(fraction, 0.5))), share(flow));
    return add(equilibriumParts(fluid.lattice, flow, i).even, select(less(fraction, 0.5), near, far));
  },
  reflect(link) {
    const { fraction, outgoing, remembered, tau, wallTerm } = link;
    const offset = sub(mul(2, fraction), 1);
    const near = select(link.inGap, 0, div(mul(offset, sub(remembered, outgoing)), sub(tau, 2)));
    const behind = add(remembered, div(mul(0.75, wallTerm), max(fraction, 0.5)));
    const far = div(mul(offset, sub(behind, outgoing)), add(tau, 0.5));
    return add(halfWay.reflect(link), select(less(fraction, 0.5), near, far));
  },
};

const bouzidiWithTms: WallRule<'bouzidi-tms'> = {
  ...bouzidi,
  id: 'bouzidi-tms',
  label: 'Bouzidi with TMS',
  sentence:
    'Then swaps what came back for equilibria: sturdier, but of first order, and it loses stress at the wall.',
  source: 'Morrison and Leder (2018)',
  finish: tammMottSmith,
};

export const WALL_RULES = [
  bouzidi,
  geier,
  centralLinear,
  multiReflection,
  yu,
  mei,
  bouzidiWithTms,
  halfWay,
] as const;
