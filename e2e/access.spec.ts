import { expect } from '@playwright/test';
import { overlapOf } from '../src/view/panes.ts';
import { violationsIn } from './axe.ts';
import { small, test } from './lab.ts';

const SIZES = { desktop: { width: 1280, height: 720 }, phone: { width: 390, height: 844 } };
const SCENE = { ...small('cylinder-wake'), notes: 'Where does the first vortex leave the cylinder?' };

test.use({ contextOptions: { reducedMotion: 'reduce' }, isFirstVisit: true });

/** What each state opens, the part that is new in it, and how it is left. */
function statesOf(lab, page) {
  const escape = () => page.keyboard.press('Escape');
  const dialog = (open) => [open, '[role=dialog]', escape];
  const tab = (name) => async () => {
    await lab.button('Share').click();
    await page.getByRole('tab', { name }).click();
  };
  const panel = (button, contents) => [
    async () => {
      await lab.button(button).click();
      await page.locator(contents).first().waitFor();
    },
    '.side-panel',
    () => page.getByRole('button', { name: /^Close the/ }).click(),
  ];
  const video = async () => {
    await lab.button('Export').click();
    await page.getByRole('menuitem', { name: 'Video' }).click();
    await lab.button('Record').waitFor();
  };
  const keys = (text) => async () => {
    await page.evaluate(() => document.activeElement.blur());
    for (const key of text) await page.keyboard.press(key);
  };
  return {
    share: dialog(tab('As a link')),
    code: dialog(tab('As a QR code')),
    embed: dialog(tab('In a web page')),
    video: dialog(video),
    saved: dialog(() => lab.more('Saved work')),
    help: dialog(keys('?')),
    validation: dialog(() => lab.more('Validation')),
    benchmark: dialog(() => lab.more('Benchmark')),
    workbench: panel('See its code', '.code-view'),
    slots: panel('See its memory', '.slot-arrays'),
    gallery: dialog(() => lab.button('Gallery').click()),
    lesson: panel('Lesson', '.side-panel p'),
    comparison: [keys('k]'), '.app:has(.pane-label)', keys('k')],
    presenting: [keys('gf'), '.app:has(.quick-buttons):has(.tabs)', keys('fg')],
  };
}

// To save time, each state is checked in one of the four looks. ALL_LOOKS=1 checks it in all, with screenshots.
test('axe finds nothing serious, at either size and in either theme', async ({ lab, page }, info) => {
  info.setTimeout(process.env.ALL_LOOKS ? 900_000 : info.timeout);
  await lab.openStill(SCENE);
  const findings = [];
  const check = async (name, part) => {
    await page.locator(part).waitFor({ state: 'attached' });
    if (process.env.ALL_LOOKS) await page.screenshot({ path: info.outputPath(`${name}.png`) });
    for (const { id, impact, nodes } of await violationsIn(page, part))
      if (['serious', 'critical'].includes(impact))
        findings.push(
          ...nodes.map(({ target, any }) => `${name}: ${id} at ${target} ${any[0]?.message ?? ''}`),
        );
  };
  const looks = Object.keys(SIZES).flatMap((size) => ['light', 'dark'].map((theme) => [size, theme]));
  for (const [look, [size, colorScheme]] of looks.entries()) {
    await page.setViewportSize(SIZES[size]);
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await check(`${size}-${colorScheme}-page`, 'html');
    for (const [index, [name, [open, part, leave]]] of Object.entries(statesOf(lab, page)).entries()) {
      if (!process.env.ALL_LOOKS && index % looks.length !== look) continue;
      await open();
      await check(`${size}-${colorScheme}-${name}`, part);
      await leave();
      await page.locator(part).waitFor({ state: 'detached' });
      await page.waitForFunction(() => !document.fullscreenElement);
    }
  }
  expect(findings).toEqual([]);
});

test('with no pointer and no storage, the page waits, hints, edits bodies and presents', async ({
  lab,
  page,
}) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Access is denied', 'SecurityError');
      },
    }),
  );
  await lab.openStill(SCENE);
  await expect(page.getByRole('note')).toContainText('asks for less motion');
  await lab.button('Hide this hint').press('Enter');
  const hint = page.getByRole('note').filter({ hasText: 'This flow is live' });
  const box = async (locator) => {
    const { x, y, ...size } = await locator.boundingBox();
    return { left: x, top: y, ...size };
  };
  expect(overlapOf(await box(hint), await box(page.getByTestId('domain'))).height).toBe(0);

  await page.evaluate(() => {
    const visible = (element) => element.checkVisibility() && !element.disabled;
    const unreached = new Set(
      [...document.querySelectorAll('button, input, select, summary, a')].filter(visible),
    );
    addEventListener('focusin', ({ target }) => unreached.delete(target));
    window.unreached = () => [...unreached].map(({ outerHTML }) => outerHTML);
  });
  const controls = await page.evaluate(() => window.unreached().length);
  await Promise.all(Array.from({ length: controls + 6 }, () => page.keyboard.press('Tab')));
  expect(await page.evaluate(() => window.unreached())).toEqual([]);

  await lab.button('Add probe').press('Enter');
  await page.keyboard.press('ArrowUp');
  await lab.button('Add box').press('Enter');
  for (const key of ['[', 'ArrowRight', ']', 'Delete', '2', '>']) await page.keyboard.press(key);
  await lab.expectScenario(({ fluid }) => fluid.viscosity).toBeCloseTo(SCENE.fluid.viscosity / 2, 12);
  const cell = 0.16 / 120;
  expect(lab.scenario()).toMatchObject({
    bodies: [{ shape: { center: [expect.closeTo(0.036 + cell, 5), 0.04] } }],
    probes: [{ at: [0.08, expect.closeTo(0.04 + cell, 5)] }],
  });
  await expect(page.getByRole('alert')).toContainText('Your work is not being saved');
  expect(await lab.steps(), 'reduced motion has kept the flow still').toBe(0);

  const legend = page.getByRole('figure', { name: 'Legend' });
  const before = await legend.boundingBox();
  await page.keyboard.press('f');
  await page.waitForFunction(() => document.fullscreenElement);
  await expect(page.getByRole('complementary', { name: 'Settings' })).toHaveCount(0);
  expect((await legend.boundingBox()).height).toBeGreaterThan(1.5 * before.height);
  await page.keyboard.press('Escape');
  await expect(lab.button('Share')).toBeVisible();
});
