import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { parseScenario } from '../src/scenario/parse.ts';
import { withReynolds } from '../src/scenario/units.ts';
import { sceneScenario } from '../src/scenes/index.ts';
import { difference, small, test } from './lab.ts';
import { watchReadBacks } from './read-backs.ts';

async function pictureOf(page, testId) {
  const { x, y, width, height } = await page.getByTestId(testId).boundingBox();
  const clip = { x: Math.round(x + 6), y: Math.round(y + 6), width: width - 12, height: height - 12 };
  return PNG.sync.read(await page.screenshot({ clip }));
}

test('two patterns stay alike whichever pane is drawn in, and two models do not @again', async ({
  lab,
  page,
}) => {
  const expectNoFieldRead = await watchReadBacks(page);
  const scene = withReynolds(small('cylinder-wake', { field: 'velocity', panes: 'all' }), 40);
  await lab.open(parseScenario({ ...scene, compare: { method: { streaming: 'aa' } } }));
  const largest = async () =>
    Number(/≤ (\S+)/.exec(await page.getByTestId('pane-difference').textContent())?.[1].replace('−', '-')) /
    scene.reference.speed;

  const { x, y, width, height } = await page.getByTestId('domain-B').boundingBox();
  await lab.dragPixels([x + 0.6 * width, y + 0.2 * height], [x + 0.6 * width, y + 0.4 * height]);
  await lab
    .expectScenario(({ bodies, domain }) => bodies[1]?.shape.points[0][0] / domain.size[0])
    .toBeCloseTo(0.6, 1);
  await lab.run(40);
  expect(await largest()).toBeLessThan(1e-4);
  const alike = await pictureOf(page, 'domain-difference');

  await page.getByTestId('pane-B').getByRole('button').click();
  await page.getByLabel('Collision model').selectOption('bgk');
  await expect.poll(largest).toBeGreaterThan(1e-3);
  await expect
    .poll(async () => difference(alike, await pictureOf(page, 'domain-difference')))
    .toBeGreaterThan(10);
  await expect(page.getByTestId('forces')).toContainText(/Drag Cd, A\d.*Drag Cd, B\d/);
  await expectNoFieldRead(2);

  await lab.button('End, and keep B').click();
  await lab.expectScenario(({ method, compare }) => [method.collision, compare]).toEqual(['bgk', undefined]);
  await lab.run(20);
});

test('a comparison keeps the running flow, and its exports hold both sides @slow', async ({ lab, page }) => {
  await lab.open(withReynolds(small('cylinder-wake'), 40));
  await lab.run(200);
  await lab.pause();
  const steps = await lab.steps();
  await lab.button('Compare').click();
  await expect(page.getByTestId('pane-B')).toContainText('BGK');
  await expect(page.getByLabel('Collision model')).toHaveValue('bgk');
  await page.getByLabel('Panes').selectOption('all');
  await expect(page.getByTestId('pane-difference')).toContainText('≤ 0 1/s');
  expect(await lab.steps()).toBe(steps);

  const picture = PNG.sync.read(await lab.exported('Picture with legend'));
  expect(picture.width).toBeGreaterThan(3.9 * (await page.getByTestId('domain').boundingBox()).width);
  await lab.button('Step').click();
  await expect(page.getByTestId('pane-difference')).toContainText(/≤ [\d.e−]*[1-9]/);
  const label = await page.getByTestId('pane-difference').textContent();
  const checkpoint = await lab.exported('Checkpoint');
  await lab.button('Compare').click();
  await lab.button('Reset').click();
  await expect(page.getByTestId('steps')).toHaveText('0');
  await lab.openFile('both.eddy', checkpoint);
  await expect(page.getByTestId('steps')).toHaveText(String(steps + 1));
  await expect(page.getByTestId('pane-difference')).toHaveText(label);
});

test('on the ladder one side diverges, the other runs on, and a fix mends the failed side @slow', async ({
  lab,
  page,
}) => {
  const ladder = sceneScenario('cavity-ladder');
  await lab.open({ ...ladder, view: { ...ladder.view, speed: 1024, streamlines: false, plot: 'energy' } });
  await expect(page.getByTestId('vortices')).toContainText(/Primary\d\.\d\d %\d\.\d\d %/);
  await lab.button('Re 5000').click();
  await expect(page.getByRole('alert')).toContainText('A diverged; B runs on');
  await expect(page.getByTestId('failure-mark')).toHaveCount(1);
  await expect(page.getByTestId('energy-A')).toHaveText('diverged');
  await lab.run(500);
  const frozen = await pictureOf(page, 'domain');
  await lab.run(500);
  expect(difference(frozen, await pictureOf(page, 'domain'))).toBe(0);

  await lab.button('Why, and fixes').click();
  await lab.button('Use the cumulant model').click();
  await lab
    .expectScenario(({ method, compare }) => [method.collision, compare.method.collision])
    .toEqual(['cumulant', 'mrt']);
  await expect(page.getByTestId('energy-A')).toHaveText(/^0\.\d+$/);
  await expect(page.getByRole('alert')).toHaveCount(0);
});
