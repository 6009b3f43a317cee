import { expect } from '@playwright/test';
import { withResolution } from '../src/scenario/grid.ts';
import { small, test } from './lab.ts';

test('a running flow is refined, painted, drawn in, followed, frozen and given a built mesh', async ({
  lab,
  page,
}) => {
  const blocks = async () => Number(await page.getByTestId('blocks-on-1').textContent());
  await lab.open(withResolution(small('cylinder-wake', { speed: 1, tracers: false }), 64));
  await lab.button('Refine, or warm start').click();
  await page.getByLabel('Levels').selectOption('2');
  await expect(page.getByRole('status')).toContainText('needs faces on nodes');
  await lab.button('Switch').click();
  await expect(page.getByTestId('mesh-cost')).toHaveText(/^\d\d %$/);
  await expect(page.getByTestId('blocks-A').locator('path').last()).toHaveAttribute('d', /^M/);
  const roundBody = await blocks();

  await lab.button('Mesh brush').click();
  await lab.drag([0.5, 0.8], [0.7, 0.8]);
  await expect.poll(blocks).toBeGreaterThan(roundBody);
  await lab.button('Mesh eraser').click();
  await lab.drag([0.55, 0.6], [0.55, 0.95]);
  await lab.expectScenario(({ refinement }) => refinement?.regions.map(({ level }) => level)).toEqual([1, 0]);
  await lab.button('Clear').click();
  await expect.poll(blocks).toBe(roundBody);
  await lab.button('Brush').click();
  await lab.drag([0.6, 0.2], [0.6, 0.3]);
  await expect.poll(blocks).toBeGreaterThan(roundBody);

  await page.getByLabel('Follow the flow').check();
  await lab.button('Freeze').click();
  await lab
    .expectScenario(({ refinement }) => !refinement.follow && refinement.stored?.cells)
    .toEqual([64, 32]);
  await lab.button('Clear').click();
  await lab.expectScenario(({ refinement }) => refinement.stored).toBeUndefined();
  await lab.type('Average over', '1');
  await lab.button('Build from the mean sensor').click();
  await lab.expectScenario(({ refinement }) => refinement.stored?.runs.length).toBe(1);

  await page.getByText('Coupling and room').click();
  await lab.type('Room on a level', '10');
  await lab.button('Make room for 20').click();
  await expect.poll(blocks).toBeGreaterThan(10);
  await lab.run(20);
  await expect(page.getByRole('alert')).toHaveCount(0);
});
