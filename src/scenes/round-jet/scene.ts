import { HIGH_REYNOLDS } from '../../scenario/presets.ts';
import type { Scene } from '../scene.ts';

const DIAMETER = 0.02;
const SPEED = 0.5;
const [LENGTH, WIDTH] = [14 * DIAMETER, 5.5 * DIAMETER];
const SLIP = { kind: 'slip' } as const;

export const STEADY_INLET = { kind: 'inlet', speed: SPEED, profile: 'initial' } as const;
export const GUSTY_INLET = {
  ...STEADY_INLET,
  turbulence: { kind: 'eddies', intensity: 0.06, size: DIAMETER / 2 },
} as const;

export const roundJet: Scene = {
  id: 'round-jet',
  topic: 'turbulence',
  description: 'A smooth jet of water breaks up, and its eddies drag the slower water along.',
  lesson: {
    title: 'How a jet spreads',
    keywords: '3D LES Smagorinsky entrainment Reynolds stress mean nozzle',
  },
  thumbnailTime: 28,
  scenario: {
    version: 1,
    title: 'Round jet',
    domain: { size: [LENGTH, WIDTH, WIDTH], cells: [112, 44, 44] },
    fluid: { density: 998, viscosity: 1e-6 },
    reference: { length: DIAMETER, speed: SPEED },
    faces: {
      xMin: GUSTY_INLET,
      xMax: { kind: 'outlet', sponge: 1.5 * DIAMETER },
      yMin: SLIP,
      yMax: SLIP,
      zMin: SLIP,
      zMax: SLIP,
    },
    // The stream around it supplies what the jet draws in, so that nothing flows back through the outlet.
    initial: { kind: 'jet', speed: SPEED, radius: DIAMETER / 2, drift: SPEED / 10 },
    lines: [{ id: 'axis', from: [0, WIDTH / 2, WIDTH / 2], to: [12 * DIAMETER, WIDTH / 2, WIDTH / 2] }],
    method: {
      ...HIGH_REYNOLDS.method,
      ...HIGH_REYNOLDS.inSpace,
      streaming: 'aa',
      latticeSpeed: 0.12,
      start: 'equilibrium',
    },
    statistics: { from: (30 * DIAMETER) / SPEED },
    view: {
      field: 'velocity',
      speed: 4,
      contrast: 1.5,
      space: { slices: { z: 0.5 }, surface: 'q', camera: { zoom: 1.15, azimuth: -20, elevation: 16 } },
    },
  },
};
