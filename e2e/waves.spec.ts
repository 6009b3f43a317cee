import { expect } from '@playwright/test';
import { withFamilySettings } from '../src/scenario/families/two-fluid-numbers.ts';
import { difference, small, test } from './lab.ts';

test('a click drops a column of water, which is lit from one side @slow', async ({ lab, page }) => {
  await lab.open(withFamilySettings(small('dam-break', { speed: 0.25 }), { regions: [] }));
  await lab.pause();
  const patch = (x) => lab.picture([x - 0.005, 0.49], [x + 0.005, 0.51]);
  const still = await patch(0.3);

  await lab.click([0.3, 0.5]);
  await lab.expectScenario(({ family }) => family.regions).toMatchObject([{ depth: 1 }]);
  await expect.poll(async () => difference(still, await patch(0.3))).toBeGreaterThan(30);
  const [lit, shaded] = [await patch(0.27), await patch(0.33)];
  expect(lit.data[0] - shaded.data[0]).toBeGreaterThan(30);

  await page.getByLabel('Collision model').selectOption('cumulant');
  await expect(page.getByText(/Its viscosity grows with the depth/)).toBeVisible();
  await page.getByLabel('Solver family').selectOption('colour-gradient');
  await page.getByLabel('Drops repel on near contact').uncheck();
  await lab.expectScenario(({ family }) => family).toMatchObject({ kind: 'colour-gradient', repulsion: 0 });
  await expect(page.getByTestId('read-outs')).toContainText('Width over height');
});
