import type { Scene } from '../scene.ts';

const PERIODIC = { kind: 'periodic' } as const;

export const oscillatingDrop: Scene = {
  id: 'oscillating-drop',
  topic: 'two-phase',
  description: 'A flattened drop springs back, overshoots, and rings like a bell.',
  lesson: {
    title: 'How a drop rings',
    keywords: 'oscillation period surface tension Rayleigh Lamb Miller Scriven colour gradient 3D',
  },
  thumbnailTime: 0.4,
  scenario: {
    version: 1,
    title: 'Oscillating drop',
    domain: { size: [0.0048, 0.0048, 0.0048], cells: [48, 48, 48] },
    fluid: { density: 1000, viscosity: 5e-6 },
    reference: { length: 0.0024, speed: 0.16 },
    faces: { xMin: PERIODIC, xMax: PERIODIC, yMin: PERIODIC, yMax: PERIODIC, zMin: PERIODIC, zMax: PERIODIC },
    family: {
      kind: 'colour-gradient',
      surfaceTension: 0.03,
      regions: [{ shape: { kind: 'sphere', center: [0.0024, 0.0024, 0.0024], radius: 0.0012 }, aspect: 1.6 }],
    },
    view: {
      field: 'velocity',
      speed: 2,
      contrast: 2.5,
      forces: false,
      space: { slices: {}, surface: 'phase', camera: { elevation: 14, zoom: 1.1 } },
    },
  },
};
