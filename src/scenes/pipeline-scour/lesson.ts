import { fromBed, scourInDiameters } from '../lessons/bed-readings.ts';
import type { Lesson } from '../lessons/format.ts';
import { PIPE_X, SAND } from './scene.ts';

/** In diameters: about what flumes give under a fixed pipe in a steady current. */
const FLUME_DEPTH = 0.6;

export const lesson: Lesson = {
  actions: {
    fine: { set: { sediment: SAND }, restart: true },
    coarse: { set: { sediment: { ...SAND, grainSize: 0.001 } }, restart: true },
    velocity: { view: { field: 'velocity' } },
    sand: { view: { field: 'suspension' } },
    plot: { view: { plot: 'bed' } },
  },
  measurements: {
    stress: {
      label: 'Stress under the pipe, over the limit',
      read: fromBed(({ columns, report }) => {
        const below = columns.find(({ at }) => at[0]! >= PIPE_X);
        return { measured: (below?.stress ?? 0) / report.criticalStress };
      }),
    },
    depth: {
      label: 'Scour depth',
      unit: 'diameters',
      theory: 'Flumes',
      read: fromBed((bed, flow) => ({ measured: scourInDiameters(bed, flow), expected: FLUME_DEPTH })),
    },
  },
  stops: [
    { label: 'Before the sand moves', press: ['fine'], time: 8.3, within: { stress: [2, 3] } },
    { label: 'Scoured', press: [], time: 25, within: { stress: [0, 1], depth: [-0.4, -0.15] } },
    { label: 'Coarse sand', press: ['coarse'], time: 33, within: { depth: [-1, -0.7] } },
  ],
};
