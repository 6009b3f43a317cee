import type { Backend } from '../backend/backend.ts';
import { SUBGRID_CHOICES } from '../lbm/turbulence/index.ts';
import type { Method } from '../scenario/schema.ts';
import { benchmarkScenario, solverContestant, type SolverContestant } from './contestants.ts';
import { race, type RaceOptions } from './race.ts';

export interface SubgridResult {
  readonly lattice: string;
  readonly collision: string;
  readonly subgrid: string;
  /** Million cell updates a second. */
  readonly mlups: number;
  /** The time of a step over that of the same collision with no model, less 1. */
  readonly extraTime: number;
}

/** The page's recommendation, Schneider's, and the plainest. */
export const SUBGRID_COLLISIONS: readonly Method['collision'][] = ['cumulant', 'regularized', 'bgk'];
/** Those that are run with 27 velocities in 3D. */
const ON_FULL_LATTICE: readonly Method['collision'][] = ['cumulant', 'kbc'];

/** Each subgrid model as it comes, with pull. The renewals of a stored coefficient are timed with the steps. */
export async function benchmarkSubgrid(
  backend: Backend,
  cells: readonly number[],
  collision: Method['collision'],
  options: RaceOptions,
): Promise<SubgridResult[]> {
  const lattice = cells.length === 2 ? 'D2Q9' : ON_FULL_LATTICE.includes(collision) ? 'D3Q27' : 'D3Q19';
  const contestants: SolverContestant[] = [];
  try {
    for (const { id: subgrid } of SUBGRID_CHOICES)
      contestants.push(
        await solverContestant(backend, benchmarkScenario(cells, { lattice, collision, subgrid })),
      );
    const speeds = await race(contestants, options);
    return SUBGRID_CHOICES.map(({ id }, index) => ({
      lattice,
      collision,
      subgrid: id,
      mlups: speeds[index]!,
      extraTime: speeds[0]! / speeds[index]! - 1,
    }));
  } finally {
    for (const { simulation } of contestants) await simulation.dispose();
  }
}
