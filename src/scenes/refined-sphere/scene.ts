import type { Scene } from '../scene.ts';
import { sphere } from '../sphere/scene.ts';

const SLIP = { kind: 'slip' } as const;

export const refinedSphere: Scene = {
  id: 'refined-sphere',
  topic: 'refinement',
  description: 'Nested boxes give a ball 16 cells across, in a tunnel whose own grid gives it 4.',
  lesson: { title: 'Refinement pays most in 3D', keywords: 'ball drag levels blocks cost' },
  thumbnailTime: 6,
  scenario: {
    ...sphere.scenario,
    title: 'Refined sphere',
    domain: { size: [0.1, 0.06, 0.06], cells: [40, 24, 24] },
    faces: { ...sphere.scenario.faces, yMin: SLIP, yMax: SLIP, zMin: SLIP, zMax: SLIP },
    bodies: [{ id: 'ball', shape: { kind: 'sphere', center: [0.03, 0.03, 0.03], radius: 0.005 } }],
    probes: [],
    method: { lattice: 'D3Q27', faces: 'regularized', latticeSpeed: 0.1 },
    refinement: { tolerance: 4 },
    view: { field: 'velocity', space: { slices: { z: 0.5 }, bodyPressure: true, camera: { zoom: 1.1 } } },
  },
};
