import type { Backend } from '../backend/backend.ts';
import { STREAMING_PATTERNS } from '../lbm/streaming/index.ts';
import { reconcile } from '../scenario/compatibility.ts';
import { withMethod } from '../scenario/edits.ts';
import { problemsOf } from '../scenario/rules.ts';
import type { Method, Scenario } from '../scenario/schema.ts';
import { bytesMoved, passesPerStep } from '../simulation/traffic.ts';
import { backendRefusal } from '../simulation/transition.ts';
import { benchmarkScenario, copyContestant, solverContestant, type SolverContestant } from './contestants.ts';
import { race, type RaceOptions } from './race.ts';

export interface PatternResult {
  readonly streaming: Method['streaming'];
  readonly precision: Method['precision'];
  /** The one asked for, unless the pattern needs another. */
  readonly collision: Method['collision'];
  /** Million cell updates a second. */
  readonly mlups: number;
  readonly shareOfCopy: number;
  /** From the sizes of all the solver's buffers. */
  readonly bytesStored: number;
  /** By one bulk update. */
  readonly bytesMoved: number;
  readonly passes: number;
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
export const DEFAULT_CELLS_3D = [96, 64, 48] as const;
const IN_HALVES: readonly Method['streaming'][] = ['pull', 'aa', 'esoteric-pull', 'moment-pull'];
/** Contestants are all in memory at once, so a large field runs in heats, each against the same yardstick. */
const HEAT_SIZE = 5;

/**
 * The speed of each scenario, and what it costs. `yardstick` runs in every heat, and speeds are scaled by its changes,
 * so that heats can be compared on a machine whose load varies.
 */
export async function raceInHeats(
  backend: Backend,
  yardstick: SolverContestant,
  scenarios: readonly Scenario[],
  { onProgress, ...options }: RaceOptions,
  heatSize = HEAT_SIZE,
): Promise<{ yardstickMlups: number; results: PatternResult[] }> {
  const results: Omit<PatternResult, 'mlups'>[] = [];
  const paces: number[] = [];
  for (let first = 0; first < scenarios.length; first += heatSize) {
    const heat: SolverContestant[] = [];
    try {
      for (const scenario of scenarios.slice(first, first + heatSize)) {
        options.signal?.throwIfAborted();
        heat.push(await solverContestant(backend, scenario));
      }
      const report = (share: number): void => onProgress?.((first + share * heat.length) / scenarios.length);
      const [pace = NaN, ...speeds] = await race([yardstick, ...heat], { ...options, onProgress: report });
      paces.push(pace);
      for (const [index, { simulation, cells }] of heat.entries()) {
        const { streaming, precision, collision } = simulation.scenario.method;
        const costs = await simulation.use((solver) => ({
          bytesStored: solver.bytes / cells,
          bytesMoved: bytesMoved(solver),
          passes: passesPerStep(solver),
        }));
        results.push({ streaming, precision, collision, shareOfCopy: speeds[index]! / pace, ...costs });
      }
    } finally {
      for (const { simulation } of heat) await simulation.dispose();
    }
  }
  const yardstickMlups = paces.reduce((sum, pace) => sum + pace, 0) / paces.length;
  return {
    yardstickMlups,
    results: results.map((result) => ({ ...result, mlups: result.shareOfCopy * yardstickMlups })),
  };
}

/** The scenario with each pattern that this backend can run it with. With `adapting`, the rest of the method may give way. */
export function withEachPattern(backend: Backend, scenario: Scenario, adapting: boolean): Scenario[] {
  return STREAMING_PATTERNS.filter((pattern) => !backendRefusal(backend.info, pattern))
    .map(({ id }) => withMethod(scenario, { streaming: id }))
    .map((wanted) => (adapting ? withMethod(wanted, reconcile(wanted, 'streaming').changes ?? {}) : wanted))
    .filter((candidate) => problemsOf(candidate).length === 0);
}

export async function benchmarkPatterns(
  backend: Backend,
  cells: readonly number[],
  collision: Method['collision'],
  options: RaceOptions,
  only?: readonly Method['streaming'][],
): Promise<BenchmarkResult> {
  const base = benchmarkScenario(cells, {
    collision,
    ...(collision === 'kbc' && cells.length === 3 && { lattice: 'D3Q27' }),
  });
  const inSingles = withEachPattern(backend, base, true);
  const scenarios = [
    ...inSingles,
    ...inSingles
      .filter(({ method }) => IN_HALVES.includes(method.streaming))
      .map((scenario) => withMethod(scenario, { precision: 'f16' })),
  ].filter(({ method }) => only?.includes(method.streaming) ?? true);
  const copy = await copyContestant(backend, base);
  try {
    const { yardstickMlups, results } = await raceInHeats(backend, copy, scenarios, options);
    const { id, device, software } = backend.info;
    return {
      backend: id,
      adapter: device,
      software,
      cells,
      collision,
      copyMlups: yardstickMlups,
      patterns: results,
    };
  } finally {
    await copy.simulation.dispose();
  }
}
