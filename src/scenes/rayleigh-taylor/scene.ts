import type { Scene } from '../scene.ts';

const [WALL, PERIODIC] = [{ kind: 'wall' }, { kind: 'periodic' }] as const;

export const RIPPLED_LAYER = { height: 0.1, amplitude: 0.005, waves: 2 } as const;

export const rayleighTaylor: Scene = {
  id: 'rayleigh-taylor',
  topic: 'two-phase',
  description: 'A heavy liquid lies on a light one, until a ripple lets it fall in mushrooms.',
  lesson: {
    title: 'Why the heavy fluid falls',
    keywords: 'instability Atwood spike mushroom growth rate surface tension phase field',
  },
  thumbnailTime: 2.6,
  scenario: {
    version: 1,
    title: 'Rayleigh–Taylor',
    domain: { size: [0.2, 0.2], cells: [192, 192] },
    fluid: { density: 1500, viscosity: 1e-4, acceleration: [0, -9.8] },
    reference: { length: 0.1, speed: 0.99 },
    faces: { xMin: PERIODIC, xMax: PERIODIC, yMin: WALL, yMax: WALL },
    family: {
      kind: 'allen-cahn',
      densityRatio: 3,
      viscosityRatio: 3,
      surfaceTension: 0.03,
      referenceDensity: 0.667,
      mobility: 0.04,
      layer: RIPPLED_LAYER,
    },
    method: { latticeSpeed: 0.03 },
    view: { field: 'phase' },
  },
};
