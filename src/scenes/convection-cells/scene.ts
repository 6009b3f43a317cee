import { heatedAir, wallAt } from '../buoyant.ts';
import type { Scene } from '../scene.ts';

const { heat, ...air } = heatedAir(0.02, 12, 1e4);

export const convectionCells: Scene = {
  id: 'convection-cells',
  topic: 'scalars',
  description: 'A layer of air, heated from below, sorts itself into rolls.',
  lesson: {
    title: 'When heat starts a flow',
    keywords: 'Rayleigh Bénard onset buoyancy temperature Nusselt',
  },
  thumbnailTime: 25,
  scenario: {
    version: 1,
    title: 'Rayleigh–Bénard cells',
    domain: { size: [0.08, 0.02], cells: [192, 48] },
    ...air,
    faces: {
      xMin: { kind: 'periodic' },
      xMax: { kind: 'periodic' },
      yMin: wallAt({ temperature: 26 }),
      yMax: wallAt({ temperature: 14 }),
    },
    initial: { kind: 'rest' },
    scalars: [
      { ...heat, initial: { value: 20, gradient: [0, -600], wave: { amplitude: 0.1, periods: [2, 0.5] } } },
    ],
    method: { collision: 'trt', equilibrium: 'incompressible', latticeSpeed: 0.1 },
    view: { field: 'scalar', speed: 4, streamlines: true },
  },
};
