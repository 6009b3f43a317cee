import { spawnSync } from 'node:child_process';
import { ensureChromium } from './browser.ts';

// The command-line, package and browser tests use the build. Kernel tests borrow Chromium's adapter where there is no GPU.
const STAGES = ['npm run lint', 'npx tsc', 'npm run build', 'npx vitest run', 'npx playwright test'];

const env = { ...process.env, CHROME_PATH: ensureChromium() };
for (const command of STAGES) {
  console.log(`\n> ${command}`);
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit', env });
  if (status !== 0) process.exit(status ?? 1);
}
