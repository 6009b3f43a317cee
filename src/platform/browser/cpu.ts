import { wrap } from 'comlink';
import { CpuBackend } from '../../backend/cpu/cpu-backend.ts';
import type { Engine } from '../../backend/cpu/engine.ts';
import { watchWorker } from './lifeline.ts';

const MOST_THREADS = 8;

/** Threads need shared memory, which only cross-origin-isolated pages have. Larger machines keep a core for drawing. */
export function availableThreads(): number {
  if (!crossOriginIsolated) return 1;
  const cores = navigator.hardwareConcurrency || 1;
  return Math.min(cores > 2 ? cores - 1 : cores, MOST_THREADS);
}

export function createCpuBackend(threads = availableThreads()): CpuBackend {
  const worker = new Worker(new URL('./engine-worker.ts', import.meta.url), {
    type: 'module',
    name: String(threads),
  });
  const engine = wrap<Engine>(worker);
  // A worker that has died answers nothing, so its death rejects whatever is waiting.
  const waiting = new Set<(reason: Error) => void>();
  let death: Error | undefined;
  const die = (error: Error): void => {
    death = backend.fail(error);
    for (const reject of waiting) reject(death);
  };
  const end = watchWorker(worker, die);
  const answer = <Result>(call: Promise<Result>): Promise<Result> =>
    new Promise((resolve, reject) => {
      if (death) return reject(death);
      waiting.add(reject);
      void call.then(resolve, reject).finally(() => waiting.delete(reject));
    });
  const backend = new CpuBackend(
    {
      load: (kernel, bytes) => answer(engine.load(kernel, bytes)),
      unload: (kernel) => answer(engine.unload(kernel)),
      reserve: (buffer, bytes) => answer(engine.reserve(buffer, bytes)),
      write: (buffer, offset, bytes) => answer(engine.write(buffer, offset, bytes)),
      read: (buffer, offset, bytes) => answer(engine.read(buffer, offset, bytes)),
      run: (jobs, buffers) => answer(engine.run(jobs, buffers)),
      dispose() {
        end();
        die(new Error('It has been shut down.'));
      },
    },
    threads,
  );
  return backend;
}
