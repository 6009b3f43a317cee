import { expect } from '@playwright/test';
import { small, test } from './lab.ts';

test('a bed scours, takes a stroke of sand and a new grain size @slow', async ({ lab, page }) => {
  await lab.open(small('pipeline-scour'));
  const figures = page.getByTestId('sediment');
  await expect(figures).toContainText(/Sand moves above171 mPa/);
  await expect(figures).toContainText(/Scour depth[1-9]/, { timeout: 60_000 });
  await lab.button('Sand brush').click();
  await lab.drag([0.6, 0.5], [0.7, 0.5]);
  await expect.poll(() => lab.scenario()?.sediment?.regions.length).toBe(1);
  await page.getByLabel('Grain size', { exact: true }).fill('0.4');
  await expect(figures).toContainText(/Settling speed59.3 mm\/s/);
  await expect.poll(() => lab.scenario()?.sediment?.grainSize).toBe(4e-4);
});
