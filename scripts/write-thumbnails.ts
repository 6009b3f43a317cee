// Renders the gallery's pictures, for the scenes named or for all, by running each in the page itself.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { build, preview } from 'vite';
import { withView } from '../src/scenario/edits.ts';
import { encodeLink } from '../src/scenario/link.ts';
import { unitsOf } from '../src/scenario/units.ts';
import { sceneScenario } from '../src/scenes/index.ts';
import type { Scene } from '../src/scenes/scene.ts';
import { panesOf } from '../src/view/panes.ts';
import { ensureChromium } from './browser.ts';
import { scenesNamed } from './lesson-files.ts';

const FOLDER = 'public/thumbnails';
const PICTURE = { width: 480, height: 240, quality: 0.72, background: '#0b0d11' };
/** A run is slowed to last this long, so that it can be stopped near the right moment. */
const SHORTEST_RUN_SECONDS = 4;
const CROSSING_SECONDS = 5;
const FLOW_ALONE = '.app > :not(.stage), .stage > :not(.surface) { visibility: hidden }';

async function photograph(page: Page, address: string, { id, thumbnailTime }: Scene): Promise<Buffer> {
  const scenario = sceneScenario(id);
  const { referenceTime, time } = unitsOf(scenario);
  const crossings = (thumbnailTime * scenario.reference.length) / Math.max(...scenario.domain.size);
  const speed = Math.max((crossings * CROSSING_SECONDS) / SHORTEST_RUN_SECONDS, 1 / 64);
  await page.goto(address + encodeLink(withView(scenario, { speed, plot: undefined, forces: false })));
  await page.waitForFunction(
    (steps) => Number(document.querySelector('[data-testid=steps]')?.textContent) >= steps,
    (thumbnailTime * referenceTime) / time,
    { timeout: 0, polling: 50 },
  );
  await page.getByRole('button', { name: 'Pause', exact: true }).click();
  await page.waitForTimeout(1000);
  return page.screenshot({ clip: await frameOf(page), style: FLOW_ALONE });
}

/** Round the panes of a 2D flow. A 3D view has no such outline, and fills the area that the panels leave free. */
async function frameOf(page: Page): Promise<{ x: number; y: number; width: number; height: number }> {
  const panes = await page.getByTestId(/^domain/).all();
  const parts = panes.length > 0 ? panes : [page.locator('.free-area')];
  const boxes = await Promise.all(parts.map(async (part) => (await part.boundingBox())!));
  const [first, last] = [boxes[0]!, boxes.at(-1)!];
  return { ...first, width: last.x + last.width - first.x, height: last.y + last.height - first.y };
}

/** Chromium has the encoder. */
async function shrink(page: Page, png: Buffer): Promise<Buffer> {
  const address = await page.evaluate(
    async ({ bytes, width, height, quality, background }) => {
      const image = await createImageBitmap(
        new Blob([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))]),
      );
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      const context = canvas.getContext('2d')!;
      Object.assign(context, { fillStyle: background, imageSmoothingQuality: 'high' }).fillRect(
        0,
        0,
        width,
        height,
      );
      const scale = Math.min(width / image.width, height / image.height);
      const [across, down] = [scale * image.width, scale * image.height];
      context.drawImage(image, (width - across) / 2, (height - down) / 2, across, down);
      return canvas.toDataURL('image/webp', quality);
    },
    { bytes: png.toString('base64'), ...PICTURE },
  );
  return Buffer.from(address.split(',')[1]!, 'base64');
}

const scenes = scenesNamed(process.argv.slice(2));
const outDir = mkdtempSync(join(tmpdir(), 'eddylab-thumbnails-'));
await build({ logLevel: 'warn', build: { outDir, emptyOutDir: true } });
const server = await preview({ build: { outDir }, preview: { port: 4182 } });
const browser = await chromium.launch({ executablePath: ensureChromium() });
try {
  mkdirSync(FOLDER, { recursive: true });
  for (const scene of scenes) {
    // In a taller window four panes form a block, which fills the picture better than a row.
    const height = panesOf(sceneScenario(scene.id)).length === 4 ? 800 : 560;
    const page = await browser.newPage({ viewport: { width: 1100, height }, colorScheme: 'dark' });
    const picture = await shrink(page, await photograph(page, server.resolvedUrls!.local[0]!, scene));
    writeFileSync(join(FOLDER, `${scene.id}.webp`), picture);
    console.log(`${scene.id}: ${(picture.length / 1000).toFixed(1)} kB`);
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
  rmSync(outDir, { recursive: true });
}
