import { expect } from '@playwright/test';
import { small, test } from './lab.ts';

test('four sensors share one flow, and one of them proposes levels @again', async ({ lab, page }) => {
  await lab.openStill(small('four-sensors'));
  await lab.run(20);
  const means = page.getByTestId(/^pane-/).getByText(/^Mean 0\.\d\d$/);
  await expect(means).toHaveCount(4);
  expect(new Set(await means.allTextContents()).size).toBeGreaterThan(1);

  await page.getByLabel('Sensor', { exact: true }).selectOption('q');
  await page.getByLabel('Scale', { exact: true }).selectOption('levels');
  await expect(page.getByTestId(/^pane-/)).toHaveCount(0);
  await expect(page.getByRole('figure', { name: 'Legend' })).toContainText('Proposed level');
  await lab.expectScenario(({ view }) => view.sensors).toEqual({ show: 'q', scale: 'levels' });
});
