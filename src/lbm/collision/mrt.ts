// Relaxation of raw moments. The bases are those of Geier et al. (2015), Appendices B and C.
import type { Lattice } from '../lattice.ts';
import type { RateSetting } from '../options.ts';
import { entryOf, type RegistryEntry } from '../registry.ts';
import { orthogonalBasis, standardBasis, weightedBasis, type Basis } from './basis.ts';
import { collideInMoments } from './calculus.ts';
import { lowMomentsByAxes } from './chimera.ts';
import type { CollisionModel } from './collision.ts';
import { FORCING, type Forcing } from './forcing.ts';
import { GALILEAN, rateOptions, ratesFor } from './rates.ts';

interface Variant extends RegistryEntry {
  basis(lattice: Lattice): Basis;
  /** For a published model: the lattices that it has, with its rates. It relaxes towards the polynomial equilibrium. */
  readonly published?: Partial<Record<Lattice['id'], Readonly<Record<string, RateSetting>>>>;
}

const VARIANTS: readonly Variant[] = [
  {
    id: 'lallemand-luo',
    label: 'Lallemand–Luo',
    sentence: 'The classic model on D2Q9: orthogonal moments, with rates chosen for stability.',
    source: 'Lallemand and Luo (2000)',
    basis: orthogonalBasis,
    published: { D2Q9: { bulk: 1.4, omega3: 1.2, omega7: 1.4 } },
  },
  {
    id: 'dhumieres',
    label: 'd’Humières',
    sentence: 'The classic model on D3Q15 and D3Q19, with the equilibrium of BGK and the paper’s rates.',
    source: 'd’Humières et al. (2002)',
    basis: orthogonalBasis,
    published: {
      D3Q15: { bulk: 1.6, omega3: 1.6, omega5: 1.2, omega7: 1.2 },
      D3Q19: { bulk: 1.19, omega3: 1.2, omega4: 1.98, omega6: 1.4, omega7: 1.4 },
    },
  },
  {
    id: 'orthogonal',
    label: 'Orthogonal',
    sentence:
      'Moments that are orthogonal over the velocities, relaxed towards those of Maxwell’s distribution.',
    source: 'Geier et al. (2015), Appendix B',
    basis: orthogonalBasis,
  },
  {
    id: 'weighted',
    label: 'Weighted orthogonal',
    sentence:
      'Moments that are orthogonal under the lattice’s weights, which adds no false viscosity at rest.',
    source: 'Geier et al. (2015), Appendix B',
    basis: weightedBasis,
  },
  {
    id: 'plain',
    label: 'Not orthogonal',
    sentence: 'The raw moments as they come, which damps short waves too much in 3D.',
    source: 'Geier et al. (2015), Appendix C',
    basis: standardBasis,
  },
];

export const mrt: CollisionModel<'mrt'> = {
  id: 'mrt',
  label: 'Multiple relaxation times (MRT)',
  sentence: 'Gives each moment its own rate, so that noise can be damped without changing the viscosity.',
  source: 'Lallemand and Luo (2000)',
  options: [
    {
      kind: 'choice',
      key: 'variant',
      label: 'Variant',
      choices: VARIANTS,
      leads: true,
      default: ({ id }) => VARIANTS.find(({ published }) => published?.[id])?.id ?? 'weighted',
    },
    ...rateOptions(
      (key, { id }, { variant }) => entryOf(VARIANTS, String(variant)).published?.[id]?.[key] ?? 'pinned',
    ),
    GALILEAN,
    FORCING,
  ],
  equilibria: ['standard', 'incompressible', 'product'],
  lowMoments: lowMomentsByAxes,

  collide(cell, f) {
    const { variant, forcing, galilean } = cell.settings;
    const { basis: basisOn, published } = entryOf(VARIANTS, String(variant));
    const basis = basisOn(cell.lattice);
    return collideInMoments(cell.fluid, f, {
      space: 'raw',
      basis,
      rates: ratesFor(cell, basis),
      storage: cell.storage,
      equilibrium: cell.equilibrium === 'product' ? 'maxwellian' : published ? 'discrete' : 'truncated',
      forcing: forcing as Forcing,
      galilean: galilean === true,
    });
  },

  refusal({ lattice, settings, equilibrium }) {
    const { label, published } = entryOf(VARIANTS, String(settings.variant));
    if (published && !published[lattice.id])
      return {
        reason: `The ${label} variant exists only on ${Object.keys(published).join(' and ')}, not on ${lattice.id}.`,
      };
    if (settings.galilean && equilibrium !== 'product') {
      const reason = 'The Galilean correction of MRT needs the full Maxwellian as its equilibrium.';
      return { reason, remedy: { equilibrium: 'product' } };
    }
    return undefined;
  },
};
