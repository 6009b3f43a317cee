import type { Scene } from '../scene.ts';

/** The cylinder of Thorimbert et al. (2022), section 4.2. */
export const fourSensors: Scene = {
  id: 'four-sensors',
  topic: 'method',
  description: 'Four ways to ask where the grid is too coarse, side by side.',
  lesson: {
    title: 'Four sensors on one flow',
    keywords: 'Knudsen vorticity Q criterion Fakhari Lee mesh refinement levels sound',
  },
  thumbnailTime: 30,
  scenario: {
    version: 1,
    title: 'Four sensors',
    domain: { size: [0.1, 0.05], cells: [300, 150] },
    fluid: { density: 998, viscosity: 1e-6 },
    reference: { length: 0.01, speed: 0.01 },
    faces: {
      xMin: { kind: 'inlet', speed: 0.01 },
      xMax: { kind: 'outlet' },
      yMin: { kind: 'wall' },
      yMax: { kind: 'wall' },
    },
    bodies: [{ id: 'cylinder', shape: { kind: 'circle', center: [0.033, 0.0225], radius: 0.005 } }],
    initial: { kind: 'through-flow', vortex: { center: [0.043, 0.0225], radius: 0.004, speed: 0.008 } },
    method: { collision: 'regularized', streaming: 'pull', latticeSpeed: 0.08 },
    view: { field: 'knudsen', sensors: { show: 'all', scale: 'normalised' }, forces: false },
  },
};
