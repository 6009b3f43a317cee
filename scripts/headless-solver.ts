// Runs in a blank tab, for the page's benchmark. Node's WebGPU would be no fair yardstick: it spins while it waits.
import { findAdapter } from '../src/backend/webgpu/device.ts';
import { WebGpuBackend } from '../src/backend/webgpu/webgpu-backend.ts';
import { solverContestant } from '../src/benchmark/contestants.ts';
import { parseScenario } from '../src/scenario/parse.ts';

/** Long enough that the waits between batches do not count. */
const STEPS_A_BATCH = 64;

export async function headlessSolver(input: unknown): Promise<(seconds: number) => Promise<number>> {
  const backend = await WebGpuBackend.create((await findAdapter(navigator.gpu))!);
  const solver = await solverContestant(backend, parseScenario(input));
  await solver.run(STEPS_A_BATCH);
  return async function mlupsOver(seconds) {
    const started = performance.now();
    let steps = 0;
    for (; performance.now() - started < 1000 * seconds; steps += STEPS_A_BATCH)
      await solver.run(STEPS_A_BATCH);
    return (solver.cells * steps) / (performance.now() - started) / 1000;
  };
}
