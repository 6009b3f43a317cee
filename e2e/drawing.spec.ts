import { expect } from '@playwright/test';
import { encodeLink } from '../src/scenario/link.ts';
import { Lab, slow, small, test } from './lab.ts';

const kinds = ({ bodies }) => bodies.map(({ shape }) => shape.kind);

test('each tool draws, the eraser cuts, and undo and redo go stroke by stroke', async ({ lab, page }) => {
  await lab.open(slow('empty-tunnel'));
  await lab.drag([0.1, 0.1], [0.15, 0.2]);
  for (const [tool, x] of [
    ['Circle', 0.25],
    ['Box', 0.4],
    ['Line', 0.55],
  ]) {
    await lab.button(tool).click();
    await lab.drag([x, 0.5], [x + 0.04, 0.58]);
  }
  await lab.button('Polygon').click();
  for (const corner of [
    [0.7, 0.2],
    [0.8, 0.2],
    [0.75, 0.35],
    [0.7, 0.2],
  ])
    await lab.click(corner);
  await lab.expectScenario(kinds).toEqual(['stroke', 'circle', 'box', 'stroke', 'polygon']);
  expect(lab.scenario().bodies[1].shape.center[0]).toBeCloseTo(0.04, 3);

  await lab.button('Eraser').click();
  await lab.drag([0.25, 0.3], [0.25, 0.7]);
  await lab.expectScenario(({ bodies }) => bodies.map(({ cuts }) => cuts.length)).toEqual([0, 1, 0, 0, 0]);

  for (let undone = 0; undone < 3; undone++) await page.keyboard.press('Control+z');
  await lab.expectScenario(kinds).toEqual(['stroke', 'circle', 'box']);
  await lab.button('Redo').click();
  await lab.expectScenario(kinds).toEqual(['stroke', 'circle', 'box', 'stroke']);
  await lab.run(10);
});

test('a body can be moved, turned, resized, duplicated and deleted while the flow runs @slow', async ({
  lab,
  page,
}) => {
  await lab.open(slow('empty-tunnel'));
  const shape = ({ bodies }) => bodies[0]?.shape;
  const handle = async (name) => {
    const { x, y, width, height } = await page.locator(`[data-handle=${name}]`).boundingBox();
    return [x + width / 2, y + height / 2];
  };
  await lab.button('Airfoil').click();
  await lab.drag([0.3, 0.5], [0.5, 0.5]);
  await lab.type('NACA digits', '0015');
  await lab.expectScenario(shape).toMatchObject({ naca: '0015', angle: 0, chord: expect.closeTo(0.032, 3) });

  const nose = await handle('turn');
  await lab.dragPixels(nose, [nose[0], nose[1] - 15]);
  await lab.expectScenario((scenario) => shape(scenario).angle).toBeGreaterThan(10);
  const tail = await handle('resize');
  await lab.dragPixels(tail, [tail[0] + 40, tail[1] + 10]);
  await lab.expectScenario((scenario) => shape(scenario).chord).toBeGreaterThan(0.04);
  await lab.drag([0.35, 0.5], [0.45, 0.7]);
  await lab
    .expectScenario((scenario) => shape(scenario).center)
    .toEqual([expect.closeTo(0.072, 2), expect.closeTo(0.056, 2)]);

  await lab.button('Duplicate').click();
  await lab.expectScenario(({ bodies }) => bodies.map(({ id }) => id)).toEqual(['airfoil', 'airfoil 2']);
  await page.keyboard.press('Delete');
  await lab.expectScenario(kinds).toEqual(['airfoil']);
  await lab.run(20);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('the wheel zooms about the pointer, the hand pans, and drawing follows @slow', async ({ lab, page }) => {
  await lab.open(slow('empty-tunnel'));
  const [anchor, corner] = [await lab.pixel([0.3, 0.5]), await lab.pixel([0, 0])];
  await page.mouse.move(...anchor);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await lab.pixel([0, 0]))[0]).toBeLessThan(corner[0] - 30);
  expect((await lab.pixel([0.3, 0.5]))[0]).toBeCloseTo(anchor[0], -1);
  await lab.button('Pan').click();
  await lab.dragPixels(anchor, [anchor[0] + 50, anchor[1]]);
  expect((await lab.pixel([0.3, 0.5]))[0]).toBeCloseTo(anchor[0] + 50, -1);
  await lab.button('Circle').click();
  await lab.click([0.4, 0.5]);
  await lab
    .expectScenario(({ bodies }) => bodies[0]?.shape.center)
    .toEqual([expect.closeTo(0.064, 3), expect.closeTo(0.04, 3)]);
});

