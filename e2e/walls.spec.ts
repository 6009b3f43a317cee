import { expect } from '@playwright/test';
import { small, test } from './lab.ts';

test('a step gets a reattachment marker, a modelled floor, gusts and a wall profile', async ({
  lab,
  page,
}) => {
  await lab.open(small('laminar-step'));
  await expect(page.getByTestId('reattachment-A')).toContainText(/[23]\.\d L/);

  await lab.button('Wall, bottom face').click();
  await page.getByLabel('Surface', { exact: true }).selectOption('wall-model');
  await page.keyboard.press('Escape');
  await lab.button('Inlet, left face').click();
  await expect(page.getByRole('option', { name: 'Four-mode boundary layer' })).toBeDisabled();
  await page.getByLabel('Turbulence', { exact: true }).selectOption('eddies');
  await lab.type('Random seed', '7');
  await page.keyboard.press('Escape');
  await lab
    .expectScenario(({ faces }) => [faces.yMin.surface?.kind, faces.xMin.turbulence?.seed])
    .toEqual(['wall-model', 7]);

  await lab.button('Plots').click();
  await page.getByRole('tab', { name: 'Wall' }).click();
  await expect(page.getByTestId('friction')).toContainText('from the wall law');
  await expect(page.getByRole('img', { name: 'Speed u⁺ against Height y⁺' })).toBeVisible();
});
