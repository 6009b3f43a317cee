import { expect } from '@playwright/test';
import { OVERSIZED } from '../tests/limits/oversized.ts';
import { small, test } from './lab.ts';

const TRIED = [
  'link nesting',
  'a.json walls',
  'a.eddy claimed planes',
  'a.svg groups',
  'a.png pixels',
  'a.gltf nodes',
];

test.use({ contextOptions: { reducedMotion: 'reduce' } });

test('a link or a file past a limit is refused by name, and the scene stays', async ({ lab, page }) => {
  const scene = small('cylinder-wake');
  await lab.openStill(scene);
  for (const [name, , make, message] of OVERSIZED.filter(([name, what]) =>
    TRIED.includes(`${name} ${what}`),
  )) {
    if (name === 'link') await page.evaluate((hash) => (location.hash = hash), make());
    else await lab.openFile(name, make());
    await expect(page.getByText(message)).toBeVisible();
    await expect(page.locator('[data-body]')).toHaveCount(scene.bodies.length);
  }
});
