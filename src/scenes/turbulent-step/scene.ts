import type { Scene } from '../scene.ts';

// The set-up of Premnath, Pattison and Banerjee (2013), in air: Re 5100 on a step of 1 cm.
const SPEED = 7.65;
const MODELLED = { kind: 'wall-model' } as const;

export const turbulentStep: Scene = {
  id: 'turbulent-step',
  topic: 'turbulence',
  description: 'A turbulent boundary layer leaves the edge of a step, and comes down again far behind it.',
  lesson: {
    title: 'Where a turbulent stream lands',
    keywords: '3D backward-facing step reattachment separation LES dynamic Premnath four-mode inflow',
  },
  thumbnailTime: 35,
  scenario: {
    version: 1,
    title: 'Turbulent step',
    domain: { size: [0.32, 0.06, 0.04], cells: [192, 36, 24] },
    fluid: { density: 1.2, viscosity: 1.5e-5 },
    reference: { length: 0.01, speed: SPEED },
    faces: {
      xMin: {
        kind: 'inlet',
        speed: SPEED,
        profile: 'boundary-layer',
        thickness: 0.012,
        span: [0.01, 0.06],
        turbulence: { kind: 'four-modes' },
      },
      xMax: { kind: 'outlet', rule: 'convective', sponge: 0.02 },
      yMin: { kind: 'wall', surface: MODELLED },
      yMax: { kind: 'slip' },
      zMin: { kind: 'periodic' },
      zMax: { kind: 'periodic' },
    },
    bodies: [
      {
        id: 'step',
        shape: { kind: 'box', center: [0.0595, 0.0045], size: [0.121, 0.011] },
        surface: MODELLED,
      },
    ],
    method: {
      collision: 'cumulant',
      lattice: 'D3Q27',
      streaming: 'aa',
      latticeSpeed: 0.1,
      subgrid: 'dynamic',
      dynamic: { averaging: 'periodic', interval: 30 },
    },
    statistics: { from: 0.08, interval: 30 },
    view: {
      field: 'velocity',
      forces: false,
      reattachment: true,
      space: { slices: { z: 0 }, surface: 'q', level: 0.008, camera: { azimuth: -20, zoom: 1.05 } },
    },
  },
};
