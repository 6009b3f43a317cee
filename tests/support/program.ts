import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

/** It lasts until the end of the test file. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'eddylab-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs the built program, as a user would. `always` follows the words of each call. */
export function programIn(cwd, ...always) {
  return (...words) =>
    spawnSync(process.execPath, [resolve('lib/cli/main.js'), ...words, ...always], { cwd, encoding: 'utf8' });
}
