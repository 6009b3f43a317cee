import { expect } from '@playwright/test';
import { withMethod } from '../src/scenario/edits.ts';
import { withResolution } from '../src/scenario/grid.ts';
import { encodeLink } from '../src/scenario/link.ts';
import { parseScenario } from '../src/scenario/parse.ts';
import { sceneScenario } from '../src/scenes/index.ts';
import { openCheckpoint } from '../src/simulation/checkpoint.ts';
import { rigCensus } from './faults-rig.ts';
import { test } from './lab.ts';

test.use({ viewport: { width: 900, height: 560 }, contextOptions: { reducedMotion: 'reduce' } });

const sized = (id, width) => withResolution(sceneScenario(id), width);
const HOME = sized('cavity', 48);

/** Waits until a step of the latest choice has been taken. A restart puts the count back, so it may take two. */
function settle({ page }) {
  return page.evaluate(async () => {
    const steps = () => Number(document.querySelector('[data-testid=steps]').textContent);
    for (;;) {
      const before = steps();
      dispatchEvent(new KeyboardEvent('keydown', { key: '.' }));
      for (let wait = 0; wait < 50 && steps() === before; wait++)
        await new Promise((resolve) => setTimeout(resolve, 20));
      if (steps() > before) return;
    }
  });
}

const visit = (scenario) => (page) =>
  page.evaluate(
    (hash) =>
      new Promise(
        (resolve) => (
          addEventListener('hashchange', () => resolve(), { once: true }),
          (location.hash = hash)
        ),
      ),
    encodeLink(scenario),
  );
const choose = (label, option) => (page) => page.getByLabel(label, { exact: true }).selectOption(option);

/** The page may be in the middle of a copy or a read, which holds a buffer for a moment. */
async function leanestCensus() {
  const counts = [];
  while (counts.push(window.census()) < 10) await new Promise((resolve) => setTimeout(resolve, 50));
  return counts.sort((a, b) => a.buffers - b.buffers)[0];
}

/** Takes a census at home after each round of switches. */
async function censuses(lab, rounds, switchesOf) {
  const { page } = lab;
  await page.addInitScript(rigCensus);
  await lab.openStill(HOME);
  const client = await page.context().newCDPSession(page);
  const all = [];
  for (let round = 0; round < rounds; round++) {
    for (const change of [...switchesOf(round), visit(HOME)]) {
      await change(page);
      await settle(lab);
    }
    // Old images are freed two frames late, and old kernels after a collection.
    for (let frame = 0; frame < 2; frame++) {
      await client.send('HeapProfiler.collectGarbage');
      await settle(lab);
    }
    const { usedSize, backingStorageSize } = await client.send('Runtime.getHeapUsage');
    const megabytes = Math.round((usedSize + backingStorageSize) / 1e4) / 100;
    all.push({ ...(await page.evaluate(leanestCensus)), megabytes });
    if (process.env.FIGURES) console.log(lab.backend, JSON.stringify(all.at(-1)));
  }
  await expect(page.getByRole('alert')).toHaveCount(0);
  return all;
}

function expectFlat([first, ...rest], megabytes) {
  for (const census of rest) {
    expect(census).toMatchObject({ buffers: first.buffers, textures: first.textures });
    expect(census.megabytes - first.megabytes).toBeLessThan(megabytes);
  }
}

test('a few switches leave nothing behind, and a rush of them ends on the last', async ({ lab, page }) => {
  const switches = [
    visit(sized('cylinder-wake', 60)),
    choose('Collision model', 'bgk'),
    choose('Resolution', { index: 1 }),
  ];
  expectFlat(await censuses(lab, 2, () => switches), 2);

  // Each choice comes a frame after the last, whose kernels are then still being compiled.
  const last = withMethod(sized('cylinder-wake', 100), { collision: 'mrt' });
  const rush = [
    sized('cavity', 64),
    withMethod(HOME, { collision: 'cumulant' }),
    sized('heated-cavity', 40),
    last,
  ];
  await page.evaluate(async (hashes) => {
    for (const hash of hashes) {
      location.hash = hash;
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    }
  }, rush.map(encodeLink));
  for (const id of ['kbc', 'bgk', 'regularized']) await choose('Collision model', id)(page);
  await settle(lab);
  const checkpoint = await lab.exported('Checkpoint');
  const { scenario } = openCheckpoint(checkpoint);
  expect([scenario.domain, scenario.method.collision], 'of the flow itself').toEqual([
    last.domain,
    'regularized',
  ]);
});

test('200 switches of scene, model and resolution leave buffers and heap flat @both @slow', async ({
  lab,
}) => {
  test.setTimeout(1_800_000);
  const all = await censuses(lab, 10, (round) => {
    // On the CPU, each round has grids and so kernels of its own. A software adapter would take too long over that.
    const more = lab.backend === 'cpu' ? round : 0;
    const wake = sized('cylinder-wake', 60 + 4 * more);
    return [
      visit(wake),
      ...['bgk', 'cumulant', 'mrt', 'trt'].map((id) => choose('Collision model', id)),
      ...[1, 2, 0].map((index) => choose('Resolution', { index })),
      choose('Streaming pattern', 'aa'),
      visit(parseScenario({ ...wake, compare: { method: { collision: 'bgk' } } })),
      choose('Collision model', 'regularized'),
      visit(sized('cubic-cavity', 12 + more)),
      choose('Collision model', 'bgk'),
      visit(sized('heated-cavity', 32 + 2 * more)),
      choose('Resolution', { index: 1 }),
      visit(sized('rising-bubble', 12 + more)),
      visit(sized('adaptive-cavity', 32)),
      visit(sized('settling-discs', 96)),
      visit(sized('pipeline-scour', 80)),
    ];
  });
  // The first rounds load code and fill the caches.
  expectFlat(all.slice(2), 4);
  if (lab.backend === 'cpu') expect(Math.max(...all.map(({ kernels }) => kernels))).toBeLessThan(300);
});
