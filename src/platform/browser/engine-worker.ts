import { expose } from 'comlink';
import { Engine } from '../../backend/cpu/engine.ts';

// The worker's name carries its number of threads, so that the engine exists before the first message.
const helpers = Array.from(
  { length: Number(self.name) - 1 },
  () => new Worker(new URL('./helper-worker.ts', import.meta.url), { type: 'module' }),
);
expose(new Engine(helpers));
