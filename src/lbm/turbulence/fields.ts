import { add, div, mul, sqrt } from '../../kernel/real.ts';
import { magnitude } from '../differences.ts';
import type { FieldDefinition } from '../fields.ts';
import { strainAt } from './cell-strain.ts';
import { relaxationFit } from './effective-relaxation.ts';
import { meansAt, turbulentEnergy } from './means.ts';

/** In squares of the reference speed. Where there is less energy than this, nothing is left unresolved. */
const QUIET = 1e-6;

export const TURBULENCE_FIELDS = [
  {
    id: 'eddy-viscosity',
    label: 'Eddy viscosity',
    sentence:
      'What the subgrid model adds, in viscosities of the fluid. Above about 25, the model decides the flow.',
    source: 'Schneider (2015)',
    dimension: 'viscosity',
    needs: 'subgrid',
    value: (site, viscous) => strainAt(site, viscous).eddyViscosity,
  },
  {
    id: 'subgrid-constant',
    label: 'Subgrid coefficient',
    sentence: 'The constant Cₛ = √C in each cell, as damping or the dynamic model has set it.',
    source: '',
    dimension: 'number',
    needs: 'subgrid',
    value: (site, { model }) => sqrt(model.subgrid?.model.coefficient(site) ?? 0),
  },
  {
    id: 'effective-relaxation',
    label: 'Effective τ',
    sentence:
      'How much longer the relaxation time would have to be on cells three times as wide. Where it is negative, small eddies feed large ones.',
    source: 'Latt (2007)',
    dimension: 'number',
    needs: 'turbulence',
    value: (site) => div(...relaxationFit(site)),
  },
  {
    id: 'mean-velocity',
    label: 'Mean velocity',
    sentence: 'The size of the velocity’s running mean.',
    source: '',
    dimension: 'speed',
    needs: 'statistics',
    value: (site) => magnitude(meansAt(site).velocity),
  },
  {
    id: 'turbulent-energy',
    label: 'Turbulent energy',
    sentence: 'Half the mean square of the departure from the running mean.',
    source: '',
    dimension: 'squared speed',
    needs: 'statistics',
    value: (site) => turbulentEnergy(meansAt(site)),
  },
  {
    id: 'reynolds-stress',
    label: 'Reynolds stress',
    sentence: '⟨u′v′⟩: how fast the resolved eddies carry x-momentum upwards.',
    source: '',
    dimension: 'squared speed',
    needs: 'statistics',
    value: (site) => meansAt(site).reynoldsStress[1]!,
  },
  {
    id: 'resolved-share',
    label: 'Resolved share',
    sentence: 'An estimate of how much of the turbulent energy the grid holds. Aim for 0.8 or more.',
    source: 'Schneider (2015)',
    dimension: 'number',
    needs: 'statistics',
    alsoNeeds: 'subgrid',
    value(site) {
      const [means, speed] = [meansAt(site), site.k.parameter('speed')];
      const resolved = add(turbulentEnergy(means), mul(QUIET, speed, speed));
      return div(resolved, add(resolved, means.subgridEnergy));
    },
  },
] as const satisfies readonly FieldDefinition[];
