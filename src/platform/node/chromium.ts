import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

export const SWIFTSHADER_MANIFEST = 'vk_swiftshader_icd.json';
const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
/** Distributions put a launcher script on PATH, and the browser's files here. */
const LIBRARY_FOLDERS = ['/usr/lib/chromium', '/usr/lib64/chromium-browser', '/usr/lib/chromium-browser'];

/** The browser that CHROME_PATH names, or else the first on PATH. */
export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [process.env.CHROME_PATH ?? '', ...onPath].find((path) => existsSync(path));
}

/** The folder that holds SwiftShader, the Vulkan driver for CPUs that comes with Chromium. */
export function findSwiftShader(): string | undefined {
  const browser = findChromium();
  const folders = [...(browser ? [dirname(realpathSync(browser))] : []), ...LIBRARY_FOLDERS];
  return folders.find((folder) => existsSync(join(folder, SWIFTSHADER_MANIFEST)));
}
