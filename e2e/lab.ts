import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { withView } from '../src/scenario/edits.ts';
import { withResolution } from '../src/scenario/grid.ts';
import { encodeLink } from '../src/scenario/link.ts';
import { scenarioOfLink, sceneScenario } from '../src/scenes/index.ts';
import { modestDevice } from './modest-device.ts';

/** A built-in scene on a grid that a software adapter moves quickly. */
export function small(id, view = {}) {
  return withView(withResolution(sceneScenario(id), 120), { speed: 1024, ...view });
}

/** For a test that needs the flow to run, but not to get anywhere. */
export function slow(id) {
  return small(id, { speed: 0.25, tracers: false });
}

/** The mean difference of two pictures, from 0 to 255. */
export function difference(a, b) {
  return a.data.reduce((sum, value, index) => sum + Math.abs(value - b.data[index]), 0) / a.data.length;
}

/** Places are shares of the domain, with y up. */
export class Lab {
  constructor(page, backend) {
    this.page = page;
    this.backend = backend;
  }

  /** Takes a scenario, or the fragment of a link. */
  #visit(scenario) {
    return this.page.goto(
      `./?backend=${this.backend}${typeof scenario === 'string' ? scenario : encodeLink(scenario)}`,
    );
  }

  async open(scenario) {
    await this.#visit(scenario);
    await this.run(1);
    await this.drawn();
  }

  /** For a browser that asks for reduced motion, in which the flow waits. */
  async openStill(scenario) {
    await this.#visit(scenario);
    await expect(this.page.getByTestId('memory')).not.toHaveText('0 MB');
  }

  /** Enters a link in the open page. */
  async follow(scenario) {
    await this.page.evaluate((hash) => (location.hash = hash), encodeLink(scenario));
    await expect(this.page.locator('[data-body]')).toHaveCount(scenario.bodies.length);
  }

  /** The first picture waits for the renderer's shaders. Until then the domain is the page's own grey. */
  drawn() {
    return expect
      .poll(async () => (await this.picture([0.9, 0.1], [0.92, 0.12])).data.subarray(0, 3).toString('hex'))
      .not.toBe('eceef1');
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async steps() {
    return Number(await this.page.getByTestId('steps').textContent());
  }

  async run(steps) {
    const target = (await this.steps()) + steps;
    await expect.poll(() => this.steps(), { intervals: [100] }).toBeGreaterThanOrEqual(target);
  }

  /** Returns once the frames in flight have arrived. */
  async pause() {
    await this.button('Pause').click();
    await this.steady(async () => `${await this.steps()}`);
  }

  async steady(read) {
    let last;
    await expect.poll(async () => last === (last = await read()), { intervals: [600] }).toBe(true);
  }

  /** Waits for the page to draw, however long that takes. */
  frames(count) {
    return this.page.evaluate(async (left) => {
      while (left-- > 0) await new Promise(requestAnimationFrame);
    }, count);
  }

  /** The scenario in the address bar. */
  scenario() {
    return scenarioOfLink(this.page.url());
  }

  expectScenario(pick) {
    return expect.poll(() => pick(this.scenario()), { intervals: [100] });
  }

  async pixel([x, y]) {
    const box = await this.page.getByTestId('domain').boundingBox();
    return [box.x + x * box.width, box.y + (1 - y) * box.height];
  }

  async click(place) {
    await this.page.mouse.click(...(await this.pixel(place)));
  }

  async drag(from, to) {
    await this.dragPixels(await this.pixel(from), await this.pixel(to));
  }

  async dragPixels(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 4 });
    await this.page.mouse.up();
  }

  async type(label, text) {
    const box = this.page.getByLabel(label, { exact: true });
    await box.fill(text);
    await box.press('Enter');
  }

  async picture(low = [0.02, 0.02], high = [0.98, 0.98]) {
    const [[x, bottom], [right, y]] = [await this.pixel(low), await this.pixel(high)];
    return PNG.sync.read(
      await this.page.screenshot({ clip: { x, y, width: right - x, height: bottom - y } }),
    );
  }

  async exported(label) {
    await this.button('Export').click();
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.page.getByRole('menuitem', { name: label }).click(),
    ]);
    return readFileSync(await download.path());
  }

  async more(label) {
    await this.button('More').click();
    await this.page.getByRole('menuitem', { name: label }).click();
  }

  openFile(name, contents) {
    return this.page
      .locator('input[type=file]')
      .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });
  }
}

/** Every test also fails on an error in the console, a fault, a breach of the content policy, or a request to another origin. */
export const test = base.extend({
  // A worker that fetches the whole site would compete with the flow. The offline tests allow it.
  serviceWorkers: 'block',
  /** A first visit has a hint, which takes room from the flow. */
  isFirstVisit: [false, { option: true }],
  /** Matches the problems that a test causes on purpose. */
  tolerated: [/(?!)/, { option: true }],
  lab: async ({ page, isFirstVisit, tolerated }, use, { project }) => {
    if (!isFirstVisit)
      await page.addInitScript(
        () => location.origin !== 'null' && localStorage.setItem('eddylab.visited', 'true'),
      );
    // A breach that the page catches leaves nothing else in the console.
    await page.addInitScript(() =>
      addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) =>
        console.error(`Content Security Policy: ${violatedDirective} blocked ${blockedURI}`),
      ),
    );
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'error' || /invalid|destroyed|Recovering from/i.test(message.text()))
        problems.push(message.text());
    });
    page.on('request', (request) => {
      if (!/^(blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url())) problems.push(request.url());
    });
    await use(new Lab(page, project.name));
    expect(problems.filter((problem) => !tolerated.test(problem))).toEqual([]);
  },
  /** Turn this off in a test of the page's threads or its frame rate. */
  isModestDevice: [true, { option: true }],
  context: async ({ context, isModestDevice }, use) => {
    if (isModestDevice) await context.addInitScript(modestDevice);
    await use(context);
  },
});
