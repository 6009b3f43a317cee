import { expect } from '@playwright/test';
import { SCENES } from '../src/scenes/index.ts';
import { violationsIn } from './axe.ts';
import { test } from './lab.ts';

async function expectAccessible(page, selector) {
  // axe takes a scene's link, which begins with "#", for a skip link once it has scrolled out of view.
  const violations = await violationsIn(page, selector, { 'skip-link': { enabled: false } });
  expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
}

test('a link opens a lesson, whose buttons lead to a number beside theory', async ({ lab, page }) => {
  await lab.open('#scene=poiseuille');
  const lesson = page.getByRole('region', { name: 'Lesson', exact: true });
  await lab.button('Next').click();
  await lesson.getByLabel('A half').check();
  await expect(lesson).not.toContainText('sixteenth');
  await lab.button('Show the answer').click();
  await expect(lesson).toContainText('sixteenth');
  await lab.button('2 mm slot').click();
  await lab.expectScenario(({ domain }) => domain.size[1]).toBe(0.002);

  await lab.button('Next').click();
  await expect(lesson.locator('.katex-display')).toBeVisible();
  await expect(lesson.locator('dd')).toHaveText(['71.1', '71.1', /^[+−]?0\.[01] %$/]);
  await expectAccessible(page, '.side-panel');

  // The address now holds the edited scene, as a shared link would.
  await page.reload();
  await lab.run(1);
  await expect(lesson).toHaveCount(0);
  await lab.button('Lesson').click();
  await expect(lesson).toContainText('Poiseuille flow');
  await lab.button('Restore the flow').click();
  await lab.expectScenario(({ domain }) => domain.size[1]).toBe(0.004);
});

test('a clicked cell collides and streams in one step of the solver', async ({ lab, page }) => {
  await lab.open('#scene=one-step');
  const cell = page.getByRole('region', { name: 'One cell' });
  await expect(cell).toContainText('Cell 15, 17');
  await lab.click([13.5 / 48, 15.5 / 24]);
  await expect(cell).toContainText('Cell 13, 15');
  await lab.pause();
  const steps = await lab.steps();
  await lab.button('Collide').click();
  await lab.button('Stream').click();
  await expect(cell).toContainText('Streamed');
  await expect(page.getByTestId('steps')).toHaveText(String(steps + 1));

  const texts = await cell.locator('tbody td').allTextContents();
  expect(texts).toHaveLength(27);
  for (let row = 0; row < 27; row += 3) {
    const [before, equilibrium, after] = texts.slice(row, row + 3).map(Number);
    expect(after).toBeCloseTo(before - (before - equilibrium) / 0.8, 3);
  }
  expect(lab.scenario().bodies).toHaveLength(1);
});

test('the gallery is searched by keyboard, and opens a scene with its lesson', async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.openStill('#scene=poiseuille');
  await lab.button('Close the lesson').click();
  await lab.button('What the terms mean').first().click();
  await expect(page.getByRole('dialog', { name: 'What the terms mean' })).toContainText('relaxation time');
  await page.keyboard.press('Escape');
  await lab.button('Gallery').click();
  const gallery = page.getByRole('dialog', { name: 'Gallery' });
  await expect(gallery.getByRole('link')).toHaveCount(SCENES.length);
  await page.keyboard.type('cavity');
  await expect(gallery.locator('img').first()).toHaveJSProperty('naturalWidth', 480);
  await expectAccessible(page, '.gallery');
  await page.keyboard.type(' coarse method');
  await expect(gallery.getByRole('link').first()).toContainText('Too coarse a grid');
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await lab.expectScenario(({ title }) => title).toBe('Too coarse a grid');
  await expect(lab.button('Gallery')).toBeFocused();

  await lab.button('Next').click();
  await lab.button('64 × 64').click();
  await lab.expectScenario(({ domain }) => domain.cells).toEqual([64, 64]);
});
