// Smagorinsky (1963), with the constant of Schneider (2015), section 4.2.
import { mul, type Real } from '../../kernel/real.ts';
import type { Option } from '../options.ts';
import type { Site } from '../site.ts';
import { subgridParameter, type SubgridModel } from './subgrid.ts';

export const CONSTANT: Option = {
  kind: 'number',
  key: 'constant',
  label: 'Constant Cₛ',
  sentence: 'The mixing length in cells. Theory gives about 0.18; flows with walls do better with 0.1.',
  min: 0,
  max: 1,
  default: 0.1,
};

const NORMS = [
  {
    id: 'shear',
    label: 'Shear only',
    sentence: 'Sound adds no eddy viscosity.',
    source: 'Smagorinsky (1963)',
  },
  {
    id: 'whole',
    label: 'Whole stress',
    sentence: 'Compression counts too, as in most lattice Boltzmann papers.',
    source: 'Hou et al. (1996)',
  },
  {
    id: 'printed',
    label: 'Adekanye’s formula, as printed',
    sentence:
      'It does not solve Smagorinsky’s equation, and gives scalars 1/(3Cₛ²) times the eddy viscosity. It over-damps.',
    source: 'Adekanye et al. (2022), Eqs. 32-35',
  },
] as const;

export function squaredConstant({ k }: Site): Real {
  const constant = k.parameter(subgridParameter(CONSTANT.key));
  return mul(constant, constant);
}

export const smagorinsky: SubgridModel<'smagorinsky'> = {
  id: 'smagorinsky',
  label: 'Smagorinsky',
  sentence: 'Adds viscosity where the fluid is sheared, in place of the eddies that are smaller than a cell.',
  source: 'Smagorinsky (1963)',
  options: [CONSTANT, { kind: 'choice', key: 'norm', label: 'Strain', choices: NORMS, default: 'shear' }],
  coefficient: squaredConstant,
};
