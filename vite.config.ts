import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { slimThree } from './scripts/slim-three.ts';
import { CONTENT_POLICY } from './src/platform/content-policy.ts';
import { ISOLATION_HEADERS } from './src/platform/isolation.ts';
import { scenarioJsonSchema } from './src/scenario/schema.ts';

const publishSchema: Plugin = {
  name: 'publish-scenario-schema',
  generateBundle() {
    const source = `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`;
    this.emitFile({ type: 'asset', fileName: 'scenario.schema.json', source });
  },
};

/** In the page itself, so that any static host has it. The development server needs inline scripts and a socket. */
const keepToOwnOrigin: Plugin = {
  name: 'content-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset[^>]*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />`,
    ),
};

/** The page registers the worker itself, and asks before a new version takes over. */
const workOffline = VitePWA({
  injectRegister: false,
  registerType: 'prompt',
  includeManifestIcons: false,
  manifest: {
    name: 'Eddylab',
    short_name: 'Eddylab',
    description: 'Draw obstacles in a live lattice Boltzmann flow, and share the scene as a link.',
    theme_color: '#1668c7',
    background_color: '#eceef1',
    icons: [
      { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
      { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
    ],
  },
  workbox: {
    globPatterns: ['**/*'],
    // Every browser that can run the page takes WOFF2. The plugin lists the manifest itself.
    globIgnores: ['**/*.{ttf,woff}', 'manifest.webmanifest'],
    maximumFileSizeToCacheInBytes: 8 * 2 ** 20,
    // "?embed" and "?backend" are the same page. Other paths are not, since its own addresses are relative.
    ignoreURLParametersMatching: [/./],
    navigateFallback: null,
    // The first visit then needs no reload to go offline.
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
});

export default defineConfig({
  // Relative addresses let the site live under any path.
  base: './',
  plugins: [react(), publishSchema, slimThree, keepToOwnOrigin, workOffline],
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: ISOLATION_HEADERS },
  worker: { format: 'es' },
  // Found only through a worker or on demand, these would otherwise make the development server reload the page.
  optimizeDeps: { entries: ['index.html', 'src/**/*-worker.ts'] },
  // three's renderer alone is past the default.
  build: { chunkSizeWarningLimit: 2500 },
});
