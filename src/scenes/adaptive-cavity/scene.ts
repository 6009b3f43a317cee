import { cavity } from '../cavity/scene.ts';
import type { Scene } from '../scene.ts';

export const adaptiveCavity: Scene = {
  id: 'adaptive-cavity',
  topic: 'refinement',
  description: 'The Knudsen sensor lines the lid and the walls with fine cells, and leaves the core coarse.',
  lesson: { title: 'How much refinement is enough?', keywords: 'AMR tolerance sensor Thorimbert cost' },
  thumbnailTime: 25,
  scenario: {
    ...cavity.scenario,
    title: 'Adaptive cavity',
    domain: { size: [0.05, 0.05], cells: [32, 32] },
    method: { collision: 'regularized', faces: 'regularized', latticeSpeed: 0.1 },
    refinement: { follow: true, tolerance: 24, interval: 32 },
    view: { field: 'velocity', speed: 4 },
  },
};
