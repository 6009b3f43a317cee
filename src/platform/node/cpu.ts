import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { CpuBackend } from '../../backend/cpu/cpu-backend.ts';
import { Engine } from '../../backend/cpu/engine.ts';

/** Past this, more threads only compete for memory bandwidth. */
const MOST_DEFAULT_THREADS = 8;

export function defaultThreads(): number {
  return Math.min(availableParallelism(), MOST_DEFAULT_THREADS);
}

export async function createCpuBackend(threads = defaultThreads()): Promise<CpuBackend> {
  const helpers = Array.from({ length: threads - 1 }, startHelper);
  await Promise.all(helpers.map((helper) => once(helper, 'online')));
  // Idle helpers must not keep the process alive.
  for (const helper of helpers) helper.unref();
  return new CpuBackend(new Engine(helpers), threads);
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
