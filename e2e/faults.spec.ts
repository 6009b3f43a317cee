import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from '@playwright/test';
import sirv from 'sirv';
import { withResolution } from '../src/scenario/grid.ts';
import { encodeLink } from '../src/scenario/link.ts';
import { hangHelpers, limitWasmMemory } from '../tests/support/faults.ts';
import { asciiStl, boxMesh } from '../tests/support/meshes.ts';
import { rigGpu, rigVisibility, rigWorkers, rigWorkerScript } from './faults-rig.ts';
import { difference, small, test } from './lab.ts';

const WAKE = withResolution(small('cylinder-wake', { field: 'velocity', dye: false, tracers: false }), 80);
/** Below the notices. */
const LOWER_PART = [
  [0.02, 0.02],
  [0.98, 0.55],
];

test.use({ tolerated: /Recovering from|WebGL Device Lost/ });

/** Pauses the flow, and waits until the page has a copy of that very moment. */
async function pauseWithCopy(lab) {
  const { page } = lab;
  await lab.pause();
  await page.getByTestId('backend').click();
  const note = page.getByText('If it failed now');
  await expect(note).toContainText('resume from a copy');
  let last;
  await expect.poll(async () => last === (last = await note.textContent()), { intervals: [1500] }).toBe(true);
  await page.keyboard.press('Escape');
  return { steps: await lab.steps(), picture: await lab.picture(...LOWER_PART) };
}

async function expectResumed(lab, words, { steps, picture }) {
  await expect(lab.page.getByRole('alert')).toContainText(words);
  await expect(lab.page.getByRole('alert')).toContainText('resumes from a copy made at');
  await expect.poll(async () => difference(await lab.picture(...LOWER_PART), picture)).toBeLessThan(0.5);
  expect(await lab.steps()).toBe(steps);
  await lab.button('Dismiss').click();
}

async function expectToRunOn(lab) {
  await lab.button('Play').click();
  await lab.run(10);
}

const loseDevice = (page) => page.evaluate(() => window.gpuRig.devices.at(-1).destroy());
const killEngine = (page) => page.evaluate(() => window.killWorker('engine-worker'));

test('a refused buffer leaves the flow as it was, and a lost device is replaced, at last by the CPU @webgpu', async ({
  lab,
  page,
}) => {
  await page.addInitScript(rigGpu);
  await lab.open(WAKE);
  await lab.run(100);
  const moment = await pauseWithCopy(lab);

  await page.evaluate(() => (window.gpuRig.largest = 150_000));
  await page.getByLabel('Resolution').selectOption({ index: 1 });
  await expect(page.getByRole('alert')).toContainText('no memory for that change');
  await lab.expectScenario(({ domain }) => domain).toEqual(WAKE.domain);
  await page.evaluate(() => (window.gpuRig.largest = Infinity));
  await lab.button('Dismiss').click();
  expect(await page.evaluate(() => window.gpuRig.devices.length)).toBe(1);

  for (const words of ['started again', 'started again', 'now runs on the CPU']) {
    await loseDevice(page);
    await expectResumed(lab, words, moment);
  }
  await expect(page.getByTestId('backend')).toHaveText('CPU');
  await expectToRunOn(lab);
});

