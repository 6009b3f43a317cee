// The two methods with which Adekanye et al. (2022) run gravity currents.
import type { Method } from './schema.ts';

export const CURRENT_MODELS = [
  {
    id: 'A',
    label: 'Model A',
    sentence: 'BGK with Smagorinsky’s model, and the fewest populations for the scalar: cheap.',
    source: 'Adekanye et al. (2022)',
  },
  {
    id: 'printed',
    label: 'Model A, as printed',
    sentence: 'With the paper’s own formula for the eddy viscosity, which slows the front on a coarse grid.',
    source: 'Adekanye et al. (2022)',
  },
  {
    id: 'B',
    label: 'Model B',
    sentence:
      'Cumulants for the flow and central moments for the scalar, with no eddy viscosity: accurate at the floor.',
    source: 'Adekanye et al. (2022)',
  },
] as const;

export type CurrentModel = (typeof CURRENT_MODELS)[number]['id'];

/** The root of the paper's C = 0.03. */
const CONSTANT = 0.1732;

/** The parametrised cumulant collision has no 2D form, so there B takes the plain one. */
export function currentMethod(model: CurrentModel, dimension: number): Partial<Method> {
  const isSpace = dimension === 3;
  if (model === 'B')
    return {
      collision: 'cumulant',
      cumulant: { variant: isSpace ? 'parametrised' : 'plain' },
      lattice: isSpace ? 'D3Q27' : 'D2Q9',
      equilibrium: 'standard',
      subgrid: 'none',
      scalarScheme: 'central-moment',
    };
  return {
    collision: 'bgk',
    lattice: isSpace ? 'D3Q19' : 'D2Q9',
    equilibrium: 'standard',
    subgrid: 'smagorinsky',
    smagorinsky: { constant: CONSTANT, norm: model === 'A' ? 'whole' : 'printed' },
    scalarScheme: 'no-rest',
  };
}
