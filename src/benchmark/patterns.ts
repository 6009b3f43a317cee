import type { Backend } from '../backend/backend.ts';
import { costOf } from '../kernel/count.ts';
import { STREAMING_PATTERNS } from '../lbm/streaming/index.ts';
import type { Method } from '../scenario/schema.ts';
import type { Solver } from '../simulation/solver.ts';
import { benchmarkScenario, copyContestant, solverContestant, type SolverContestant } from './contestants.ts';
import { race, type RaceOptions } from './race.ts';

export interface PatternResult {
  readonly streaming: string;
  /** Million cell updates a second. */
  readonly mlups: number;
  readonly shareOfCopy: number;
  /** From the sizes of all the solver's buffers. */
  readonly bytesStored: number;
  /** The loads and stores of one bulk update, counted in the generated kernels. */
  readonly bytesMoved: number;
}

export interface BenchmarkResult {
  readonly backend: string;
  readonly adapter: string;
  /** The adapter is emulated on the CPU, so the figures say nothing about a GPU. */
  readonly software: boolean;
  readonly cells: readonly number[];
  readonly collision: string;
  readonly copyMlups: number;
  readonly patterns: readonly PatternResult[];
}

export const DEFAULT_CELLS = [1024, 512] as const;

export function bytesMoved({ passes, store }: Solver): number {
  const bytes = passes
    .flatMap(({ streaming }) => streaming)
    .map(({ kernel: { program } }) => {
      if (program.domain.kind === 'list') return 0;
      const { bytesLoaded, bytesStored } = costOf(program);
      return program.domain.size.reduce((product, n) => product * n, bytesLoaded + bytesStored);
    });
  return bytes.reduce((sum, part) => sum + part) / passes.length / store.grid.cells;
}

export async function benchmarkPatterns(
  backend: Backend,
  cells: readonly number[],
  collision: Method['collision'],
  options: RaceOptions,
): Promise<BenchmarkResult> {
  const contestants: SolverContestant[] = [];
  try {
    contestants.push(await copyContestant(backend, cells));
    for (const { id } of STREAMING_PATTERNS) {
      contestants.push(
        await solverContestant(backend, benchmarkScenario(cells, { collision, streaming: id })),
      );
    }
    const [copyMlups = NaN, ...speeds] = await race(contestants, options);
    const patterns = contestants.slice(1).map(({ simulation, cells: count }, index) =>
      simulation.use((solver) => ({
        streaming: solver.plan.pattern.id,
        mlups: speeds[index]!,
        shareOfCopy: speeds[index]! / copyMlups,
        bytesStored: solver.bytes / count,
        bytesMoved: bytesMoved(solver),
      })),
    );
    const { id, device, software } = backend.info;
    return {
      backend: id,
      adapter: device,
      software,
      cells,
      collision,
      copyMlups,
      patterns: await Promise.all(patterns),
    };
  } finally {
    for (const { simulation } of contestants) await simulation.dispose();
  }
}
