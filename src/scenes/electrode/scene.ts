// The open sample of Xu, Zhao, Shi and Xu (2018), section 4.2, on a smaller grid.
import type { Scene } from '../scene.ts';

export const electrode: Scene = {
  id: 'electrode',
  topic: 'scalars',
  description: 'Reactive rods release a solute: the more they give, the harder it is to pump through them.',
  lesson: {
    title: 'Flow against reaction',
    keywords: 'porous permeability Darcy Sherwood Damköhler rods battery chemistry',
  },
  thumbnailTime: 30,
  scenario: {
    version: 1,
    title: 'Design an electrode',
    domain: { size: [0.024, 0.012], cells: [240, 120] },
    fluid: { density: 998, viscosity: 1e-6 },
    reference: { length: 0.0008, speed: 0.025 },
    faces: {
      xMin: { kind: 'inlet', speed: 0.025 },
      xMax: { kind: 'outlet', rule: 'pressure' },
      yMin: { kind: 'periodic' },
      yMax: { kind: 'periodic' },
    },
    rods: {
      arrangement: 'random',
      side: 0.0008,
      porosity: 0.92,
      scalars: { product: { kind: 'reactive', rate: 0.0125, equilibrium: 1 } },
    },
    scalars: [{ id: 'product', kind: 'solute', unit: 'mol/L', diffusivity: 1e-6 }],
    method: { collision: 'trt', equilibrium: 'incompressible', walls: 'half-way', latticeSpeed: 0.04 },
    view: { field: 'scalar', forces: false },
    sweep: { over: 'sherwood', from: 10, to: 40, points: 3 },
  },
};
