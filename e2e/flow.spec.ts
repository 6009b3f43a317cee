import { expect } from '@playwright/test';
import sirv from 'sirv';
import { FIELDS } from '../src/lbm/fields.ts';
import { encodeLink } from '../src/scenario/link.ts';
import { withReynolds } from '../src/scenario/units.ts';
import { SCENES } from '../src/scenes/index.ts';
import { difference, slow, small, test } from './lab.ts';
import { watchReadBacks } from './read-backs.ts';
import { serveUnderPath } from './sub-path.ts';

test.describe('with all the threads and frames that the browser has', () => {
  test.use({ isModestDevice: false });

  test('the bare address opens on a wake that sheds, on a backend that says why it was chosen', async ({
    lab,
    page,
  }) => {
    await page.goto('./');
    await lab.run(1);
    await expect(page.getByLabel('Scene')).toHaveValue('cylinder-wake');
    for (const name of ['Collision model', 'Streaming pattern', 'Field', 'Reynolds number'])
      await expect(page.getByLabel(name)).toHaveCount(1);
    await lab.expectScenario(({ title }) => title).toBe('Cylinder wake');

    await lab.drawn();
    const first = await lab.picture();
    // Within two shedding cycles, the lift has swung well to both sides.
    await lab.run(3200);
    expect(difference(first, await lab.picture())).toBeGreaterThan(1);
    const lift = (await lab.exported('Force history (CSV)'))
      .toString()
      .trim()
      .split('\n')
      .slice(50, 250)
      .map((row) => Number(row.split(',').at(-1)));
    expect(Math.min(Math.max(...lift), -Math.min(...lift))).toBeGreaterThan(0.25);

    const hasAdapter = await page.evaluate(async () => Boolean(await navigator.gpu?.requestAdapter()));
    await page.getByTestId('backend').click();
    await expect(page.getByRole('dialog')).toContainText(
      hasAdapter ? /WebGPU/ : /CPU: WebAssembly SIMD, \d+ threads?This browser (has|offers) no WebGPU/,
    );
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  });

  test('the site works under a sub-path of a plain server, on one thread', async ({ lab, page }) => {
    const server = await serveUnderPath(sirv('dist'));
    try {
      await page.goto(`${server.address}?backend=cpu${encodeLink(slow('cylinder-wake'))}`);
      await lab.run(50);
      await lab.button('Plots').click();
      await expect(page.getByRole('img', { name: 'Coefficient against Time (s)' })).toBeVisible();
      await expect(page.getByTestId('backend')).toHaveAttribute('title', /one thread/);
    } finally {
      server.stop();
    }
  });
});

test('a software adapter is passed over unless it is asked for @webgpu', async ({ lab, page }) => {
  await page.goto('./');
  await lab.run(1);
  await expect(page.getByTestId('backend')).toHaveAttribute('title', /emulated in software/);
  await expect(page.getByTestId('backend')).toHaveText('CPU');
});

test('the canvas changes over time, the fields differ, and pause and step hold it @both', async ({
  lab,
  page,
}) => {
  await lab.open(small('cylinder-wake'));
  await expect(page.getByTestId('backend')).toHaveText(lab.backend === 'cpu' ? 'CPU' : 'WebGPU (software)');
  const early = await lab.picture();
  await lab.run(500);
  await lab.pause();
  expect(difference(early, await lab.picture())).toBeGreaterThan(1);

  const pictures = [];
  const legends = new Set();
  const fields = FIELDS.filter(({ needs }) => !needs || needs === 'one density');
  for (const { id } of fields) {
    await page.getByLabel('Field').selectOption(id);
    // The last field's picture stays until this one's kernel has been compiled.
    let [before, picture] = [];
    const isNewAndSteady = async () => {
      [before, picture] = [picture, await lab.picture()];
      const shown = pictures.at(-1);
      return Boolean(before?.data.equals(picture.data)) && (!shown || difference(picture, shown) > 5);
    };
    await expect.poll(isNewAndSteady, { intervals: [600], message: id }).toBe(true);
    expect(
      new Set(new Uint32Array(Uint8Array.from(picture.data).buffer)).size,
      `colours in ${id}`,
    ).toBeGreaterThan(100);
    for (const other of pictures) expect(difference(picture, other)).toBeGreaterThan(5);
    pictures.push(picture);
    legends.add(await page.getByRole('figure', { name: 'Legend' }).textContent());
  }
  expect(legends.size).toBe(fields.length);

  const steps = await lab.steps();
  await lab.button('Step').click();
  await expect(page.getByTestId('steps')).toHaveText(String(steps + 1));
  await lab.button('Reset').click();
  await expect(page.getByTestId('steps')).toHaveText('0');
});

