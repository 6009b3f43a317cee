import { expect } from '@playwright/test';
import { withReynolds } from '../src/scenario/units.ts';
import { small, test } from './lab.ts';

test('a coarse grid is offered a subgrid model, whose part is then read out', async ({ lab, page }) => {
  await lab.open(withReynolds(small('cylinder-wake', { plot: 'eddies' }), 1e5));
  await lab.button('Add a subgrid model').click();
  await expect(page.getByLabel('Subgrid model')).toHaveValue('smagorinsky');
  await expect(page.getByText('In 2D no vortex can be stretched')).toBeVisible();
  const figures = page.getByTestId('turbulence');
  await expect(figures).toContainText(/Mean Cₛ0\.1.*Resolved share–/);

  await page.getByLabel('Keep running means').check();
  await expect(figures).toContainText(/Resolved share\d+\.\d %/);
  await page.getByLabel('Field', { exact: true }).selectOption('reynolds-stress');
  await expect(page.getByText('Slope −3')).toBeVisible();

  await page.getByText('Presets and subgrid options').click();
  await page.getByLabel('Preset').selectOption('schneider');
  await lab
    .expectScenario(({ method, statistics, view }) => [
      method.regularized?.bulk,
      statistics?.interval,
      view.field,
    ])
    .toEqual(['pinned', 10, 'reynolds-stress']);
  await lab.run(20);
  await expect(page.getByRole('alert')).toHaveCount(0);
});
