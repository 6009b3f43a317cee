import { reynoldsOf } from '../../scenario/units.ts';
import type { Lesson } from '../lessons/format.ts';
import { reattachmentLength } from '../lessons/readings.ts';

/** Erturk (2008), whose Reynolds numbers are on twice the step's height. */
const PUBLISHED: Readonly<Record<number, number>> = { 50: 2.922, 100: 4.982 };

export const lesson: Lesson = {
  actions: { slow: { reynolds: 50 }, fast: { reynolds: 100 }, pressure: { view: { field: 'pressure' } } },
  measurements: {
    length: {
      label: 'Reattachment length',
      unit: 'steps',
      theory: 'Erturk (2008)',
      read: reattachmentLength(({ scenario }) => PUBLISHED[Math.round(reynoldsOf(scenario))]),
    },
  },
  stops: [
    { label: 'Re 50', press: ['slow'], time: 30, within: { length: 0.04 } },
    { label: 'Re 100', press: ['fast'], time: 45, within: { length: 0.04 } },
  ],
};
