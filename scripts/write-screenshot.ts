// Takes the README's picture from the built page.
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { ensureChromium } from './browser.ts';

const server = await preview();
const browser = await chromium.launch({ executablePath: ensureChromium() });
const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, colorScheme: 'dark' });
await page.goto(server.resolvedUrls!.local[0]!);
await page.getByRole('button', { name: 'Plots' }).click();
await page.getByText('Settled', { exact: true }).waitFor({ timeout: 600_000 });
await page.screenshot({ path: 'docs/screenshot.png' });
await browser.close();
await server.close();
