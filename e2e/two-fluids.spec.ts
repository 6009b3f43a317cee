import { expect } from '@playwright/test';
import { small, test } from './lab.ts';

test('a painted bubble adds gas, under either step @slow', async ({ lab, page }) => {
  await lab.open(small('bubble-swarm', { speed: 0.1 }));
  const gas = page.getByTestId('read-outs').locator('dt:text-is("Area") + dd');
  const area = async () => parseFloat(await gas.textContent());
  const before = await area();
  await expect(page.getByLabel('Collision model')).toHaveCount(0);

  await lab.button('Paint fluid').click();
  await lab.drag([0.3, 0.7], [0.6, 0.7]);
  await lab.expectScenario(({ family }) => family.regions.at(-1).shape.kind).toBe('stroke');
  await expect.poll(area).toBeGreaterThan(1.2 * before);

  await page.getByLabel('Passes of a step').selectOption('two-step');
  await expect(page.getByTestId('pattern-costs')).toContainText(/Passes\s*6/);
  await page.getByLabel('Solver family').selectOption('none');
  await expect(page.getByLabel('Collision model')).toBeVisible();
  await lab.run(5);
});
