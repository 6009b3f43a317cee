import type { Scene } from '../scene.ts';

const WALL = { kind: 'wall' } as const;

export const dipoleWall: Scene = {
  id: 'dipole-wall',
  topic: 'refinement',
  description: 'Two vortices drive each other into a wall, and the fine cells go with them.',
  lesson: {
    title: 'A mesh that chases two vortices',
    keywords: 'adaptive AMR enstrophy filter Lagrava rebound',
  },
  thumbnailTime: 0.48,
  scenario: {
    version: 1,
    title: 'Dipole hits a wall',
    domain: { size: [2, 2], cells: [64, 64] },
    fluid: { viscosity: 0.0016 },
    reference: { length: 1, speed: 1 },
    faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: WALL },
    initial: { kind: 'dipole', center: [1, 1], radius: 0.1, vorticity: 299.5286 },
    method: { collision: 'regularized', faces: 'regularized', latticeSpeed: 0.0125 },
    refinement: { follow: true, tolerance: 16 },
    view: { field: 'vorticity', speed: 0.25, contrast: 0.08 },
  },
};
