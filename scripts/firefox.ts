import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { launch, type Browser } from 'puppeteer-core';

const COMMANDS = ['firefox', 'firefox-esr', 'firefox.exe'];
const USUAL_PLACES = [
  '/Applications/Firefox.app/Contents/MacOS/firefox',
  'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
];

export const HOW_TO_GET_FIREFOX =
  'Install Firefox, and put it on PATH or name it in FIREFOX_PATH. On Debian with no GPU: apt-get install firefox-esr mesa-vulkan-drivers.';

/** The browser that FIREFOX_PATH names, or else the first on PATH. */
export function findFirefox(): string | undefined {
  const { FIREFOX_PATH, PATH = '' } = process.env;
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  return (FIREFOX_PATH ? [FIREFOX_PATH] : [...onPath, ...USUAL_PLACES]).find((path) => existsSync(path));
}

/** Playwright drives only its own build of Firefox. The preferences allow WebGPU on a software adapter. */
export function launchFirefox(executablePath: string): Promise<Browser> {
  return launch({
    browser: 'firefox',
    executablePath,
    timeout: 120_000,
    protocolTimeout: 900_000,
    extraPrefsFirefox: { 'dom.webgpu.enabled': true, 'gfx.webgpu.ignore-blocklist': true },
  });
}
