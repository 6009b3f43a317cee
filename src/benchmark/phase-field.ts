import type { Backend } from '../backend/backend.ts';
import { parseScenario } from '../scenario/parse.ts';
import type { Method, Scenario } from '../scenario/schema.ts';
import { bytesMoved, passesPerStep } from '../simulation/traffic.ts';
import { solverContestant, type SolverContestant } from './contestants.ts';
import { race, type RaceOptions } from './race.ts';

export const PHASE_FIELD_GRIDS = [
  { lattice: 'D2Q9', cells: [512, 512] },
  { lattice: 'D3Q19', cells: [64, 64, 64] },
  { lattice: 'D3Q27', cells: [64, 64, 64] },
] as const;

type Grid = (typeof PHASE_FIELD_GRIDS)[number];

interface StepResult {
  /** Million cell updates a second. */
  readonly mlups: number;
  readonly passes: number;
  readonly bytesMoved: number;
}

export interface PhaseFieldResult {
  readonly lattice: Grid['lattice'];
  readonly cells: readonly number[];
  readonly fused: StepResult;
  readonly plain: StepResult;
  /** The fused step's speed over the plain one's. */
  readonly ratio: number;
}

/** The air bubble at rest that Holzer et al. (2021) time, on a smaller grid. */
function bubbleAtRest({ lattice, cells }: Grid, streaming: Method['streaming']): Scenario {
  const [periodic, isFlat] = [{ kind: 'periodic' }, cells.length === 2];
  const shape = { kind: isFlat ? 'circle' : 'sphere', center: cells.map((n) => n / 2), radius: cells[0] / 4 };
  return parseScenario({
    version: 1,
    domain: { size: cells, cells },
    fluid: { viscosity: 0.53 / 3 },
    reference: { length: cells[0] / 2, speed: 0.01 },
    faces: {
      xMin: periodic,
      xMax: periodic,
      yMin: periodic,
      yMax: periodic,
      ...(!isFlat && { zMin: periodic, zMax: periodic }),
    },
    family: {
      kind: 'allen-cahn',
      densityRatio: 1000,
      viscosityRatio: 1000,
      surfaceTension: 1e-4,
      interfaceWidth: 5,
      regions: [{ shape }],
    },
    method: { lattice, streaming, latticeSpeed: 0.01 },
  });
}

export async function benchmarkPhaseField(
  backend: Backend,
  grid: Grid,
  options: RaceOptions,
): Promise<PhaseFieldResult> {
  const contestants: SolverContestant[] = [];
  try {
    for (const streaming of ['pull', 'two-step'] as const)
      contestants.push(await solverContestant(backend, bubbleAtRest(grid, streaming)));
    const speeds = await race(contestants, options);
    const [fused, plain] = await Promise.all(
      contestants.map(({ simulation }, index) =>
        simulation.use((solver) => ({
          mlups: speeds[index]!,
          passes: passesPerStep(solver),
          bytesMoved: bytesMoved(solver),
        })),
      ),
    );
    return { ...grid, fused: fused!, plain: plain!, ratio: fused!.mlups / plain!.mlups };
  } finally {
    for (const { simulation } of contestants) await simulation.dispose();
  }
}
