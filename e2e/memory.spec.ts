import { expect } from '@playwright/test';
import { withResolution } from '../src/scenario/grid.ts';
import { slow, test } from './lab.ts';

test('a link too large for the device runs on a coarser grid, and keeps its own', async ({ lab, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'deviceMemory', { value: 1 / 256 }));
  const scenario = withResolution(slow('cavity'), 4000);
  await lab.open(scenario);
  await expect(page.getByRole('alert')).toContainText(
    /4000 × 4000 cells needs 1.1 GiB.* It runs on 1\d\d × 1\d\d cells/,
  );
  await lab.type('Reynolds number', '200');
  await lab.expectScenario(({ fluid }) => fluid.viscosity).toBeCloseTo(5e-6, 9);
  await lab.run(10);
  expect(lab.scenario().domain).toEqual(scenario.domain);

  const menu = page.getByLabel('Resolution');
  await expect(menu.getByRole('option', { name: /^80 × 80, \d+ kB$/ })).toBeEnabled();
  await expect(menu.getByRole('option', { name: /^160 × 160, [\d.]+ MB$/ })).toBeDisabled();
});
