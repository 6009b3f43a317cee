import type { Scene } from '../scene.ts';

const PERIODIC = { kind: 'periodic' } as const;

export const SQUARE_DROP = [
  {
    shape: { kind: 'box' as const, center: [0.003, 0.002], size: [0.0018, 0.0018], angle: 0 },
    fluid: 'second' as const,
  },
];

export const laplaceLaw: Scene = {
  id: 'laplace-law',
  topic: 'two-phase',
  description: 'With no gravity, a square drop pulls itself round, and squeezes what is inside it.',
  lesson: {
    title: 'The pressure in a drop',
    keywords: 'Young surface tension curvature capillary circularity phase field',
  },
  thumbnailTime: 4,
  scenario: {
    version: 1,
    title: 'Laplace’s law',
    domain: { size: [0.006, 0.004], cells: [120, 80] },
    fluid: { density: 1000, viscosity: 4e-5 },
    reference: { length: 0.002, speed: 0.12 },
    faces: { xMin: PERIODIC, xMax: PERIODIC, yMin: PERIODIC, yMax: PERIODIC },
    family: {
      kind: 'allen-cahn',
      densityRatio: 1.1,
      surfaceTension: 0.03,
      interfaceWidth: 5,
      mobility: 0.08,
      regions: SQUARE_DROP,
    },
    method: { latticeSpeed: 0.02 },
    view: { field: 'pressure', speed: 0.5 },
  },
};
