import type { Backend } from '../backend/backend.ts';
import { parseScenario } from '../scenario/parse.ts';
import { dipoleRun, FIRST_IMPACT, followingMesh } from '../validation/cases/dipole.ts';
import { solverContestant, type SolverContestant } from './contestants.ts';
import type { RaceOptions } from './race.ts';

export interface RefinementResult {
  readonly refinedSeconds: number;
  readonly uniformSeconds: number;
  readonly timeShare: number;
  readonly updateShare: number;
}

/** In steps of the base grid. */
const TURN = 32;
/** The first run is not timed: it compiles the kernels, and lets the JavaScript engine optimise the regridding. */
const RUNS = 2;

/**
 * The dipole up to its first impact, on three levels that follow it and on the uniform grid of the finest. Every regrid
 * is timed, and the starts are not. The two take turns, so that other load slows both alike.
 */
export async function benchmarkRefinement(
  backend: Backend,
  { onProgress, signal }: Omit<RaceOptions, 'seconds'>,
): Promise<RefinementResult> {
  const setups = [dipoleRun(FIRST_IMPACT, 1, followingMesh(3)), dipoleRun(FIRST_IMPACT, 4)];
  let result!: RefinementResult;
  for (let run = 0; run < RUNS; run++) {
    const contestants: SolverContestant[] = [];
    try {
      for (const { scenario } of setups)
        contestants.push(await solverContestant(backend, parseScenario(scenario)));
      const seconds = [0, 0];
      for (let done = 0; done < FIRST_IMPACT.steps; done += TURN) {
        signal?.throwIfAborted();
        for (const [index, contestant] of contestants.entries()) {
          const started = performance.now();
          await contestant.run((TURN * setups[index]!.steps) / FIRST_IMPACT.steps);
          seconds[index]! += (performance.now() - started) / 1000;
        }
        onProgress?.((run + done / FIRST_IMPACT.steps) / RUNS);
      }
      const [refinedSeconds = 0, uniformSeconds = 0] = seconds;
      const [refined = 0, uniform = 0] = contestants.map(({ simulation }) => simulation.updates);
      result = {
        refinedSeconds,
        uniformSeconds,
        timeShare: refinedSeconds / uniformSeconds,
        updateShare: refined / uniform,
      };
    } finally {
      for (const { simulation } of contestants) await simulation.dispose();
    }
  }
  return result;
}
