import { heatedAir, wallAt } from '../buoyant.ts';
import type { Scene } from '../scene.ts';

const { heat, ...air } = heatedAir(0.04, 14, 1e5);

export const heatedCavity: Scene = {
  id: 'heated-cavity',
  topic: 'scalars',
  description: 'Air climbs a warm wall and falls down a cold one, as between two panes of glass.',
  lesson: {
    title: 'Heat across a gap',
    keywords: 'natural convection de Vahl Davis Nusselt window buoyancy',
  },
  thumbnailTime: 40,
  scenario: {
    version: 1,
    title: 'Side-heated cavity',
    domain: { size: [0.04, 0.04], cells: [96, 96] },
    ...air,
    faces: {
      xMin: wallAt({ temperature: 27 }),
      xMax: wallAt({ temperature: 13 }),
      yMin: { kind: 'wall' },
      yMax: { kind: 'wall' },
    },
    initial: { kind: 'rest' },
    scalars: [heat],
    method: { collision: 'trt', equilibrium: 'incompressible', latticeSpeed: 0.1 },
    view: { field: 'scalar', speed: 16, streamlines: true },
  },
};
