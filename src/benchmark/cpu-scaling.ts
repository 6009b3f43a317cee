import type { Backend } from '../backend/backend.ts';
import { benchmarkScenario, solverContestant } from './contestants.ts';
import { PlainJavaScriptSolver } from './plain-javascript.ts';
import { race, type RaceOptions } from './race.ts';

/** BGK with pull. Speeds are in million cell updates a second. */
export interface CpuScaling {
  readonly cells: readonly number[];
  readonly plainJavaScript: number;
  readonly oneThread: number;
  readonly twoThreads: number;
  /** One thread, on ten times the cells. */
  readonly largeGrid: number;
  readonly oneThreadOverJavaScript: number;
  readonly twoThreadsOverOne: number;
  readonly largeGridTimePerCell: number;
}

const CELLS = [600, 240] as const;

export async function benchmarkCpuScaling(
  createBackend: (threads: number) => Promise<Backend>,
  options: RaceOptions,
): Promise<CpuScaling> {
  const [single, double] = [await createBackend(1), await createBackend(2)];
  try {
    const scenario = benchmarkScenario(CELLS, { streaming: 'pull' });
    const large = benchmarkScenario(
      CELLS.map((n) => Math.round(n * Math.sqrt(10))),
      { streaming: 'pull' },
    );
    const contestants = [
      new PlainJavaScriptSolver(...CELLS),
      await solverContestant(single, scenario),
      await solverContestant(double, scenario),
      await solverContestant(single, large),
    ];
    const [plainJavaScript = NaN, oneThread = NaN, twoThreads = NaN, largeGrid = NaN] = await race(
      contestants,
      options,
    );
    return {
      cells: CELLS,
      plainJavaScript,
      oneThread,
      twoThreads,
      largeGrid,
      oneThreadOverJavaScript: oneThread / plainJavaScript,
      twoThreadsOverOne: twoThreads / oneThread,
      largeGridTimePerCell: oneThread / largeGrid,
    };
  } finally {
    single.dispose();
    double.dispose();
  }
}
