import { readdirSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import sirv from 'sirv';
import { ISOLATION_HEADERS } from '../src/platform/isolation.ts';
import { encodeLink } from '../src/scenario/link.ts';
import { small, test } from './lab.ts';
import { serveUnderPath } from './sub-path.ts';

test.use({ serviceWorkers: 'allow', contextOptions: { reducedMotion: 'reduce' } });

/** Each `site.version` has another page, and so another worker. */
function serve(site) {
  const files = sirv('dist');
  return serveUnderPath((request, response) => {
    for (const header of Object.entries(ISOLATION_HEADERS)) response.setHeader(...header);
    const send = (type, name, ...change) =>
      response
        .writeHead(200, { 'Content-Type': type })
        .end(readFileSync(`dist/${name}`, 'utf8').replace(...change));
    if (/^\/(index\.html)?(\?|$)/.test(request.url))
      send('text/html', 'index.html', '<body', `<body id="v${site.version}"`);
    else if (request.url === '/sw.js')
      send('text/javascript', 'sw.js', /index\.html",revision:"/, `$&${site.version}`);
    else files(request, response);
  });
}

test('the site updates when asked and keeps the work, and then reloads with its server gone', async ({
  lab,
  page,
}) => {
  const site = { version: 1 };
  const { address, stop } = await serve(site);
  try {
    await page.goto(`${address}?backend=cpu${encodeLink(small('cylinder-wake'))}`);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    site.version = 2;
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await expect(lab.button('Update')).toBeVisible();
    expect(
      await page.evaluate(async () => (await fetch('./')).text()),
      'the old version stays whole',
    ).toContain('id="v1"');
    await lab.drag([0.5, 0.2], [0.6, 0.4]);
    await lab.button('Update').click();
    await expect(page.locator('#v2 [data-body]')).toHaveCount(2);
  } finally {
    stop();
  }

  await page.reload();
  await lab.button('Play').click();
  await lab.run(1);
  await lab.button('Pause').click();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  await expect(page.locator('#v2 [data-body]')).toHaveCount(2);
  const files = readdirSync('dist', { recursive: true }).filter(
    (name) => /\.\w+$/.test(name) && !/^sw\.js$|\.(ttf|woff)$/.test(name),
  );
  const missing = await page.evaluate(
    (names) =>
      Promise.all(
        names.map((name) =>
          fetch(name).then(
            ({ ok }) => (ok ? [] : name),
            () => name,
          ),
        ),
      ),
    files,
  );
  expect(missing.flat()).toEqual([]);
  const manifest = await page.evaluate(async () =>
    (await fetch(document.querySelector('[rel=manifest]').href)).json(),
  );
  expect(manifest).toMatchObject({ start_url: './', display: 'standalone' });
  expect(files).toEqual(expect.arrayContaining(manifest.icons.map(({ src }) => src)));
});
