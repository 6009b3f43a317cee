import { expect } from '@playwright/test';
import { COLLISIONS } from '../src/lbm/collision/index.ts';
import { withMethod } from '../src/scenario/edits.ts';
import { withReynolds } from '../src/scenario/units.ts';
import { small, test } from './lab.ts';

const gentleWake = () => withReynolds(small('cylinder-wake', { speed: 1 }), 40);

test('models, patterns and the resolution change while the flow runs on @again', async ({ lab, page }) => {
  await lab.open(gentleWake());
  const costs = page.getByTestId('pattern-costs');
  const choose = async (label, id, steps = 4) => {
    const before = await lab.steps();
    await page.getByLabel(label, { exact: true }).selectOption(id);
    await lab.run(steps);
    expect(await lab.steps()).toBeGreaterThan(before);
  };
  for (const { id } of COLLISIONS) await choose('Collision model', id);
  await choose('Streaming pattern', 'esoteric-pull');
  await expect(costs).toContainText(/Stored38 B.*Moved73 B.*Passes1/);
  await page.getByText('Advanced').click();
  await choose('Precision', 'f16');
  await expect(costs).toContainText(/Stored20 B.*Moved37 B/);
  await choose('Resolution', '160');

  // A pattern that needs other changes says so, and makes them only when asked.
  const wanted = lab.backend === 'webgpu' ? 'moment-window' : 'moment-pull';
  await page.getByLabel('Streaming pattern').selectOption(wanted);
  const inHalves = wanted === 'moment-pull';
  await expect(page.getByText(/works with: Regularized, Half-way walls/)).toContainText(
    inHalves ? /walls(?!, 32 bits)/ : /walls, 32 bits/,
  );
  await lab.expectScenario(({ method }) => method.streaming).toBe('esoteric-pull');
  await lab.button('Switch').click();
  await expect(costs).toContainText(inHalves ? /Moved26 B/ : /Moved5\d B/);
  await lab.run(2);
  await lab
    .expectScenario(({ method, domain }) => [method.collision, method.streaming, domain.cells])
    .toEqual(['regularized', wanted, [160, 80]]);
  await expect(page.getByRole('option', { name: 'Moment tiles' })).toBeEnabled({
    enabled: lab.backend === 'webgpu',
  });
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('the workbench shows the running code, which shrinks when rates are pinned', async ({
  lab,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await lab.open(gentleWake());
  await lab.button('Pause').click();
  await lab.button('See its code').click();
  const [own, published] = ['own', 'published'].map((name) => page.getByTestId(`operations-${name}`));
  await expect(published).toHaveText('100');
  const pinned = Number(await own.textContent());

  await lab.button('Free all rates').click();
  await expect(published).toHaveText('142');
  expect(Number(await own.textContent())).toBeGreaterThan(1.3 * pinned);
  await lab.expectScenario(({ method }) => method.cumulant.omega3).toBe(1);
  await lab.button('Copy the code').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/omega3: f32[^]*@compute/);

  await lab.button('Pin all rates to 1').click();
  await expect(own).toHaveText(String(pinned));
  await lab.button('With streaming').click();
  await expect(page.getByLabel('Generated WGSL')).toContainText('nextPopulations');
  await page.getByLabel('Lattice', { exact: true }).selectOption('D3Q27');
  await expect(published).toHaveText('397');
});

test('the slot viewer moves populations pass by pass, and Fastest here picks what it timed fastest @slow', async ({
  lab,
  page,
}) => {
  await lab.open(withMethod(gentleWake(), { streaming: 'swap' }));
  await lab.button('Pause').click();
  await lab.button('See its memory').click();
  const places = () =>
    page.locator('.population').evaluateAll((all) => all.map(({ style }) => style.transform).join());
  await expect(page.locator('.population')).toHaveCount(23 * 9);
  const before = await places();
  await lab.button('Next pass').click();
  await expect(page.getByText('Step 1, pass 1 of 4')).toBeVisible();
  expect(await places()).not.toBe(before);

  await lab.button('Close the slot viewer').click();
  await lab.button('Fastest here').click();
  const winner = await page.getByRole('dialog').getByRole('cell').first().textContent();
  await expect(page.getByText(`${winner} is now in use`)).toBeVisible();
  await expect(page.getByRole('dialog').getByRole('row')).toHaveCount(11);
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('Streaming pattern').locator(':checked')).toHaveText(winner);
});
