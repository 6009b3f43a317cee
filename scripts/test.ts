import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, setPriority } from 'node:os';
import { ensureChromium } from './browser.ts';

// The command-line, package and browser tests use the build. Kernel tests borrow Chromium's adapter where there is no GPU.
const TESTS = ['npm run build', 'npx vitest run', 'npx playwright test'];
/** Nothing waits for these, so they run beside the tests, in the time that those leave idle. */
const CHECKS = ['npx tsc', 'npm run lint'];

const env = { ...process.env, CHROME_PATH: ensureChromium(), BUILT: '1' };
const failed: string[] = [];

/** After a failure anywhere, no further command starts. */
async function runInTurn(commands: readonly string[], priority?: number): Promise<void> {
  for (const command of commands) {
    if (failed.length > 0) return;
    console.log(`\n> ${command}`);
    const child = spawn(command, { shell: true, stdio: 'inherit', env });
    if (priority !== undefined && child.pid) setPriority(child.pid, priority);
    const [status] = await once(child, 'exit');
    if (status !== 0) failed.push(command);
  }
}

await Promise.all([runInTurn(TESTS), runInTurn(CHECKS, constants.priority.PRIORITY_LOW)]);
for (const command of failed) console.error(`\n"${command}" failed.`);
process.exitCode = failed.length > 0 ? 1 : 0;
