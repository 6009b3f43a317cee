import type { Scene } from '../scene.ts';

/** Coarse enough to pick out a cell, and with BGK and plain walls, whose step can be followed by hand. τ is 0.8. */
export const oneStep: Scene = {
  id: 'one-step',
  topic: 'method',
  description:
    'In the lesson, click a cell of a tiny grid and watch its nine populations collide and stream.',
  lesson: {
    title: 'What a lattice Boltzmann step does',
    keywords: 'LBM introduction algorithm D2Q9 equilibrium relaxation BGK bounce-back',
  },
  thumbnailTime: 10,
  scenario: {
    version: 1,
    title: 'One step, one cell',
    domain: { size: [0.0048, 0.0024], cells: [48, 24] },
    fluid: { density: 998, viscosity: 1e-6 },
    reference: { length: 0.0008, speed: 0.008 },
    faces: {
      xMin: { kind: 'inlet', speed: 0.008 },
      xMax: { kind: 'outlet' },
      yMin: { kind: 'slip' },
      yMax: { kind: 'slip' },
    },
    bodies: [{ id: 'block', shape: { kind: 'box', center: [0.0018, 0.0012], size: [0.0008, 0.0008] } }],
    probes: [{ id: 'cell', at: [0.00155, 0.00175] }],
    method: { collision: 'bgk', streaming: 'pull', latticeSpeed: 0.08, walls: 'half-way' },
    view: { field: 'velocity', arrows: true, forces: false, contrast: 0.6 },
  },
};
