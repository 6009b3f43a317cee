import { expect } from '@playwright/test';
import { difference, small, test } from './lab.ts';

test('sprinkled particles are drawn, kept in the link, and move as dry grains @slow @again', async ({
  lab,
  page,
}) => {
  await lab.open(small('empty-tunnel', { tracers: false }));
  await lab.pause();
  const around = () => lab.picture([0.28, 0.46], [0.32, 0.54]);
  const before = await around();
  await lab.button('Sprinkle particles').click();
  await lab.click([0.3, 0.5]);
  await lab.expectScenario(({ particles }) => particles?.placed.length).toBe(1);
  await expect(page.getByTestId('particles')).toContainText(/In the domain\s*1 \(/);
  await expect.poll(async () => difference(before, await around())).toBeGreaterThan(10);

  await page.getByRole('checkbox', { name: 'Fluid', exact: true }).uncheck();
  await expect(page.getByRole('figure', { name: 'Legend' })).toHaveCount(0);
  await lab.button('Play').click();
  await expect(page.getByTestId('particles')).toContainText(/In the domain\s*0 \(/);
});
