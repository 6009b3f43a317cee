// Compiles the shaders of the scenes named, or of all, in Firefox, and compares a short run there with Chromium's.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { createCpuBackend } from '../src/platform/node/cpu.ts';
import { runTrial } from '../tests/firefox/tour.ts';
import { trialsOf, type Trial } from '../tests/firefox/trials.ts';
import { disagreements, gapsBetween, largestGapOf, type State } from '../tests/support/state.ts';
import { ensureChromium, SOFTWARE_WEBGPU_FLAGS } from './browser.ts';
import { findFirefox, HOW_TO_GET_FIREFOX, launchFirefox } from './firefox.ts';
import { scenesNamed } from './lesson-files.ts';

/** A page of either browser. */
interface Tab {
  goto(address: string): Promise<unknown>;
  evaluate(code: string): Promise<unknown>;
}

async function runIn(tab: Tab, trial: Trial) {
  const { packed, ...rest } = JSON.parse(
    (await tab.evaluate(`runInBrowser(${JSON.stringify(trial)})`)) as string,
  );
  const state: State = {};
  for (const [part, text] of packed)
    state[part] = Array.from(new Float32Array(new Uint8Array(Buffer.from(text, 'base64')).buffer));
  return { ...rest, state };
}

async function runOnCpu(trial: Trial): Promise<State> {
  const backend = await createCpuBackend(1);
  return runTrial(backend, trial).finally(() => backend.dispose());
}

/** The cells of its row in the table. */
async function check(trial: Trial, inFirefox: Tab, inChromium: Tab): Promise<(string | number)[]> {
  const { precision } = trial.scenario.method;
  const { info, shaders, withHalves, state } = await runIn(inFirefox, trial);
  if (precision === 'f16' && !info.nativeHalves)
    throw new Error(`Firefox has no shader-f16 on ${info.device}.`);
  const short = { ...trial, tours: false };
  const references = {
    Chromium: (await runIn(inChromium, short)).state,
    ...(precision === 'f16' && { 'the CPU': await runOnCpu(short) }),
  };
  const [fromChromium, fromCpu = ''] = Object.entries(references).map(([name, reference]) => {
    const gaps = gapsBetween(reference, state);
    const wrong = disagreements(gaps, precision);
    if (wrong.length > 0) throw new Error(`It differs from ${name}: ${JSON.stringify(wrong)}`);
    return largestGapOf(gaps).toExponential(1);
  });
  return [shaders, withHalves, fromChromium, fromCpu];
}

const firefoxPath = findFirefox();
if (!firefoxPath) {
  console.error(`No Firefox was found. ${HOW_TO_GET_FIREFOX}`);
  process.exit(1);
}
const trials = scenesNamed(process.argv.slice(2)).flatMap((scene) =>
  trialsOf(scene, Boolean(process.env.THOROUGH)),
);
const outDir = mkdtempSync(join(tmpdir(), 'eddylab-firefox-'));
const site = {
  configFile: false,
  root: 'tests/firefox',
  logLevel: 'error',
  worker: { format: 'es' },
  build: { outDir, emptyOutDir: true },
} as const;
await build(site);
const server = await preview({ ...site, preview: { port: Number(process.env.PORT ?? 4183) } });
const browsers = [
  await launchFirefox(firefoxPath),
  await chromium.launch({ executablePath: ensureChromium(), args: SOFTWARE_WEBGPU_FLAGS }),
] as const;
try {
  const [inFirefox, inChromium] = [await browsers[0].newPage(), await browsers[1].newPage()];
  for (const tab of [inFirefox, inChromium]) await tab.goto(server.resolvedUrls!.local[0]!);
  if (!(await inFirefox.evaluate('navigator.gpu?.requestAdapter().then(Boolean)')))
    throw new Error(`This Firefox offers no WebGPU adapter. ${HOW_TO_GET_FIREFOX}`);
  console.log('| Run | Shaders | With native halves | From Chromium | From the CPU | Seconds |');
  console.log('| --- | --- | --- | --- | --- | --- |');
  let failures = 0;
  for (const trial of trials) {
    const began = performance.now();
    const cells = await check(trial, inFirefox, inChromium).catch((error: Error) => {
      failures++;
      return [`FAILED: ${error.message}`];
    });
    console.log(`| ${[trial.name, ...cells, Math.round((performance.now() - began) / 1000)].join(' | ')} |`);
  }
  console.error(failures === 0 ? `All ${trials.length} runs compile and agree.` : `${failures} runs failed.`);
  process.exitCode = Number(failures > 0);
} finally {
  await Promise.all([...browsers, server].map((each) => each.close()));
  rmSync(outDir, { recursive: true });
}
