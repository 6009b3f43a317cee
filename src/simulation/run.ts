import type { Divergence, Simulation } from './simulation.ts';

export interface RunOptions {
  /** Hears the number of steps done. */
  readonly onProgress?: (steps: number) => void;
  readonly signal?: AbortSignal;
}

/** Short enough for progress to look live, and for drivers that reset a GPU whose work takes long. */
const BATCH_MILLISECONDS = 100;

/** Takes steps in batches and waits for them. Stops early if the run diverges. */
export async function runSteps(
  simulation: Simulation,
  steps: number,
  { onProgress, signal }: RunOptions = {},
): Promise<Divergence | undefined> {
  for (let done = 0, batch = 2; done < steps;) {
    signal?.throwIfAborted();
    const count = Math.min(batch, steps - done);
    const started = performance.now();
    await simulation.step(count);
    done += count;
    const divergence = await simulation.poll(done === steps);
    if (divergence) return divergence;
    onProgress?.(done);
    batch = Math.ceil(count * Math.min(4, BATCH_MILLISECONDS / (performance.now() - started + 0.01)));
  }
  return undefined;
}

/** The number of steps from now that comes closest to a duration. */
export function stepsFor(simulation: Simulation, duration: number): number {
  return Math.round(duration / simulation.plan.units.time);
}
