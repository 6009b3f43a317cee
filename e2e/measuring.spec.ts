import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { parseScenario } from '../src/scenario/parse.ts';
import { slow, small, test } from './lab.ts';

test('forces settle, and probes, profiles and the spectrum are plotted', async ({ lab, page }) => {
  await lab.open(small('cylinder-wake'));
  await expect(page.getByText('only 7.5 cells across')).toBeAttached();
  await expect(page.getByText('Settled', { exact: true })).toBeAttached();
  await expect(page.getByTestId('forces')).toContainText(/Drag Cd1\.\d+1\.\d+ ± 0\.0/);
  await expect(page.locator('.force-arrow')).toHaveCount(1);

  await lab.button('Probe').click();
  await lab.click([0.5, 0.5]);
  await expect(page.getByRole('img', { name: /Velocity x .* against Time/ })).toBeVisible();
  await lab.drag([0.5, 0.5], [0.6, 0.25]);
  await lab
    .expectScenario(({ probes }) => probes[0]?.at)
    .toEqual([expect.closeTo(0.096, 2), expect.closeTo(0.02, 2)]);
  await lab.drag([0.4, 0.1], [0.4, 0.9]);
  await expect(page.getByRole('img', { name: /against Distance along the line/ })).toBeVisible();
  await page.getByRole('tab', { name: 'Spectrum' }).click();
  await expect(page.getByText(/Peak at St 0\.(19|2)/)).toBeVisible();
});

test('a sweep measures each point and plots them @slow', async ({ lab, page }) => {
  await lab.open({
    ...small('cylinder-wake'),
    sweep: { over: 'reynolds', body: 'cylinder', from: 10, to: 30, points: 2 },
  });
  await lab.button('Plots').click();
  await page.getByRole('tab', { name: 'Sweep' }).click();
  await lab.button('Run sweep').click();
  await expect(page.getByRole('img', { name: 'Mean against Re' })).toBeVisible();
  await expect(lab.button('Run sweep')).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent('download'), lab.button('CSV').click()]);
  const [, low, high] = (await (await download.createReadStream()).toArray())
    .join('')
    .trim()
    .split('\n')
    .map((row) => row.split(',').map(Number));
  expect([low[0], high[0]]).toEqual([10, 30]);
  expect(low[1]).toBeGreaterThan(1.4 * high[1]);
});

test('a picture, a scenario and a checkpoint are exported, and the last two open again @again', async ({
  lab,
  page,
}) => {
  await lab.open(small('cylinder-wake', { field: 'velocity' }));
  await lab.run(100);
  await lab.pause();
  const steps = await lab.steps();

  const { data, width, height } = PNG.sync.read(await lab.exported('Picture with legend (PNG)'));
  const colourAt = (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
  expect(colourAt(60, 60)[1], 'the stream is green').toBeGreaterThan(colourAt(60, 60)[0] + 60);
  expect(colourAt(42, height - 76), 'the legend starts dark purple').toEqual([
    68,
    expect.any(Number),
    expect.any(Number),
  ]);
  expect((await lab.exported('Fields for ParaView (VTK)')).toString('latin1')).toContain(
    'WholeExtent="0 119 0 59 0 0"',
  );

  const [scenario, checkpoint] = [
    await lab.exported('Scenario file'),
    await lab.exported('Checkpoint, to resume exactly'),
  ];
  expect(parseScenario(scenario)).toEqual(lab.scenario());
  await lab.openFile('wake.json', scenario);
  await expect(page.getByTestId('steps')).toHaveText('0');
  await lab.openFile('wake.eddy', checkpoint);
  await expect(page.getByTestId('steps')).toHaveText(String(steps));
  expect((await lab.exported('Checkpoint, to resume exactly')).equals(checkpoint)).toBe(true);
});

test('shapes are imported by picker and by drop, and a failed import changes nothing', async ({
  lab,
  page,
}) => {
  await lab.open(slow('empty-tunnel'));
  await lab.openFile('wedge.dat', 'Wedge\r\n1 0\r\n0.5 0.06\r\n0 0\r\n0.5 -0.04\r\n1 0\r\n');
  await lab.expectScenario(({ bodies }) => bodies.map(({ shape }) => shape.kind)).toEqual(['polygon']);

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(
      new File(['<svg xmlns="http://www.w3.org/2000/svg"><circle cx="9" cy="9" r="5"/></svg>'], 'dot.svg'),
    );
    return transfer;
  });
  await page.locator('.surface').dispatchEvent('drop', { dataTransfer });
  await lab.expectScenario(({ bodies }) => bodies.length).toBe(2);

  const address = page.url();
  await lab.openFile('notes.dat', 'nothing but words');
  await expect(page.getByRole('alert')).toContainText('notes.dat cannot be opened');
  await lab.run(20);
  expect(page.url()).toBe(address);
});

test('the Validation panel runs a case and plots it @again @slow', async ({ lab, page }) => {
  await lab.open(small('cylinder-wake'));
  await lab.button('More').click();
  await page.getByRole('menuitem', { name: 'Validation' }).click();
  await page
    .getByLabel('Case', { exact: true })
    .selectOption(lab.backend === 'cpu' ? 'cavity-re100' : 'sound-pulse');
  await lab.button('Run case').click();
  await expect(page.getByText('Passed')).toHaveCount(3);
  await expect(page.getByRole('dialog').getByRole('img')).toBeVisible();
});

test('the Benchmark panel names its device and measures each pattern @slow', async ({ lab, page }) => {
  await lab.open(small('cylinder-wake'));
  await lab.button('More').click();
  await page.getByRole('menuitem', { name: 'Benchmark' }).click();
  await expect(page.getByRole('dialog')).toContainText('Device: WebAssembly SIMD');
  await page.getByLabel('Grid').selectOption('256');
  await lab.button('Run benchmark').click();
  await expect(page.getByRole('row', { name: /^aa bgk [\d.]+ [\d.]+ 38\.\d 73 1$/ })).toBeVisible();
  await expect(page.getByRole('dialog').getByRole('row')).toHaveCount(18);
});
