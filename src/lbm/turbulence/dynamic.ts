// Germano et al. (1991) and Lilly (1992), as Premnath, Pattison and Banerjee (2013) use them. `germano.ts` has the kernels.
import { INTERVAL, storedCoefficient, type SubgridModel } from './subgrid.ts';

const AVERAGES = [
  {
    id: 'time',
    label: 'In time',
    sentence: 'Each cell keeps a running mean, which suits any geometry.',
    source: '',
  },
  {
    id: 'periodic',
    label: 'Along the periodic axes',
    sentence: 'For a flow that is statistically the same along them, as in a channel or a box.',
    source: 'Premnath et al. (2013)',
  },
] as const;

export const dynamic: SubgridModel<'dynamic'> = {
  id: 'dynamic',
  label: 'Dynamic Smagorinsky',
  sentence: 'Finds the constant from the smallest resolved eddies, so it fades in smooth flow and at walls.',
  source: 'Germano et al. (1991); Premnath et al. (2013)',
  options: [
    { kind: 'choice', key: 'averaging', label: 'Averaging', choices: AVERAGES, default: 'time' },
    {
      kind: 'number',
      key: 'memory',
      label: 'Memory',
      sentence: 'In reference lengths over the reference speed: about the life of a large eddy.',
      min: 0.001,
      max: 1000,
      default: 1,
      appliesTo: (_, { averaging }) => averaging === 'time',
    },
    INTERVAL,
  ],
  coefficient: storedCoefficient,
  isStored: true,
};
