import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ensureChromium } from './browser.ts';

// The command-line, package and browser tests use the build. Kernel tests borrow Chromium's adapter where there is no GPU.
// The commands of one stage run side by side.
const STAGES = [['npm run lint', 'npx tsc', 'npm run build'], ['npx vitest run'], ['npx playwright test']];

const env = { ...process.env, CHROME_PATH: ensureChromium(), BUILT: '1' };

async function passes(command: string): Promise<boolean> {
  console.log(`\n> ${command}`);
  const [status] = await once(spawn(command, { shell: true, stdio: 'inherit', env }), 'exit');
  if (status !== 0) console.error(`\n"${command}" failed.`);
  return status === 0;
}

for (const stage of STAGES) {
  if ((await Promise.all(stage.map(passes))).includes(false)) process.exit(1);
}
