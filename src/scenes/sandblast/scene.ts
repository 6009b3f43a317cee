import { cylinderWake } from '../cylinder-wake/scene.ts';
import type { Scene } from '../scene.ts';

const tunnel = cylinderWake.scenario;

export const sandblast: Scene = {
  id: 'sandblast',
  topic: 'particles',
  description: 'Light beads thicken the stream past a cylinder. Heavy ones batter it.',
  lesson: {
    title: 'When particles stop following',
    keywords: 'suspension Stokes number effective viscosity Eilers erosion granular impact',
  },
  thumbnailTime: 16,
  scenario: {
    ...tunnel,
    title: 'From suspension to sandblast',
    faces: { ...tunnel.faces, yMin: { kind: 'periodic' }, yMax: { kind: 'periodic' } },
    particles: { diameter: 0.002, densityRatio: 1, fill: 0.1, feed: 0.1 },
    method: { ...tunnel.method, latticeSpeed: 0.06 },
    view: { field: 'vorticity', forces: false },
  },
};
