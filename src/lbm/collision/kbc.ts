// Karlin, Bösch and Chikatamarla (2014), as Morrison and Leder (2018) use it, with the natural moments of Bösch et al.
// (2015). The force is Kupershtokh's exact difference.
import { add, div, less, max, mul, named, select, sub, type Real } from '../../kernel/real.ts';
import { range } from '../lattice.ts';
import { equilibrium, flowFromSums, lowMomentsOf, restDensity } from '../moments.ts';
import {
  entryIndex,
  exponentsOf,
  monomial,
  orderOf,
  populationsFromRaw,
  rawFromPopulations,
} from './chimera.ts';
import { onPopulations, type Cell, type CollisionModel } from './collision.ts';
import { deviationOnly } from './split.ts';

const BOSCH = 'Bösch, Chikatamarla and Karlin (2015)';
const VARIANTS = [
  { id: 'd', label: 'D', sentence: 'Only the shear stress relaxes at the viscous rate.', source: BOSCH },
  {
    id: 'd+t',
    label: 'D + T',
    sentence: 'The trace of the stress does too, so sound is damped as in BGK.',
    source: BOSCH,
  },
  {
    id: 'd+q',
    label: 'D + Q',
    sentence: 'The shear stress and the third moments relax at the viscous rate.',
    source: BOSCH,
  },
  {
    id: 'd+t+q',
    label: 'D + T + Q',
    sentence: 'Entropy chooses the rate only from the fourth order up.',
    source: BOSCH,
  },
] as const;

/** Below this, ⟨Δh|Δh⟩ is round-off, and the rate is 1. */
const SMALLEST_NORM = 1e-28;

export const kbc: CollisionModel<'kbc'> = {
  id: 'kbc',
  label: 'Entropic (KBC)',
  sentence: 'Chooses the rate of the higher moments in each cell and step, so that the entropy is greatest.',
  source: 'Karlin, Bösch and Chikatamarla (2014)',
  options: [{ kind: 'choice', key: 'variant', label: 'Variant', choices: VARIANTS, default: 'd' }],
  equilibria: ['standard'],

  collide: onPopulations((cell, f) => {
    const { shear, rest, entropicRate, push } = entropicSplit(cell, f);
    return f.map((value, i) =>
      sub(value, sub(add(mul(cell.rate, shear[i]!), mul(entropicRate, rest[i]!)), push[i]!)),
    );
  }),

  refusal: ({ lattice }) =>
    lattice.weights.length === 3 ** lattice.dimension
      ? undefined
      : {
          reason: `The KBC model exists only on D2Q9 and D3Q27, not on ${lattice.id}.`,
          remedy: { lattice: 'D3Q27' },
        },
};

export interface EntropicSplit {
  /** Δs and Δh, which add up to f − f_eq. */
  readonly shear: readonly Real[];
  readonly rest: readonly Real[];
  /** ω_h. It may lie outside (0, 2), and must not be clamped. */
  readonly entropicRate: Real;
  /** What the force adds. */
  readonly push: readonly Real[];
}

export function entropicSplit({ fluid, lattice, rate, settings }: Cell, f: readonly Real[]): EntropicSplit {
  const { dimension, weights } = lattice;
  const { mass, momentum } = lowMomentsOf(lattice, f);
  const unforced = { ...fluid, force: fluid.force.map(() => 0) };
  const [target = [], pushed = []] = [unforced.force, fluid.force].map((gain) =>
    equilibrium(
      lattice,
      flowFromSums(
        unforced,
        mass,
        momentum.map((j, axis) => add(j, gain[axis]!)),
      ),
    ),
  );
  const excess = f.map((value, i) => sub(value, target[i]!));

  const parts = String(settings.variant).split('+');
  const moments = rawFromPopulations(lattice, excess).map(({ deviation }) => deviation);
  const trace = add(...range(dimension).map((axis) => moments[entryIndex(monomial(dimension, axis, axis))]!));
  const viscous = exponentsOf(dimension).map((e, entry): Real => {
    if (orderOf(e) !== 2) return orderOf(e) === 3 && parts.includes('q') ? moments[entry]! : 0;
    return sub(moments[entry]!, e.includes(2) && !parts.includes('t') ? mul(1 / dimension, trace) : 0);
  });
  const shear = populationsFromRaw(lattice, viscous.map(deviationOnly));
  // Only the direction of Δh sets what it takes from Δs. Where it is as small as the fourth order, a difference of
  // populations would give it the direction of their round-off.
  const higher = exponentsOf(dimension).map((e, entry) => (orderOf(e) > 3 ? moments[entry]! : 0));
  const rest =
    settings.variant === 'd+t+q'
      ? populationsFromRaw(lattice, higher.map(deviationOnly))
      : excess.map((value, i) => sub(value, shear[i]!));

  const weighed = rest.map((value, i) => div(value, add(restDensity(fluid) * weights[i]!, target[i]!)));
  const [overlap = 0, norm = 0] = [shear, rest].map((part) =>
    add(...part.map((value, i) => mul(value, weighed[i]!))),
  );
  const ratio = select(less(norm, SMALLEST_NORM), 0, div(overlap, max(norm, SMALLEST_NORM)));
  return {
    shear,
    rest,
    entropicRate: named('omegaH', add(1, mul(sub(1, rate), ratio))),
    push: pushed.map((value, i) => sub(value, target[i]!)),
  };
}
