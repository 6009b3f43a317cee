import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { withResolution } from '../src/scenario/grid.ts';
import { parseScenario } from '../src/scenario/parse.ts';
import { difference, small, test } from './lab.ts';

test.use({ viewport: { width: 800, height: 560 }, contextOptions: { reducedMotion: 'reduce' } });

/** Plays the file in the browser's own decoder, and takes small copies of some frames. */
async function decode([base64, frames]) {
  const video = document.createElement('video');
  const event = (name) =>
    new Promise((resolve, reject) => Object.assign(video, { [`on${name}`]: resolve, onerror: reject }));
  video.src = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
  await event('loadeddata');
  const context = new OffscreenCanvas(96, 48).getContext('2d');
  const copy = (...part) => {
    context.drawImage(video, ...part, 0, 0, 96, 48);
    return { data: [...context.getImageData(0, 0, 96, 48).data] };
  };
  const shownFrame = () => {
    const shown = new VideoFrame(video);
    const { timestamp } = shown;
    shown.close();
    return Math.round(timestamp * 30e-6);
  };
  const [pictures, width, height] = [[], video.videoWidth, video.videoHeight];
  for (const frame of frames) {
    video.currentTime = (frame + 0.5) / 30;
    await event('seeked');
    // The event can come before the new frame has replaced the old one.
    while (shownFrame() !== frame) await new Promise((resolve) => setTimeout(resolve, 20));
    pictures.push(copy(0, 0, width, height / 2));
  }
  return { seconds: video.duration, pictures, legend: copy(50, height - 80, 4, 4).data.slice(0, 3) };
}

test('a video has its length, its steps, moving frames and a legend, and can be cancelled @again', async ({
  lab,
  page,
}) => {
  const wake = withResolution(small('cylinder-wake', { field: 'velocity' }), 60);
  // One backend records a comparison, and the other a single flow.
  await lab.openStill(
    lab.backend === 'cpu' ? parseScenario({ ...wake, compare: { method: { streaming: 'aa' } } }) : wake,
  );
  await lab.button('Export').click();
  await page.getByRole('menuitem', { name: 'Video' }).click();
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  if (lab.backend === 'cpu') {
    await lab.button('Record').click();
    await expect(page.getByRole('progressbar')).not.toHaveAttribute('value', '0');
    await lab.button('Cancel').click();
  }

  await lab.type('Length', '0.2');
  await lab.type('Steps a frame', '24');
  await page.getByLabel('Start the flow afresh').check();
  await page.getByLabel('Format').selectOption(lab.backend === 'cpu' ? { index: 0 } : 'webm');
  await lab.button('Record').click();
  await expect(page.getByText('Saved: 0.2 s')).toBeVisible();
  await expect(page.getByTestId('steps')).toHaveText(String(5 * 24));
  await expect.poll(() => downloads.length).toBe(1);

  const file = readFileSync(await downloads[0].path()).toString('base64');
  // The page's own policy lets it play no video.
  await page.route('**/player', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel=icon href="data:,">' }),
  );
  await page.goto('./player');
  const { seconds, pictures, legend } = await page.evaluate(decode, [file, [0, 2, 5]]);
  const changes = [difference(pictures[0], pictures[1]), difference(pictures[1], pictures[2])];
  if (process.env.FIGURES) console.log(downloads[0].suggestedFilename(), { seconds, changes, legend });
  expect(seconds).toBeCloseTo(0.2, 2);
  expect(Math.min(...changes)).toBeGreaterThan(0.5);
  expect(difference({ data: legend }, { data: [68, 5, 88] }), 'the legend starts dark purple').toBeLessThan(
    12,
  );
});
