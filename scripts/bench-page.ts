// The built page on WebGPU against the same scene with no page, and the main thread's longest task while drawing.
import { chromium, type Page } from '@playwright/test';
import { build, preview, type Rollup } from 'vite';
import { describeBackend, table } from '../src/cli/terminal.ts';
import { createWebGpuBackend } from '../src/platform/node/webgpu.ts';
import { encodeLink } from '../src/scenario/link.ts';
import { parseScenario } from '../src/scenario/parse.ts';
import { sceneScenario, SCENES } from '../src/scenes/index.ts';
import { ensureChromium, SOFTWARE_WEBGPU_FLAGS } from './browser.ts';

const CELLS = [1024, 512] as const;
const VIEWPORT = { width: 1280, height: 720 };
const TURNS = 3;
const SECONDS = { settling: 5, page: 10, headless: 5 } as const;
const STROKES = { count: 4, moves: 40 } as const;

const opening = sceneScenario(SCENES[0]!.id);
const height = opening.domain.size[1]!;
const scenario = parseScenario({
  ...opening,
  domain: { size: [(height * CELLS[0]) / CELLS[1], height], cells: CELLS },
});

interface Watch {
  pictures: number;
  /** Of each new count of steps. */
  counts: { at: number; steps: number; pictures: number }[];
  longTasks: number[];
}

/** Runs in the page. */
function watch(): void {
  const seen: Watch = { pictures: 0, counts: [], longTasks: [] };
  Object.assign(window, { seen });
  const { getCurrentTexture } = GPUCanvasContext.prototype;
  GPUCanvasContext.prototype.getCurrentTexture = function () {
    seen.pictures++;
    return getCurrentTexture.call(this);
  };
  const counter = document.querySelector('[data-testid=steps]')!;
  new MutationObserver(() =>
    seen.counts.push({ at: performance.now(), steps: Number(counter.textContent), pictures: seen.pictures }),
  ).observe(counter, { characterData: true, childList: true, subtree: true });
  new PerformanceObserver((list) =>
    seen.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: 'longtask' });
}

/** What the page did during an action. */
async function during(
  page: Page,
  action: () => Promise<void>,
): Promise<{ mlups: number; frames: number; longTasks: number[] }> {
  await page.evaluate('seen.counts = []; seen.longTasks = []');
  await action();
  const { counts, longTasks } = await page.evaluate<Watch>('seen');
  const [first, last] = [counts[0]!, counts.at(-1)!];
  return {
    mlups: (CELLS[0] * CELLS[1] * (last.steps - first.steps)) / (last.at - first.at) / 1000,
    frames: (1000 * (last.pictures - first.pictures)) / (last.at - first.at),
    longTasks,
  };
}

/** Waves right across the domain, each over the last. */
async function draw(page: Page): Promise<void> {
  const box = (await page.getByTestId('domain').boundingBox())!;
  await page.keyboard.press('b');
  for (let stroke = 0; stroke < STROKES.count; stroke++) {
    for (let move = 0; move <= STROKES.moves; move++) {
      const along = move / STROKES.moves;
      const across = 0.35 + 0.1 * stroke + 0.12 * Math.sin(12 * along + 2 * stroke);
      await page.mouse.move(box.x + (0.3 + 0.6 * along) * box.width, box.y + across * box.height);
      if (move === 0) await page.mouse.down();
      await page.waitForTimeout(20);
    }
    await page.mouse.up();
  }
  await page.waitForTimeout(1000);
  const drawn = (await page.locator('[data-body]').count()) - scenario.bodies.length;
  if (drawn !== STROKES.count) throw new Error(`Only ${drawn} of ${STROKES.count} strokes were drawn.`);
}

/** A function that times the solver in a tab of its own. */
async function headlessIn(tab: Page, origin: string): Promise<(seconds: number) => Promise<number>> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, lib: { entry: 'scripts/headless-solver.ts', name: 'bench', formats: ['iife'] } },
  })) as [Rollup.RollupOutput];
  await tab.route('**/blank', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await tab.goto(`${origin}blank`);
  await tab.addScriptTag({ content: output[0].code });
  const timer = await tab.evaluateHandle<(seconds: number) => Promise<number>>(
    `bench.headlessSolver(${JSON.stringify(scenario)})`,
  );
  return (seconds) => timer.evaluate((mlupsOver, duration) => mlupsOver(duration), seconds);
}

// Only to learn whether there is a GPU.
const backend = await createWebGpuBackend();
const server = await preview({ logLevel: 'warn', preview: { port: 4183 } });
const browser = await chromium.launch({
  executablePath: ensureChromium(),
  args: backend.info.software ? SOFTWARE_WEBGPU_FLAGS : ['--enable-unsafe-webgpu', '--enable-gpu'],
});
try {
  const headless = await headlessIn(await browser.newPage(), server.resolvedUrls!.local[0]!);
  const page = await browser.newPage({ viewport: VIEWPORT, serviceWorkers: 'block' });
  const press = (name: string): Promise<void> => page.getByRole('button', { name, exact: true }).click();
  const wait = (seconds: number): Promise<void> => page.waitForTimeout(1000 * seconds);
  await page.goto(`${server.resolvedUrls!.local[0]}?backend=webgpu${encodeLink(scenario)}`);
  await page.waitForFunction(
    () => Number(document.querySelector('[data-testid=steps]')?.textContent) > 20,
    undefined,
    { timeout: 0 },
  );
  await page.evaluate(watch);

  const rows = [['Turn', 'Page', 'Headless', 'Share', 'Frames a second']];
  for (let turn = 1; turn <= TURNS; turn++) {
    await wait(SECONDS.settling);
    const { mlups, frames } = await during(page, () => wait(SECONDS.page));
    await press('Pause');
    await wait(SECONDS.settling / 2);
    const alone = await headless(SECONDS.headless);
    await press('Play');
    rows.push([String(turn), ...[mlups, alone, mlups / alone, frames].map((value) => value.toFixed(2))]);
  }
  console.log(`${describeBackend(backend.info)}\n\n${CELLS.join(' × ')} cells, in million updates a second`);
  console.log(table(rows));

  const { frames, longTasks } = await during(page, () => draw(page));
  const longest = longTasks.length > 0 ? `${Math.max(...longTasks)} ms` : 'under 50 ms';
  console.log(
    `\nWhile drawing: ${frames.toFixed(1)} frames a second. ${longTasks.length} tasks pass 50 ms, and the longest is ${longest}.`,
  );
} finally {
  await browser.close();
  await server.close();
  backend.dispose();
}
