import { expect } from '@playwright/test';
import { small, test } from './lab.ts';

test('painting heat into a tunnel adds the scalar, and a heated body gets a Nusselt number', async ({
  lab,
  page,
}) => {
  await lab.open(small('cylinder-wake', { speed: 1, tracers: false }));
  await lab.button('Heat, salt and sand').click();
  await lab.drag([0.6, 0.3], [0.7, 0.3]);
  await expect(page.getByLabel('Legend')).toContainText('Temperature (°C)');
  await expect.poll(() => lab.scenario()?.scalars?.[0].initial.regions.length).toBe(1);
  await page.getByLabel('Paint', { exact: true }).selectOption('heated');
  await lab.drag([0.5, 0.6], [0.5, 0.7]);
  await expect(page.getByTestId('transfer-temperature')).toContainText(/Nusselt number\d/);
  await lab.button('Remove temperature').click();
  await expect(page.getByLabel('Legend')).toContainText('Speed');
});
