import { current } from '../lessons/seabed.ts';
import type { Scene } from '../scene.ts';

const DIAMETER = 0.003;
export const PIPE_X = 0.0126;
export const SAND = { depth: 0.004, apron: 0.003, grainSize: 2e-4, from: 0.25 } as const;

export const pipelineScour: Scene = {
  id: 'pipeline-scour',
  topic: 'sand',
  description: 'A current squeezes under a pipe, and digs until it is too weak to lift the sand.',
  lesson: {
    title: 'Scour under a pipeline',
    keywords: 'sediment erosion Shields seabed grain wall shear stress KBC',
  },
  thumbnailTime: 17,
  scenario: {
    ...current({ length: DIAMETER, speed: 0.1 }, SAND.depth, 0.014),
    title: 'Pipeline scour',
    domain: { size: [0.04, 0.014], cells: [160, 56] },
    bodies: [{ id: 'pipe', shape: { kind: 'circle', center: [PIPE_X, 0.006], radius: DIAMETER / 2 } }],
    method: { collision: 'kbc', walls: 'half-way' },
    sediment: SAND,
    view: { field: 'suspension', tracers: true, forces: false },
  },
};
