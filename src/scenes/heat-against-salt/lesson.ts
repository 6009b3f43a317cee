import type { Action } from '../lessons/action.ts';
import type { Lesson } from '../lessons/format.ts';
import { riseAtLeft, transferNumber } from '../lessons/scalars.ts';

const saltAt = (rayleigh: number): Action => ({ rayleigh: [1e5, rayleigh] });

export const lesson: Lesson = {
  actions: { less: saltAt(9e4), equal: saltAt(1e5), more: saltAt(2e5) },
  measurements: { sherwood: transferNumber('Sherwood number', 1) },
  stops: [
    {
      label: 'Less salt',
      press: ['less'],
      time: 90,
      within: { sherwood: 0.01 },
      claims: [{ says: 'climbs the left wall', value: riseAtLeft, between: [0.02, 1] }],
    },
    {
      label: 'As much',
      press: ['equal'],
      time: 90,
      within: { sherwood: 0.01 },
      claims: [{ says: 'It stops', value: riseAtLeft, between: [-1e-3, 1e-3] }],
    },
    {
      label: 'More salt',
      press: ['more'],
      time: 60,
      within: { sherwood: 0.01 },
      claims: [{ says: 'turns the other way', value: riseAtLeft, between: [-1, -0.1] }],
    },
  ],
};