test('the flow outlives its worker, its canvas and an hour in a hidden tab', async ({ lab, page }) => {
  await page.addInitScript(rigWorkers);
  await page.addInitScript(rigVisibility);
  await lab.open({ ...WAKE, view: { ...WAKE.view, speed: 1 } });
  await lab.run(100);
  const moment = await pauseWithCopy(lab);
  await killEngine(page);
  await expectResumed(lab, 'The solver stopped working', moment);

  const canvas = await page.locator('.surface canvas').elementHandle();
  await canvas.evaluate((old) => old.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext());
  await expect(page.getByRole('alert')).toContainText('The picture was lost');
  await canvas.waitForElementState('hidden');
  await expect
    .poll(async () => difference(await lab.picture(...LOWER_PART), moment.picture))
    .toBeLessThan(0.5);
  await lab.button('Dismiss').click();
  await expectToRunOn(lab);

  await lab.drag([0.5, 0.2], [0.6, 0.4]);
  const saved = await page.evaluate(() => (window.setHidden(true), Object.values(localStorage).join()));
  expect(saved, 'hiding saves at once').toContain('"bodies":2');
  await lab.steady(() => lab.steps());
  const before = await lab.steps();
  const shown = await page.evaluate(async () => {
    const [start, rates] = [performance.now() + 3_600_000, []];
    const steps = document.querySelector('[data-testid=steps]');
    window.setHidden(false, 3_600_000);
    while (performance.now() - start < 1000) {
      await new Promise(requestAnimationFrame);
      rates.push(parseFloat(steps.parentElement.nextElementSibling.querySelector('dd').textContent));
    }
    return { steps: Number(steps.textContent), milliseconds: performance.now() - start, rates };
  });
  // At speed 1 the flow crosses the domain in 5 s. The read-out may have been up to a second behind.
  const perMillisecond = 80 / WAKE.method.latticeSpeed / 5000;
  expect(shown.steps - before).toBeLessThan(perMillisecond * (shown.milliseconds + 1000));
  expect(Math.min(...shown.rates), 'million updates a second').toBeGreaterThan(1e-3);
  await expect(page.getByText('The flow waited for you')).toBeVisible();
  await lab.run(10);
});

test.describe('with the flow at rest', () => {
  test.use({ contextOptions: { reducedMotion: 'reduce' } });

  test('denied storage and a dead model reader are told of, and cost no work', async ({ lab, page }) => {
    await page.addInitScript(() => {
      Storage.prototype.getItem = () => {
        throw new DOMException('Access is denied', 'SecurityError');
      };
      addEventListener('DOMContentLoaded', () => (Storage.prototype.setItem = Storage.prototype.getItem));
    });
    await lab.openStill(WAKE);
    await lab.drag([0.5, 0.2], [0.6, 0.4]);
    await expect(page.getByRole('alert')).toContainText('Your work is not being saved');
    await lab.expectScenario(({ bodies }) => bodies.length).toBe(2);

    // It ends itself, with no event, as it begins to read.
    await rigWorkerScript(
      page,
      'model-worker',
      () => (Blob.prototype.arrayBuffer = () => new Promise(() => setTimeout(close, 200))),
      { times: 1 },
    );
    await lab.openFile('block.stl', asciiStl(boxMesh([0, 0, 0], [4, 2, 1])));
    await expect(page.getByRole('dialog')).toContainText('The model reader has stopped');
    await lab.button('Try again').click();
    await expect(lab.button('Open the tunnel')).toBeEnabled();
    expect(lab.scenario().bodies).toHaveLength(2);
  });

  test.describe(() => {
    test.use({ tolerated: /Content Security Policy|Refused to/ });

    test('on a host that sends no headers, the page can reach no other origin and run no foreign code', async ({
      lab,
      page,
    }) => {
      const reached = [];
      const host = createServer(sirv('dist'));
      const other = createServer((request, response) => (reached.push(request.url), response.end()));
      const [home, elsewhere] = await Promise.all(
        [host, other].map(async (server) => {
          await once(server.listen(0, '127.0.0.1'), 'listening');
          return `http://127.0.0.1:${server.address().port}/`;
        }),
      );
      try {
        await page.goto(`${home}?backend=cpu${encodeLink(WAKE)}`);
        await expectToRunOn(lab);
        await lab.button('Pause').click();
        await page.evaluate((url) => {
          const add = (tag, properties) =>
            document.body.append(Object.assign(document.createElement(tag), properties));
          window.blocked = [];
          addEventListener('securitypolicyviolation', (event) =>
            window.blocked.push(`${event.effectiveDirective} ${event.blockedURI.replace(/^http.*/, 'url')}`),
          );
          fetch(url, { mode: 'no-cors' }).catch(() => undefined);
          for (const tag of ['img', 'script', 'iframe']) add(tag, { src: url });
          add('link', { rel: 'stylesheet', href: url });
          add('script', { textContent: 'window.hasRun = true' });
          setTimeout('window.hasRun = true');
        }, elsewhere);
        await expect
          .poll(() => page.evaluate(() => [...new Set(window.blocked)].sort()))
          .toEqual([
            'connect-src url',
            'frame-src url',
            'img-src url',
            'script-src eval',
            'script-src-elem inline',
            'script-src-elem url',
            'style-src-elem url',
          ]);
        expect(await page.evaluate(() => window.hasRun)).toBeUndefined();
        expect(reached).toEqual([]);
        await page.goto(`${elsewhere}visit`);
        expect(reached, 'the other server does answer this browser').toContain('/visit');
      } finally {
        for (const server of [host, other]) server.close().closeAllConnections();
      }
    });
  });

  test('a video goes on in a hidden tab with the same frames, and is kept when its worker dies @slow', async ({
    lab,
    page,
  }) => {
    await page.addInitScript(rigWorkers);
    await page.addInitScript(rigVisibility);
    await page.addInitScript(() => {
      const { encode } = VideoEncoder.prototype;
      VideoEncoder.prototype.encode = function (...args) {
        const canvas = document.querySelector('[role=dialog] canvas');
        if (window.recorded?.push(canvas.toDataURL()) === 2) window.interrupt?.();
        return encode.apply(this, args);
      };
    });
    await lab.openStill(WAKE);
    await lab.drawn();
    await lab.button('Export').click();
    await page.getByRole('menuitem', { name: 'Video' }).click();
    await lab.type('Length', '0.2');
    await lab.type('Steps a frame', '24');
    await page.getByLabel('Start the flow afresh').check();
    const record = async (prepare) => {
      await page.evaluate(() => (window.recorded = []));
      await page.evaluate(prepare);
      await Promise.all([page.waitForEvent('download'), lab.button('Record').click()]);
      return page.evaluate(() => window.recorded);
    };
    const inView = await record(() => undefined);
    const hidden = await record(() => void (window.interrupt = () => window.setHidden(true)));
    expect(new Set(inView).size).toBe(6);
    expect(hidden.map((frame) => inView.indexOf(frame))).toEqual([0, 1, 2, 3, 4, 5]);

    await page.evaluate(() => window.setHidden(false));
    expect(
      await record(() => void (window.interrupt = () => window.killWorker('engine-worker'))),
    ).toHaveLength(2);
    await expect(page.getByText('The solver stopped working, and the video ends there')).toBeVisible();
  });
});

