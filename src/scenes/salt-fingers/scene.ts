import { wallAt } from '../buoyant.ts';
import type { Scene } from '../scene.ts';

export const saltFingers: Scene = {
  id: 'salt-fingers',
  topic: 'scalars',
  description:
    'Warm, salty water over cold, fresh water is lighter on top, and sinks in fingers all the same.',
  lesson: { title: 'Stable, and yet it sinks', keywords: 'double diffusive ocean Lewis instability solute' },
  thumbnailTime: 11,
  scenario: {
    version: 1,
    title: 'Salt fingers',
    domain: { size: [0.1, 0.05], cells: [192, 96] },
    fluid: { density: 998, viscosity: 1e-6 },
    reference: { length: 0.05, speed: 0.002 },
    faces: {
      xMin: { kind: 'periodic' },
      xMax: { kind: 'periodic' },
      yMin: wallAt({ temperature: 18.5, salt: 0 }),
      yMax: wallAt({ temperature: 21.5, salt: 0.4 }),
    },
    initial: { kind: 'rest' },
    scalars: [
      {
        id: 'temperature',
        unit: '°C',
        diffusivity: 1.43e-7,
        neutral: 20,
        buoyancy: [0, 0.002],
        initial: { value: 20, gradient: [0, 60] },
      },
      {
        id: 'salt',
        kind: 'solute',
        unit: 'g/kg',
        diffusivity: 1.43e-8,
        neutral: 0.2,
        buoyancy: [0, -0.0075],
        initial: { value: 0.2, gradient: [0, 8], noise: 0.02 },
      },
    ],
    method: {
      collision: 'trt',
      equilibrium: 'incompressible',
      latticeSpeed: 0.04,
      scalarScheme: 'central-moment',
    },
    view: { field: 'second-scalar', speed: 2 },
  },
};
