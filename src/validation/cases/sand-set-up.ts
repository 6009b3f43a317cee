// What the cases of Morrison and Leder's (2018) sediment model share. Their units are the lattice's.
import type { ScenarioInput } from '../../scenario/schema.ts';
import { regression, type Check, type Run } from '../case.ts';
import { latticeScenario, WALL, type LatticeSetup } from './lattice-scenario.ts';

export const MORRISON = { kind: 'published', citation: 'Morrison and Leder (2018)' } as const;
export const PROTOTYPE = regression('Morrison and Leder (2018)');
export const CONSERVATION = { kind: 'exact', citation: 'Conservation of sand' } as const;
export const DIFFUSION = { kind: 'exact', citation: 'The advection-diffusion equation' } as const;
export const COUETTE = { kind: 'exact', citation: 'Plane Couette flow' } as const;
export const FLOOR_AND_ROOF = { yMin: WALL, yMax: WALL } as const;
export const VARIANTS = ['a', 'b'] as const;
export const SHARED = { group: 'particles', quick: false } as const;

export function sandy(
  steps: number,
  sediment: NonNullable<ScenarioInput['sediment']>,
  setup: Partial<LatticeSetup> & Pick<LatticeSetup, 'cells'>,
): Run {
  return {
    scenario: latticeScenario({
      viscosity: 0.1,
      speed: 0.05,
      method: { collision: 'kbc', walls: 'half-way', lattice: setup.cells.length === 2 ? 'D2Q9' : 'D3Q27' },
      sediment: { criticalStress: 1, settlingSpeed: 0, ...sediment },
      ...setup,
    }),
    steps,
  };
}

export function exactly(key: string, quantity: string, expected: number, source: Check['source']): Check {
  return { key, quantity, expected, tolerance: 0, source };
}
