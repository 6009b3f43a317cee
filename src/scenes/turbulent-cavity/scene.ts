// The top rung of Torben's study: his MRT-LES, on his grid and with his lid speed of Mach 0.1.
import { cavity } from '../cavity/scene.ts';
import type { Scene } from '../scene.ts';

export const turbulentCavity: Scene = {
  id: 'turbulent-cavity',
  topic: 'turbulence',
  description: 'A subgrid model carries the driven cavity far beyond what its grid resolves.',
  lesson: { title: 'What a subgrid model does', keywords: 'LES Smagorinsky eddy viscosity MRT lid Reynolds' },
  thumbnailTime: 30,
  scenario: {
    ...cavity.scenario,
    title: 'Cavity at Re 250,000',
    domain: { size: [0.5, 0.5], cells: [128, 128] },
    reference: { length: 0.5, speed: 0.5 },
    faces: { ...cavity.scenario.faces, yMax: { kind: 'wall', velocity: [0.5, 0] } },
    method: {
      collision: 'mrt',
      equilibrium: 'incompressible',
      subgrid: 'smagorinsky',
      smagorinsky: { constant: 0.1, norm: 'whole' },
      latticeSpeed: 0.0577,
    },
    statistics: {},
    view: { field: 'vorticity', speed: 8, contrast: 3 },
  },
};
