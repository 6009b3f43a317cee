// Installs the packages when they are missing or the lockfile has changed, so that a fresh clone needs only one command.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const packagesIn = (path) => JSON.parse(readFileSync(path, 'utf8')).packages;
const RECORD = 'node_modules/.package-lock.json';

const installed = existsSync(RECORD) ? packagesIn(RECORD) : {};
const isOutdated = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) => path !== '' && !optional && installed[path]?.version !== version,
);
// No package here needs its install script, and skipping them skips this project's own build too.
if (isOutdated) execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
