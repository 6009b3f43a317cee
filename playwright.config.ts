import { defineConfig } from '@playwright/test';
import { installedChromium, SOFTWARE_WEBGPU_FLAGS } from './scripts/browser.ts';

const PORT = Number(process.env.E2E_PORT ?? 4179);
/** Also runs the tests marked @slow, and repeats those marked @again on WebGPU. Without a GPU they take minutes. */
const isThorough = Boolean(process.env.THOROUGH);
const executablePath = installedChromium();

/** Chromium heeds only the last list of these, so this one repeats those of Playwright's that matter here. */
const DISABLED_FEATURES = [
  // Each test has a window of its own, which would load the address bar's pop-ups as pages that nobody sees.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIReloadButton',
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  // These would call on other hosts.
  'AimEnabled',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  // These would get in the way of driving the page.
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'PaintHolding',
  'SuppressFullscreenFromUnfocusedView',
  'TcpPortRandomizationWin',
  'ThirdPartyStoragePartitioning',
];
// A software adapter paints the page's text and panels more slowly than the processor does directly.
const args = [`--disable-features=${DISABLED_FEATURES.join()}`, '--disable-gpu-rasterization'];

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',

  use: { baseURL: `http://127.0.0.1:${PORT}/`, viewport: { width: 1000, height: 640 } },
  webServer: { command: `node lib/cli/main.js --port ${PORT}`, port: PORT },
  projects: [
    // With no flags there is no adapter unless the machine has a GPU, which is how many users arrive.
    {
      name: 'cpu',
      grepInvert: isThorough ? /@webgpu/ : /@webgpu|@slow/,
      use: { launchOptions: { executablePath, args } },
    },
    {
      name: 'webgpu',

      grep: isThorough ? /@both|@webgpu|@again/ : /@both|@webgpu/,
      grepInvert: isThorough ? undefined : /@slow/,
      use: { launchOptions: { executablePath, args: [...args, ...SOFTWARE_WEBGPU_FLAGS] } },
    },
  ],
});
