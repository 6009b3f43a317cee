import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findChromium } from '../src/platform/node/chromium.ts';

/** With these, Chromium runs WebGPU on SwiftShader and can present its frames. */
export const SOFTWARE_WEBGPU_FLAGS = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
];

export function installedChromium(): string | undefined {
  return findChromium() ?? [chromium.executablePath()].find((path) => existsSync(path));
}

/** Debian's package where it can be installed without asking, and otherwise Playwright's own build. */
export function ensureChromium(): string {
  const sudo = process.getuid?.() === 0 ? '' : 'sudo -n ';
  const installers = [
    ...(existsSync('/etc/debian_version')
      ? [
          `${sudo}apt-get update && ${sudo}env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium`,
        ]
      : []),
    'npx playwright install --no-shell chromium',
  ];
  for (const command of installers) {
    if (installedChromium()) break;
    console.log(`No Chromium was found. Trying: ${command}`);
    try {
      execSync(command, { stdio: 'inherit' });
    } catch {
      // The next installer may work; if none does, that is reported below.
    }
  }
  const path = installedChromium();
  if (!path)
    throw new Error(
      'Chromium could not be installed. Install it, and put it on PATH or name it in CHROME_PATH.',
    );
  return path;
}