test('with no new device to be had, a 3D flow moves to the CPU @webgpu @slow', async ({ lab, page }) => {
  await page.addInitScript(rigGpu);
  await page.goto(`./?backend=webgpu${encodeLink(withResolution(small('cubic-cavity'), 16))}`);
  await lab.run(5);
  await lab.pause();
  await page.evaluate(() => (window.gpuRig.hasAdapter = false));
  await loseDevice(page);
  await expect(page.getByRole('alert')).toContainText('The browser gave no new graphics device');
  await expect(page.locator('.surface canvas')).toHaveAttribute('data-quality', /\d/);
  await expectToRunOn(lab);
});

test('a scene that there is no memory for runs on a coarser grid @both @slow', async ({ lab, page }) => {
  if (lab.backend === 'webgpu') {
    await page.addInitScript(`(${rigGpu})(); gpuRig.largest = 2 ** 21;`);
  } else {
    await rigWorkerScript(page, 'engine-worker', limitWasmMemory);
  }
  const scenario = withResolution(small('cavity'), 400);
  await lab.open(scenario);
  await expect(page.getByRole('alert')).toContainText(
    /ran out of memory.*no memory for the grid of 400 × 400 cells. It runs on [12]\d\d ×/,
  );
  await lab.run(10);
  expect(lab.scenario().domain).toEqual(scenario.domain);
});

test('a helper that dies in a step is given up, and so at last is the solver, until Play @slow', async ({
  lab,
  page,
}) => {
  await page.addInitScript(rigWorkers);
  await page.addInitScript(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 }));
  await rigWorkerScript(page, 'engine-worker', hangHelpers);
  await page.goto(`./?backend=cpu${encodeLink(small('cavity'))}`);
  await expect(page.getByRole('alert')).toContainText('it now has one thread');
  await lab.run(10);

  await killEngine(page);
  await expect(page.getByRole('alert')).toContainText('Press Play to try again');
  await page.context().unrouteAll();
  await expectToRunOn(lab);
  await expect(page.getByRole('alert')).toContainText('The simulation runs again');
});
