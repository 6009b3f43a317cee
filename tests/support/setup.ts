// Runs before each test file. The files share their modules, so a hook in one of those would run only once.
import { afterAll, vi } from 'vitest';
import { closeBackends } from './backends.ts';

afterAll(async () => {
  vi.unstubAllGlobals();
  await closeBackends();
});
