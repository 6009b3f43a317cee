import type { Scene } from '../scene.ts';

const [WALL, PERIODIC] = [{ kind: 'wall' }, { kind: 'periodic' }] as const;

export const risingBubble: Scene = {
  id: 'rising-bubble',
  topic: 'two-phase',
  description: 'A bubble flattens as it rises through glycerol, and finds its place on the drag curve.',
  lesson: {
    title: 'How fast a bubble rises',
    keywords: '3D gas Eotvos Morton Bhaga Weber terminal speed phase field Allen-Cahn',
  },
  thumbnailTime: 2.5,
  scenario: {
    version: 1,
    title: 'Rising bubble',
    domain: { size: [0.03125, 0.0625, 0.03125], cells: [40, 80, 40] },
    fluid: { density: 1250, viscosity: 2.1875e-4, acceleration: [0, -9.8, 0] },
    reference: { length: 0.0125, speed: 0.35 },
    faces: { xMin: PERIODIC, xMax: PERIODIC, yMin: WALL, yMax: WALL, zMin: PERIODIC, zMax: PERIODIC },
    family: {
      kind: 'allen-cahn',
      densityRatio: 100,
      viscosityRatio: 100,
      surfaceTension: 0.0638,
      mobility: 0.04,
      regions: [{ shape: { kind: 'sphere', center: [0.015625, 0.015, 0.015625], radius: 0.00625 } }],
    },
    method: { latticeSpeed: 0.025 },
    view: {
      field: 'phase',
      plot: 'drag-curve',
      space: { slices: {}, surface: 'phase', camera: { elevation: 10, zoom: 1.1 } },
    },
  },
};
