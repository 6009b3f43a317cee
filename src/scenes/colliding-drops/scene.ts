import type { ColourGradient } from '../../scenario/families/colour-gradient.ts';
import type { Scene } from '../scene.ts';

const PERIODIC = { kind: 'periodic' } as const;

/** One is raised by `offset`, in millimetres, and the other lowered. */
export function twoDrops(offset: number): ColourGradient['regions'] {
  return [-1, 1].map((side) => ({
    shape: { kind: 'circle', center: [(5 + 1.375 * side) / 1000, (3 + offset * side) / 1000], radius: 0.001 },
    fluid: 'second',
    velocity: [-0.35 * side, 0],
  }));
}

export const collidingDrops: Scene = {
  id: 'colliding-drops',
  topic: 'two-phase',
  description: 'Two drops of oil meet head-on in a liquid, flatten, and bounce apart or merge.',
  lesson: {
    title: 'Bounce or merge',
    keywords: 'coalescence emulsion soap surfactant film repulsion colour gradient Weber',
  },
  thumbnailTime: 1.6,
  scenario: {
    version: 1,
    title: 'Colliding drops',
    domain: { size: [0.01, 0.006], cells: [160, 96] },
    fluid: { density: 1000, viscosity: 7e-6 },
    reference: { length: 0.002, speed: 0.35 },
    faces: { xMin: PERIODIC, xMax: PERIODIC, yMin: PERIODIC, yMax: PERIODIC },
    family: { kind: 'colour-gradient', surfaceTension: 0.03, repulsion: 0.01, regions: twoDrops(0) },
    view: { field: 'phase', speed: 0.75 },
  },
};
