import type { ScenarioInput } from '../../scenario/schema.ts';
import type { Scene } from '../scene.ts';

const MODELLED = { kind: 'wall-model' } as const;

export function windWith(intensity: number): ScenarioInput['faces'] {
  return {
    xMin: {
      kind: 'inlet',
      speed: 10,
      profile: 'boundary-layer',
      turbulence: { kind: 'eddies', size: 5, intensity },
    },
    xMax: { kind: 'outlet', sponge: 15 },
    yMin: { kind: 'wall', surface: MODELLED },
    yMax: { kind: 'slip' },
  };
}

export const gustyWind: Scene = {
  id: 'gusty-wind',
  topic: 'turbulence',
  description: 'A gusty breeze over a house and a block of flats. Draw more buildings into it.',
  lesson: {
    title: 'Gusts in a street',
    keywords: 'wind engineering buildings city synthetic eddies inflow intensity Smagorinsky LES atmosphere',
  },
  thumbnailTime: 14,
  scenario: {
    version: 1,
    title: 'Gusty wind',
    domain: { size: [150, 60], cells: [300, 120] },
    fluid: { density: 1.2, viscosity: 1.5e-5 },
    reference: { length: 10, speed: 10 },
    faces: windWith(0.15),
    bodies: [
      {
        id: 'house',
        shape: {
          kind: 'polygon',
          points: [
            [40, -1],
            [50, -1],
            [50, 6],
            [45, 10],
            [40, 6],
          ],
        },
        surface: MODELLED,
      },
      { id: 'flats', shape: { kind: 'box', center: [74, 7], size: [8, 16] }, surface: MODELLED },
    ],
    probes: [{ id: 'mast', at: [20, 30] }],
    method: { latticeSpeed: 0.05, subgrid: 'smagorinsky' },
    statistics: {},
    view: { field: 'vorticity', tracers: true, forces: false },
  },
};
