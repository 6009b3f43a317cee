import { range } from '../../lbm/lattice.ts';
import type { Scene } from '../scene.ts';

const WALL = { kind: 'wall' } as const;

/** Four staggered rows under the lid, in tenths of a millimetre, with a ripple that picks where they break. */
const LAYER = range(76).map((index) => {
  const [column, row] = [index % 19, Math.floor(index / 19)];
  return { at: [(18 + 24 * column + 12 * (row % 2)) / 1e4, (342 - 23 * row - ((column * 7) % 3)) / 1e4] };
});

export const settlingDiscs: Scene = {
  id: 'settling-discs',
  topic: 'particles',
  description: 'A layer of beads sinks through oil, breaks into plumes and piles up.',
  lesson: {
    title: 'Drafting, kissing and tumbling',
    keywords: 'sedimentation terminal velocity Faxén beads gravity particles',
  },
  thumbnailTime: 11,
  scenario: {
    version: 1,
    title: 'Settling discs',
    domain: { size: [0.048, 0.036], cells: [192, 144] },
    fluid: { density: 900, viscosity: 5e-6 },
    reference: { length: 0.002, speed: 0.05 },
    faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: WALL },
    particles: { diameter: 0.002, densityRatio: 1.2, gravity: [0, -9.81], placed: LAYER },
    initial: { kind: 'rest' },
    method: { collision: 'cumulant', streaming: 'pull', latticeSpeed: 0.03 },
    view: { field: 'vorticity', contrast: 0.5, speed: 0.7 },
  },
};
