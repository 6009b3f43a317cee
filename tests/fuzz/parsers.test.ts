import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BackendError } from '../../src/backend/backend.ts';
import { InputError } from '../../src/scenario/errors.ts';
import { mutationsOf } from './mutations.ts';
import { TARGETS } from './targets.ts';

const REPEATS = process.env.THOROUGH ? 25 : 1;
const SEED = Number(process.env.FUZZ_SEED ?? 1);

test.each(TARGETS)('a mutated $name gives a result or a named error', async ({ samples, runs, read }) => {
  await fc.assert(
    fc.asyncProperty(mutationsOf(samples), async ({ sample, edits }) => {
      try {
        await read(samples[sample], edits);
      } catch (error) {
        if (!(error instanceof InputError || error instanceof BackendError)) throw error;
        expect(error.message).toMatch(/^[^]{10,4000}$/);
      }
    }),
    { seed: SEED, numRuns: REPEATS * runs },
  );
});

// Were a sample refused as it is, its mutations would prove little. Those that start a run have their own test.
test.each(TARGETS.filter(({ name }) => !/checkpoint|started|link|scenario, by value/.test(name)))(
  'the samples for $name are sound',
  async ({ samples, read }) => {
    for (const sample of samples) await read(sample, []);
  },
);
