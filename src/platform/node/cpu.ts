import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { CpuBackend } from '../../backend/cpu/cpu-backend.ts';
import { Engine } from '../../backend/cpu/engine.ts';

/** Past this, more threads only compete for memory bandwidth. */
const MOST_DEFAULT_THREADS = 8;
/** Long, since a false alarm on a busy machine would end a run of hours. */
const PATIENCE_MILLISECONDS = 30_000;

function defaultThreads(): number {
  return Math.min(availableParallelism(), MOST_DEFAULT_THREADS);
}

export async function createCpuBackend(threads = defaultThreads()): Promise<CpuBackend> {
  const helpers = Array.from({ length: threads - 1 }, startHelper);
  // The others take over the share of a helper that is gone, unless it was in the middle of one.
  for (const helper of helpers)
    helper.on('error', ({ message }: Error) =>
      process.emitWarning(`A helper thread has died, and the run goes on without it: ${message}`),
    );
  await Promise.allSettled(
    helpers.map((helper) => Promise.race([once(helper, 'online'), once(helper, 'exit')])),
  );
  // Idle helpers must not keep the process alive.
  for (const helper of helpers) helper.unref();
  return new CpuBackend(new Engine(helpers, PATIENCE_MILLISECONDS), threads);
}

function startHelper(): Worker {
  // The parent's flags may be ones that a worker refuses, such as --input-type.
  const options = { execArgv: [] };
  if (!import.meta.url.endsWith('.ts'))
    return new Worker(new URL('helper-thread.js', import.meta.url), options);
  // Run from source, the thread needs a TypeScript loader of its own.
  const parent = JSON.stringify(import.meta.url);
  const bootstrap = `require('node:module').createRequire(${parent})('tsx/cjs/api').require('./helper-thread.ts', ${parent})`;
  return new Worker(bootstrap, { ...options, eval: true });
}
