import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { withResolution } from '../src/scenario/grid.ts';
import { parseScenario } from '../src/scenario/parse.ts';
import { spaceOf } from '../src/scenario/space-view.ts';
import { Viewpoint } from '../src/view/space/orbit.ts';
import { latticeScenario } from '../src/validation/cases/lattice-scenario.ts';
import { difference, small, test } from './lab.ts';

test.use({ contextOptions: { reducedMotion: 'reduce' } });

const FACING = { azimuth: 0, elevation: 0 };
const PLATE = { id: 'plate', shape: { kind: 'box', center: [7, 12, 23], size: [8, 20, 1.5] } };

/** A box that is full of vortices from the start. */
function vortices(space, bodies = [PLATE]) {
  const scenario = latticeScenario({
    cells: [24, 24, 24],
    viscosity: 0.01,
    speed: 0.05,
    length: 4,
    bodies,
    initial: { kind: 'taylor-green-3d', speed: 0.05 },
  });
  return parseScenario({ ...scenario, view: { forces: false, space } });
}

async function pixelOf(lab, point) {
  const { x: left, y: top, width, height } = await lab.page.locator('.free-area').boundingBox();
  const { view, domain } = lab.scenario();
  return new Viewpoint(
    spaceOf(view).camera,
    domain.size,
    { left, top, width, height },
    lab.page.viewportSize(),
  ).toPixel(point);
}

async function patch(lab, point, side = 16) {
  const [x, y] = await pixelOf(lab, point);
  return PNG.sync.read(
    await lab.page.screenshot({ clip: { x: x - side / 2, y: y - side / 2, width: side, height: side } }),
  );
}

/** The share of pixels that are not grey. */
async function coloured(lab, point, side?) {
  const { data } = await patch(lab, point, side);
  const isColoured = (_, at) =>
    at % 4 === 0 && Math.max(...data.subarray(at, at + 3)) - Math.min(...data.subarray(at, at + 3)) > 30;
  return (4 * data.filter(isColoured).length) / data.length;
}

test('bodies hide isosurfaces, clouds and slices, and show their pressure @both', async ({ lab, page }) => {
  const [onPlate, beside] = [
    [7, 8, 24],
    [17, 8, 24],
  ];
  await lab.openStill(vortices({ slices: {}, surface: 'vorticity', level: 0.6, camera: FACING }));
  const expectHidden = async () => {
    await expect.poll(() => coloured(lab, beside, 40)).toBeGreaterThan(0.3);
    expect(await coloured(lab, onPlate)).toBe(0);
  };
  await expectHidden();
  await page.getByLabel('Isosurface', { exact: true }).selectOption('none');
  for (const layer of ['Cloud', 'Slice z']) {
    await expect.poll(() => coloured(lab, beside, 40)).toBe(0);
    await page.getByLabel(layer, { exact: true }).check();
    await expectHidden();
    await page.getByLabel(layer, { exact: true }).uncheck();
  }
  await lab.button('Next body').press('Enter');
  await page.getByText('Position and rotation').click();
  await lab.type('Position z', '20');
  await page.getByRole('img', { name: /The flow/ }).click({ position: { x: 100, y: 300 } });
  await expect.poll(() => coloured(lab, onPlate, 60)).toBe(0);
  const bare = await patch(lab, onPlate, 40);
  await page.getByLabel('Pressure on bodies').check();
  await expect.poll(async () => difference(bare, await patch(lab, onPlate, 40))).toBeGreaterThan(8);
  expect(PNG.sync.read(await lab.exported(/Picture/)).width).toBeGreaterThan(800);
});

test('the camera, slices and bodies are moved by hand, and all are in the link', async ({ lab, page }) => {
  await lab.openStill(vortices({ camera: FACING }, []));
  await lab.button('Sphere').click();
  await page.mouse.click(...(await pixelOf(lab, [8, 10, 12])));
  const sphere = (scenario) => scenario.bodies[0]?.shape;
  await lab.expectScenario((scenario) => sphere(scenario)?.center.map(Math.round)).toEqual([8, 10, 12]);

  // The arrow along x begins a little way from the centre.
  await expect.poll(() => coloured(lab, [8, 10, 12], 30)).toBeGreaterThan(0);
  const [x, y] = await pixelOf(lab, [8, 10, 12]);
  const reach = (await pixelOf(lab, [14, 10, 12]))[0] - x;
  await lab.dragPixels([x + 40, y], [x + 40 + reach, y]);
  await lab.expectScenario((scenario) => sphere(scenario).center.map(Math.round)).toEqual([14, 10, 12]);
  await lab.button('Scale').click();
  await lab.frames(6);
  await lab.dragPixels([x + reach + 40, y], [x + reach + 60, y]);
  await lab.expectScenario((scenario) => sphere(scenario).radius).toBeCloseTo(4.5, 0);

  await lab.button('Draw and extrude').click();
  await page.mouse.move(...(await pixelOf(lab, [2, 16, 12])));
  await page.mouse.down();
  for (const corner of [
    [8, 16],
    [5, 22],
    [2, 16.5],
  ])
    await page.mouse.move(...(await pixelOf(lab, [...corner, 12])));
  await page.mouse.up();
  await lab.expectScenario(({ bodies }) => bodies[1]?.shape.outline.kind).toBe('polygon');

  await page.keyboard.press('Escape');
  await lab.dragPixels([150, 300], [250, 340]);
  await lab.expectScenario(({ view }) => view.space.camera).toMatchObject({ azimuth: -35, elevation: 14 });
  await lab.dragPixels(await pixelOf(lab, [19.2, 24, 12]), await pixelOf(lab, [19.2, 24, 18]));
  await lab.expectScenario(({ view }) => view.space.slices.z).toBeCloseTo(0.75, 1);

  await lab.button('Floor: periodic').click();
  await page.getByLabel('Condition').selectOption('wall');
  await lab.type('Sliding speed z', '20');
  await lab.expectScenario(({ faces }) => faces.yMin.velocity).toEqual([0, 0, 0.02]);
});

test('a 2D scene is made 3D, and undo brings it back @again', async ({ lab, page }) => {
  await lab.openStill(withResolution(small('cylinder-wake'), 64));
  await lab.button('Make it 3D').click();
  await lab.expectScenario(({ domain }) => domain.cells.length).toBe(3);
  const { size } = lab.scenario().domain;
  await expect.poll(() => coloured(lab, [0.2 * size[0], 0.5 * size[1], size[2]], 120)).toBeGreaterThan(0);
  await lab.button('Step').click();
  await expect.poll(() => lab.steps()).toBe(1);
  await page.keyboard.press('Control+z');
  await expect(page.locator('[data-body]')).toHaveCount(1);
  await lab.drawn();
});