test('a face is edited where it lies, and SI inputs set the Reynolds number @slow', async ({ lab, page }) => {
  await lab.open(slow('cylinder-wake'));
  await lab.button('Slip, top face').click();
  await page.getByLabel('Condition').selectOption('wall');
  await lab.type('Sliding speed', '15');
  await page.keyboard.press('Escape');
  await expect(lab.button('Moving wall, top face')).toBeVisible();
  await lab.expectScenario(({ faces }) => faces.yMax.velocity).toEqual([0.015, 0]);

  await page.getByText('Fluid, size and speed').click();
  await page.getByLabel('Fluid', { exact: true }).selectOption('air');
  await lab.type('Size', '20');
  await lab.type('Speed', '75.8');
  await expect(page.getByLabel('Reynolds number')).toHaveValue('100');
  await lab.run(20);
});

test('stirring moves still fluid @slow', async ({ lab, page }) => {
  const tank = small('cavity', { streamlines: false, speed: 1 });
  await lab.open({ ...tank, faces: { ...tank.faces, yMax: tank.faces.yMin } });
  await lab.button('Stir').click();
  await lab.drag([0.3, 0.5], [0.6, 0.5]);
  await expect
    .poll(async () => Number(await page.getByTestId('value-under-pointer').locator('b').textContent()))
    .toBeGreaterThan(0.05);
});

test('a link reopens the same scene elsewhere, drawing included @again', async ({ lab, page, context }) => {
  await lab.open(slow('cylinder-wake'));
  await lab.drag([0.5, 0.2], [0.6, 0.4]);
  await lab.type('Reynolds number', '80');
  await page.getByLabel('Streaming pattern').selectOption('aa');
  await page.getByLabel('Field').selectOption('pressure');
  await lab.button('Share').click();
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  await expect.poll(() => new URL(page.url()).hash).toBe(new URL(link).hash);
  await page.close();

  const elsewhere = new Lab(await context.newPage(), lab.backend);
  await elsewhere.open(new URL(link).hash);
  expect(new URL(elsewhere.page.url()).hash).toBe(new URL(link).hash);
  await expect(elsewhere.page.locator('[data-body]')).toHaveCount(2);
  await expect(elsewhere.page.getByLabel('Reynolds number')).toHaveValue('80');
  await expect(elsewhere.page.getByLabel('Streaming pattern')).toHaveValue('aa');
});

test('a bad link names its cause and leaves the page usable', async ({ lab, page }) => {
  await lab.open(encodeLink(slow('cavity')).slice(0, 120));
  await expect(page.getByRole('alert')).toContainText('The link is cut off');
  await page.evaluate(
    (hash) => (location.hash = hash),
    encodeLink({ ...slow('cavity'), fluid: { viscosity: -1 } }),
  );
  await expect(page.getByRole('alert')).toContainText('fluid.viscosity is -1');
  await lab.button('Dismiss').click();
  await lab.drag([0.5, 0.2], [0.6, 0.4]);
  await expect(page.locator('[data-body]')).toHaveCount(2);

  const title = '<img src=x onerror=alert(1)>';
  await page.evaluate((hash) => (location.hash = hash), encodeLink({ ...slow('cavity'), title }));
  await expect(page.getByLabel('Scene')).toContainText(title);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a finger and a pen draw, and two fingers zoom without drawing', async ({ lab, page, context }) => {
    await lab.open(slow('empty-tunnel'));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    for (const name of ['Share', 'Pause', 'Brush', 'Undo'])
      await expect(lab.button(name)).toBeInViewport({ ratio: 1 });
    const client = await context.newCDPSession(page);
    const touch = (type, ...pixels) =>
      client.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: pixels.map(([x, y], id) => ({ x, y, id })),
      });
    const pen = (type, [x, y]) =>
      client.send('Input.dispatchMouseEvent', { type, x, y, button: 'left', buttons: 1, pointerType: 'pen' });
    const [a, b, c, d] = await Promise.all(
      [
        [0.3, 0.3],
        [0.35, 0.5],
        [0.6, 0.5],
        [0.8, 0.6],
      ].map((place) => lab.pixel(place)),
    );

    await touch('touchStart', a);
    await touch('touchMove', b);
    await touch('touchEnd');
    await pen('mousePressed', c);
    await pen('mouseMoved', d);
    await pen('mouseReleased', d);
    await lab.expectScenario(({ bodies }) => bodies.map(({ shape }) => shape.points.length)).toEqual([2, 2]);

    const { width } = await page.getByTestId('domain').boundingBox();
    await touch('touchStart', b);
    await touch('touchStart', b, c);
    await touch('touchMove', a, d);
    await touch('touchEnd');
    await expect
      .poll(async () => (await page.getByTestId('domain').boundingBox()).width)
      .toBeGreaterThan(1.5 * width);
    await expect(page.locator('[data-body]')).toHaveCount(2);
  });
});
