import { execFileSync } from 'node:child_process';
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

const knownOptions = execFileSync(process.execPath, ['--v8-options'], { encoding: 'utf8' });
/**
 * Tests trace thousands of kernels and run most of them briefly. Left alone, V8 spends as long on collecting the traces and
 * optimising the kernels as the tests take. Its options differ between versions.
 */
const V8_OPTIONS = [
  '--min-semi-space-size=64',
  '--max-semi-space-size=64',
  '--single-threaded-gc',
  '--interrupt-budget=1500000',
  '--max-optimized-bytecode-size=12000',
  '--wasm-tiering-budget=30000000',
].filter((option) => knownOptions.includes(`  ${option.split('=')[0]} (`));

export default defineConfig({
  plugins: process.env.BUILT ? [testTheBuild] : [],
  test: {
    include: ['tests/**/*.test.ts'],
    setupFiles: ['tests/support/setup.ts'],
    server: { deps: { external: [/\/lib\/.*\.js$/] } },
    // Files share a process, so that each need not load the solver and warm it up again.
    isolate: false,
    maxWorkers: 2,
    execArgv: V8_OPTIONS,
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
