// react-three-fiber registers all of `three` as elements, which would keep every class in the page, the old renderer
// included. In a build it gets only those that it names itself and those that the view uses as elements.
import { readdirSync, readFileSync } from 'node:fs';
import * as three from 'three/webgpu';
import type { Plugin } from 'vite';

const SLIM = '\0slim-three';
const FIBER = 'node_modules/@react-three/fiber/dist';

function matchesIn(folder: string, ending: string, pattern: RegExp): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .flatMap((name) =>
      [...readFileSync(`${folder}/${name}`, 'utf8').matchAll(pattern)].map(([, word]) => word!),
    );
}

function usedNames(): string[] {
  const elements = matchesIn('src', '.tsx', /<([a-z]\w*)/g).map((tag) =>
    tag.replace(/^three/, '').replace(/^./, (first) => first.toUpperCase()),
  );
  return [...new Set([...matchesIn(FIBER, '.esm.js', /THREE\.(\w+)/g), ...elements])].filter(
    (name) => name in three,
  );
}

export const slimThree: Plugin = {
  name: 'slim-three',
  apply: 'build',
  enforce: 'pre',
  resolveId(id, importer) {
    if (id === 'three')
      return importer?.includes('@react-three')
        ? SLIM
        : this.resolve('three/webgpu', importer, { skipSelf: false });
    // Unused code is shaken out of the sources better than out of the bundles.
    const source = { 'three/webgpu': 'three/src/Three.WebGPU.js', 'three/tsl': 'three/src/nodes/TSL.js' }[id];
    return source && this.resolve(source);
  },
  load: (id) =>
    id === SLIM
      ? `export { ${usedNames().join(', ')} } from 'three/webgpu'; export const WebGLRenderer = undefined;`
      : undefined,
};
