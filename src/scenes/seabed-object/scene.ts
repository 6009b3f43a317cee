import { current } from '../lessons/seabed.ts';
import type { Scene } from '../scene.ts';

const DIAMETER = 0.003;
const [LENGTH, HEIGHT, WIDTH] = [0.027, 0.009, 0.018];
export const SAND = {
  depth: 0.00225,
  apron: 0.003,
  grainSize: 2e-4,
  from: 0.09,
  erosionSteps: 25,
  depositionSteps: 25,
} as const;
export const OBJECT = {
  kind: 'cylinder' as const,
  center: [0.01, SAND.depth + 0.4 * DIAMETER, WIDTH / 2],
  radius: DIAMETER / 2,
  length: 3.3 * DIAMETER,
};
const STREAM = current(
  { length: DIAMETER, speed: 0.115, area: DIAMETER * OBJECT.length },
  SAND.depth,
  HEIGHT,
);

export const seabedObject: Scene = {
  id: 'seabed-object',
  topic: 'sand',
  description: 'A cylinder lies across a current, which digs the sand away from its ends.',
  lesson: {
    title: 'An object on the seabed',
    keywords: '3D sediment scour erosion mine burial horseshoe vortex KBC',
  },
  thumbnailTime: 7,
  scenario: {
    ...STREAM,
    title: 'Object on the seabed',
    domain: { size: [LENGTH, HEIGHT, WIDTH], cells: [72, 24, 48] },
    faces: { ...STREAM.faces, zMin: { kind: 'periodic' }, zMax: { kind: 'periodic' } },
    bodies: [{ id: 'object', shape: OBJECT }],
    method: { collision: 'kbc', lattice: 'D3Q27', streaming: 'aa', latticeSpeed: 0.07, start: 'equilibrium' },
    sediment: SAND,
    view: {
      field: 'suspension',
      forces: false,
      space: {
        slices: {},
        volume: true,
        density: 0.3,
        camera: { elevation: 40, azimuth: -35, zoom: 0.98, focus: [0.48, 0.3, 0.5] },
      },
    },
  },
};
