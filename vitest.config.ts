import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';

const [SOURCE, BUILD] = [resolve('src'), resolve('lib')];

/**
 * With BUILT set, as `npm test` has it, tests import the package's build wherever it has the module. Node then runs it as
 * it is, which traces kernels much faster than through the test runner's wrappers.
 */
const testTheBuild: Plugin = {
  name: 'test-the-build',
  enforce: 'pre',
  resolveId(id, importer) {
    const path = importer && id.startsWith('.') ? resolve(dirname(importer), id) : '';
    const built = BUILD + path.slice(SOURCE.length).replace(/\.ts$/, '.js');
    return path.startsWith(SOURCE) && existsSync(built) ? built : undefined;
  },
};

export default defineConfig({
  plugins: process.env.BUILT ? [testTheBuild] : [],
  test: {
    include: ['tests/**/*.test.ts'],
    setupFiles: ['tests/support/setup.ts'],
    server: { deps: { external: [/\/lib\/.*\.js$/] } },
    // Files share a process, so that each need not load the solver and warm it up again.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
