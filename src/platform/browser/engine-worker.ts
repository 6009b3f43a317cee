import { expose } from 'comlink';
import { Engine } from '../../backend/cpu/engine.ts';
import { holdLifeline } from './lifeline.ts';

/** A false alarm costs the page only some seconds of its flow. */
const PATIENCE_MILLISECONDS = 5000;

// The worker's name carries its number of threads, so that the engine exists before the first message.
const helpers = Array.from(
  { length: Number(self.name) - 1 },
  () => new Worker(new URL('./helper-worker.ts', import.meta.url), { type: 'module' }),
);
expose(new Engine(helpers, PATIENCE_MILLISECONDS));
holdLifeline();
