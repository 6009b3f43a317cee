// Smagorinsky's model with van Driest's (1956) damping, in the two forms of Schneider (2015), Eqs. 4.21 and 4.24.
// `wall-damping.ts` has the kernels.
import { CONSTANT } from './smagorinsky.ts';
import { INTERVAL, storedCoefficient, type SubgridModel } from './subgrid.ts';

const FORMS = [
  {
    id: 'cubic',
    label: '1 − exp(−(y⁺/A⁺)³)',
    sentence: 'The eddy viscosity grows with the cube of the distance, as it does in measurements.',
    source: 'Schneider (2015), Eq. 4.24',
  },
  {
    id: 'fourth-power',
    label: '(1 − exp(−y⁺/A⁺))⁴',
    sentence: 'Damps more, and further from the wall.',
    source: 'Schneider (2015), Eq. 4.21',
  },
] as const;

export type DampingForm = (typeof FORMS)[number]['id'];

export const vanDriest: SubgridModel<'van-driest'> = {
  id: 'van-driest',
  label: 'Smagorinsky with van Driest damping',
  sentence: 'Fades the eddy viscosity out towards walls, where the shear is strong but eddies have no room.',
  source: 'van Driest (1956); Schneider (2015)',
  options: [
    CONSTANT,
    { kind: 'choice', key: 'form', label: 'Damping', choices: FORMS, default: 'cubic' },
    {
      kind: 'number',
      key: 'thickness',
      label: 'Damping length A⁺',
      sentence: 'In wall units.',
      min: 0.1,
      max: 1000,
      default: 25,
    },
    INTERVAL,
  ],
  coefficient: storedCoefficient,
  isStored: true,
};
