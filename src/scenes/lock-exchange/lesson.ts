import type { Lesson } from '../lessons/format.ts';
import { frontSpeed } from '../lessons/gravity-current.ts';

export const lesson: Lesson = {
  actions: { again: { reynolds: 5000, restart: true }, thick: { reynolds: 1000, restart: true } },
  measurements: { first: frontSpeed('Froude number of A'), second: frontSpeed('Froude number of B', 'B') },
  stops: [
    { label: 'Re 5000', press: ['again'], time: 10.3, within: { first: 0.05, second: 0.05 } },
    { label: 'Re 1000', press: ['thick'], time: 10.3, within: { first: 0.05, second: 0.05 } },
  ],
};
