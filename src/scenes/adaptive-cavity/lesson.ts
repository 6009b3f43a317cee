import type { Action } from '../lessons/action.ts';
import { returnFlow } from '../lessons/cavity.ts';
import type { Lesson } from '../lessons/format.ts';
import { workAgainst } from '../lessons/readings.ts';

const following = (tolerance: number): Action => ({
  cells: 32,
  mesh: { levels: 3, follow: true, tolerance },
});

export const lesson: Lesson = {
  actions: {
    sensor: { view: { field: 'knudsen' } },
    velocity: { view: { field: 'velocity' } },
    base: { cells: 32, mesh: { levels: 1 } },
    loose: following(64),
    middle: following(24),
    strict: following(8),
    uniform: { cells: 128, mesh: { levels: 1 } },
  },
  measurements: { work: workAgainst([128, 128]), return: returnFlow },
  stops: [
    { label: 'Base grid', press: ['base'], time: 50, within: { work: [1.5, 1.8], return: [-0.06, -0.04] } },
    { label: 'Tolerance 64', press: ['loose'], time: 30, within: { work: [10, 20], return: [-0.04, -0.02] } },
    { label: 'Tolerance 24', press: ['middle'], time: 30, within: { work: [25, 33], return: [-0.012, 0] } },
    {
      label: 'Tolerance 8',
      press: ['strict'],
      time: 30,
      within: { work: [55, 75], return: [-0.02, -0.012] },
    },
    {
      label: 'Uniform',
      press: ['uniform'],
      time: 30,
      within: { work: [99.9, 100.1], return: [-0.03, -0.02] },
    },
  ],
};
