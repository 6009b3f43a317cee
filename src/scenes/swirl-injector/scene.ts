import { BUBBLE_LEVEL } from '../../scenario/injector.ts';
import { HIGH_REYNOLDS } from '../../scenario/presets.ts';
import type { Scene } from '../scene.ts';

const [FEED, SPEED, SIDE] = [0.022, 5.44, 0.082];
const WALL = { kind: 'wall' } as const;

export const SWIRL = 0.83;

export const swirlInjector: Scene = {
  id: 'swirl-injector',
  topic: 'sand',
  description: 'A jet of air spins so fast that its middle flows backwards.',
  lesson: {
    title: 'Vortex breakdown',
    keywords: '3D swirl burner EM2C recirculation pressure loss flame LES',
  },
  thumbnailTime: 11,
  scenario: {
    version: 1,
    title: 'Swirl injector',
    domain: { size: [0.176, SIDE, SIDE], cells: [88, 41, 41] },
    fluid: { density: 1.2, viscosity: 1.57e-5 },
    reference: { length: FEED, speed: SPEED, area: (Math.PI * FEED ** 2) / 4 },
    faces: {
      // The feed's flow, spread over the whole plenum.
      xMin: { kind: 'inlet', speed: Number(((SPEED * Math.PI * FEED ** 2) / 4 / SIDE ** 2).toPrecision(4)) },
      xMax: { kind: 'outlet', sponge: 0.02 },
      yMin: WALL,
      yMax: WALL,
      zMin: WALL,
      zMax: WALL,
    },
    injector: { swirl: SWIRL },
    initial: { kind: 'rest' },
    method: {
      ...HIGH_REYNOLDS.method,
      ...HIGH_REYNOLDS.inSpace,
      streaming: 'aa',
      latticeSpeed: 0.04,
      start: 'equilibrium',
    },
    statistics: { from: 0.03 },
    view: {
      field: 'velocity',
      forces: false,
      contrast: 0.7,
      space: {
        slices: { z: 0.5 },
        surface: 'backflow',
        level: BUBBLE_LEVEL,
        camera: { azimuth: 4, elevation: 14, zoom: 1.15 },
      },
    },
  },
};
