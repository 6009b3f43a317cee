// Geier, Schönherr, Pasquali and Krafczyk (2015), Eqs. 43-96; and the parametrisation and limiter of Geier, Pasquali
// and Schönherr (2017), with the bulk rate and all rates above third order at 1.
import { abs, add, div, mix, mul, type Real } from '../../kernel/real.ts';
import { range } from '../lattice.ts';
import type { Settings } from '../options.ts';
import { standardBasis, type Basis } from './basis.ts';
import { collideInMoments, NO_DELTA_CUMULANTS, type Specification } from './calculus.ts';
import { entryIndex, exponentsOf, lowMomentsByAxes, orderOf } from './chimera.ts';
import type { Cell, CollisionModel } from './collision.ts';
import { GALILEAN, rateOptions, ratesFor } from './rates.ts';

const VARIANTS = [
  {
    id: 'plain',
    label: 'Standard',
    sentence: 'Each rate is yours to choose. The paper pins all but the shear rate to 1.',
    source: 'Geier et al. (2015)',
  },
  {
    id: 'parametrised',
    label: 'Parametrised',
    sentence: 'Chooses the higher rates so that diffusion is accurate to fourth order.',
    source: 'Geier, Pasquali and Schönherr (2017)',
  },
] as const;

/** At or below this, ω₄ is not positive. */
const LEAST_PARAMETRISED_RATE = 1.75;

const isParametrised = ({ variant }: Settings): boolean => variant === 'parametrised';

export const cumulant: CollisionModel<'cumulant'> = {
  id: 'cumulant',
  label: 'Cumulant',
  sentence:
    'Relaxes statistically independent quantities in the moving frame, and stays stable at very low viscosity.',
  source: 'Geier, Schönherr, Pasquali and Krafczyk (2015)',
  options: [
    { kind: 'choice', key: 'variant', label: 'Variant', choices: VARIANTS, leads: true, default: 'plain' },
    ...rateOptions(undefined, (earlier) => !isParametrised(earlier)),
    {
      kind: 'toggle',
      key: 'limited',
      label: 'Limiter',
      sentence:
        'Draws a third-order rate towards 1 where its cumulant is large, which keeps the model stable.',
      default: true,
      appliesTo: (_, earlier) => isParametrised(earlier),
    },
    {
      kind: 'number',
      key: 'threshold',
      label: 'Limiter threshold λ',
      sentence: 'The size of cumulant at which the limiter is half on.',
      min: 1e-9,
      max: 1e6,
      default: 0.01,
      appliesTo: (_, { limited }) => limited === true,
    },
    { ...GALILEAN, default: (_, earlier) => isParametrised(earlier) },
  ],
  equilibria: ['standard'],
  lowMoments: lowMomentsByAxes,

  collide(cell, f) {
    const basis = standardBasis(cell.lattice);
    return collideInMoments(cell.fluid, f, {
      space: 'cumulant',
      basis,
      storage: cell.storage,
      forcing: 'central',
      galilean: cell.settings.galilean === true,
      ...(isParametrised(cell.settings) ? parametrisation(cell, basis) : { rates: ratesFor(cell, basis) }),
    });
  },

  derive({ settings }, omega): Record<string, number> {
    if (!isParametrised(settings)) return {};
    const a = (4 + 2 * omega - 3 * omega ** 2) / (2 - 7 * omega + 5 * omega ** 2);
    const b = (4 + 28 * omega - 14 * omega ** 2) / (6 - 21 * omega + 15 * omega ** 2);
    return {
      omega3: (8 * (omega - 2) * (1 + 2 * omega)) / (7 * omega ** 2 - 14 * omega - 8),
      omega4: (8 * (omega - 2) * (4 * omega - 7)) / (9 * omega ** 2 - 50 * omega + 56),
      omega5:
        (24 * (omega - 2) * (3 * omega ** 2 - 7 * omega - 2)) /
        (29 * omega ** 3 - 130 * omega ** 2 + 152 * omega + 48),
      perStretching: (-2 / 3) * (1 / omega - 0.5) * a,
      perShear: (1 - omega / 2) * b,
    };
  },

  needsUniformRate: ({ settings }) =>
    isParametrised(settings)
      ? 'The parametrised cumulant holds only for τ below 0.571, which an eddy viscosity may pass. Use the variant "plain".'
      : undefined,

  refusal({ lattice, storage, settings }, rate) {
    if (storage === 'delta')
      return {
        reason: NO_DELTA_CUMULANTS,
        remedy: { storage: 'well-conditioned', collision: 'central-moment' },
      };
    if (!isParametrised(settings)) return undefined;
    if (lattice.id !== 'D3Q27')
      return { reason: `The parametrised cumulant exists only on D3Q27, not on ${lattice.id}.` };
    if (rate > LEAST_PARAMETRISED_RATE) return undefined;
    const [limit, tau] = [LEAST_PARAMETRISED_RATE, rate].map((omega) => (1 / omega).toFixed(4));
    return {
      reason: `The parametrised cumulant needs τ below ${limit}, but τ is ${tau}. Lower the lattice speed, or use the variant "plain".`,
    };
  },
};

function parametrisation(
  { rate, settings, parameter }: Cell,
  basis: Basis,
): Pick<Specification, 'rates' | 'amend'> {
  const rates = basis.map(({ group, order }): Specification['rates'][number] => {
    if (order !== 3) return group === 'shear' ? rate : 1;
    if (!settings.limited) return parameter(group);
    return (excess, { density }) =>
      mix(parameter(group), 1, div(abs(excess), add(abs(excess), mul(density, parameter('threshold')))));
  });
  return {
    rates,
    amend: ({ excess, stretching }) =>
      exponentsOf(3).map((e): Real => {
        if (orderOf(e) !== 4) return 0;
        if (e.includes(1)) return mul(parameter('perShear'), excess[entryIndex(e.map((n) => n % 2))]!);
        return mul(
          parameter('perStretching'),
          add(...range(3).map((axis) => (e[axis] ? stretching[axis]! : 0))),
        );
      }),
  };
}
