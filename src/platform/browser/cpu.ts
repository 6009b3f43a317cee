import { wrap } from 'comlink';
import { CpuBackend } from '../../backend/cpu/cpu-backend.ts';
import type { Engine } from '../../backend/cpu/engine.ts';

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
  worker.addEventListener('error', ({ message }) => {
    death = new Error(message || 'its worker could not be loaded');
    for (const reject of waiting) reject(death);
  });
  const answer = <Result>(call: Promise<Result>): Promise<Result> =>
    new Promise((resolve, reject) => {
      if (death) return reject(death);
      waiting.add(reject);
      void call.then(resolve, reject).finally(() => waiting.delete(reject));
    });
  return new CpuBackend(
    {
      load: (kernel, bytes) => answer(engine.load(kernel, bytes)),
      reserve: (address, bytes) => answer(engine.reserve(address, bytes)),
      write: (address, bytes) => answer(engine.write(address, bytes)),
      read: (address, bytes) => answer(engine.read(address, bytes)),
      run: (jobs) => answer(engine.run(jobs)),
      dispose: () => worker.terminate(),
    },
    threads,
  );
}
