import type { Scene } from '../scene.ts';

const [WALL, SLIP] = [{ kind: 'wall' }, { kind: 'slip' }] as const;

/** The place and radius of each, in millimetres. */
const BUBBLES = [
  [7, 7, 3.6],
  [19, 6, 2.8],
  [30, 8, 4],
  [42, 6, 3],
  [53, 7, 3.4],
  [65, 6, 2.8],
  [74, 9, 3],
  [13, 18, 2.8],
  [25, 20, 3.2],
  [37, 18, 2.8],
  [48, 20, 3.8],
  [61, 18, 3.2],
  [72, 21, 2.8],
] as const;

export const SWARM = BUBBLES.map(([x, y, radius]) => ({
  shape: { kind: 'circle' as const, center: [x / 1000, y / 1000], radius: radius / 1000 },
  fluid: 'second' as const,
}));

export const bubbleSwarm: Scene = {
  id: 'bubble-swarm',
  topic: 'two-phase',
  description:
    'Bubbles chase one another’s wakes, merge, and gather under the roof. Paint more, or draw in their way.',
  lesson: {
    title: 'Bubbles in company',
    keywords: 'gas air coalescence merge wake phase field Allen-Cahn fused',
  },
  thumbnailTime: 6,
  scenario: {
    version: 1,
    title: 'Bubble swarm',
    domain: { size: [0.08, 0.06], cells: [240, 180] },
    fluid: { density: 1000, viscosity: 3.2e-5, acceleration: [0, -9.8] },
    reference: { length: 0.0064, speed: 0.25 },
    faces: { xMin: SLIP, xMax: SLIP, yMin: WALL, yMax: WALL },
    family: {
      kind: 'allen-cahn',
      densityRatio: 100,
      viscosityRatio: 50,
      surfaceTension: 0.05,
      mobility: 0.08,
      regions: SWARM,
    },
    method: { latticeSpeed: 0.02 },
    view: { field: 'phase' },
  },
};
