import { cylinderWake } from '../cylinder-wake/scene.ts';
import type { Scene } from '../scene.ts';

export const followingMesh: Scene = {
  id: 'following-mesh',
  topic: 'refinement',
  description: 'Fine cells wrap a cylinder, and travel with the vortices that it sheds.',
  lesson: {
    title: 'Spend the cells where the flow is',
    keywords: 'adaptive AMR blocks paint sensor cylinder',
  },
  thumbnailTime: 30,
  scenario: {
    ...cylinderWake.scenario,
    title: 'A mesh follows a wake',
    domain: { size: [0.16, 0.08], cells: [96, 48] },
    method: { faces: 'regularized', latticeSpeed: 0.08 },
    refinement: { follow: true, sensor: 'vorticity', tolerance: 0.4 },
  },
};
