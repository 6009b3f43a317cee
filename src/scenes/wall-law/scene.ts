import type { Scene } from '../scene.ts';

// Water between plates 10 cm apart, at Re_τ = 2000: the coarsest channel of Schneider (2015), Table 6.13.
const [HALF, FRICTION_SPEED] = [0.05, 0.04];
const FLOOR = { kind: 'wall', surface: { kind: 'wall-model' } } as const;
const PERIODIC = { kind: 'periodic' } as const;

export const wallLaw: Scene = {
  id: 'wall-law',
  topic: 'turbulence',
  description: 'Turbulent water between two plates, on a grid that cannot see the layer beside them.',
  lesson: {
    title: 'The law of the wall',
    keywords: '3D turbulent channel wall model wall function logarithmic y+ u+ friction velocity LES',
  },
  thumbnailTime: 60,
  scenario: {
    version: 1,
    title: 'Turbulent channel',
    domain: { size: [0.2, 0.1, 0.1], cells: [28, 14, 14] },
    fluid: { density: 1000, viscosity: 1e-6, acceleration: [0.032, 0, 0] },
    reference: { length: HALF, speed: 1 },
    faces: { xMin: PERIODIC, xMax: PERIODIC, yMin: FLOOR, yMax: FLOOR, zMin: PERIODIC, zMax: PERIODIC },
    initial: { kind: 'turbulent-channel', frictionSpeed: FRICTION_SPEED },
    method: {
      collision: 'regularized',
      regularized: { bulk: 'pinned' },
      latticeSpeed: 0.1,
      subgrid: 'smagorinsky',
      smagorinsky: { constant: 0.15 },
    },
    statistics: { from: 5 },
    view: { speed: 16, contrast: 0.85, plot: 'wall', space: { slices: { x: 1, y: 0.1, z: 0 } } },
  },
};