test('a drawn body slows the flow behind it, and not on the other side @both @slow', async ({
  lab,
  page,
}) => {
  await lab.open(withReynolds(small('empty-tunnel', { tracers: false, forces: false }), 20));
  const [behind, across] = [
    [
      [0.32, 0.71],
      [0.35, 0.77],
    ],
    [
      [0.32, 0.23],
      [0.35, 0.29],
    ],
  ];
  const before = await lab.picture(...behind);
  await lab.drag([0.3, 0.64], [0.3, 0.84]);
  await lab.run(500);
  const brightness = ({ data }) =>
    data.filter((_, index) => index % 4 === 1).reduce((sum, value) => sum + value, 0);
  expect(brightness(await lab.picture(...behind))).toBeLessThan(0.7 * brightness(before));
  expect(brightness(await lab.picture(...across))).toBeGreaterThan(0.9 * brightness(before));

  await page.mouse.move(...(await lab.pixel([0.1, 0.2])));
  await expect(page.getByTestId('value-under-pointer')).toHaveText(/here 1[4-8]/);
});

test('each layer shows @again @slow', async ({ lab, page }) => {
  await lab.open(small('empty-tunnel', { tracers: false, speed: 4 }));
  const plain = await lab.picture();
  for (const name of ['Dye', 'Smoke lines', 'Tracers', 'Streamlines', 'Arrows']) {
    await page.getByLabel(name, { exact: true }).check();
    await expect
      .poll(async () => difference(plain, await lab.picture()), { message: name })
      .toBeGreaterThan(0.5);
    await page.getByLabel(name, { exact: true }).uncheck();
    await expect.poll(async () => difference(plain, await lab.picture())).toBeLessThan(0.2);
  }
});

test('the frame loop reads no field back and uploads none, whatever is shown @webgpu', async ({
  lab,
  page,
}) => {
  const expectNoFieldRead = await watchReadBacks(page);
  await page.addInitScript(() => {
    const seen = (window.seen = { copies: 0, dispatches: 0 });
    const watch = (prototype, name, note) => {
      const original = prototype[name];
      prototype[name] = function (...args) {
        note(this, args);
        return original.apply(this, args);
      };
    };
    watch(GPUCommandEncoder.prototype, 'copyTextureToBuffer', () => seen.copies++);
    watch(
      GPUQueue.prototype,
      'writeTexture',
      (_queue, [{ texture }]) => (seen.copies += Number(texture.height > 1)),
    );
    watch(GPUComputePassEncoder.prototype, 'dispatchWorkgroups', () => seen.dispatches++);
  });
  await lab.open(
    small('cylinder-wake', {
      dye: true,
      smoke: true,
      tracers: true,
      streamlines: true,
      arrows: true,
      average: true,
    }),
  );
  await lab.drag([0.5, 0.3], [0.5, 0.5]);
  await lab.run(60);
  const { copies, dispatches } = await page.evaluate(() => window.seen);
  expect(dispatches).toBeGreaterThan(200);
  expect(copies).toBe(0);
  await expectNoFieldRead();
});

test('a run that diverges pauses, shows where and why, and rolls back with a fix @again', async ({
  lab,
  page,
}) => {
  await lab.open(small('cylinder-wake'));
  await page.getByLabel('Collision model').selectOption('bgk');
  await lab.type('Reynolds number', '200000');
  await expect(page.getByText('likely to fail')).toBeVisible();
  await expect(page.getByRole('alert')).toContainText(/diverged.*viscosity is too low/);
  await expect(page.getByTestId('failure-mark')).toBeAttached();
  await expect(lab.button('Play')).toBeVisible();

  await lab.button('Use the cumulant model').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(page.getByLabel('Collision model')).toHaveValue('cumulant');
  await lab.run(600);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

// Each scene's flow is run from its link in tests/simulation/scenes.test.ts.
test('the menu lists every scene, and opens one in 3D and one in 2D', async ({ lab, page }) => {
  await lab.open(slow('cylinder-wake'));
  await expect(page.getByLabel('Scene').getByRole('option')).toHaveCount(SCENES.length);
  for (const id of ['cubic-cavity', 'poiseuille']) {
    await lab.pause();
    await lab.button('Reset').click();
    await expect(page.getByTestId('steps')).toHaveText('0');
    await page.getByLabel('Scene').selectOption(id);
    await lab
      .expectScenario(({ title }) => title)
      .toBe(SCENES.find((scene) => scene.id === id).scenario.title);
    await lab.run(2);
  }
  await expect(page.getByRole('alert')).toHaveCount(0);
});
