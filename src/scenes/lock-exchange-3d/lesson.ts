import type { Lesson } from '../lessons/format.ts';
import { frontSpeed } from '../lessons/gravity-current.ts';

export const lesson: Lesson = {
  actions: { again: { restart: true }, plot: { view: { plot: 'front' } } },
  measurements: { froude: frontSpeed('Froude number') },
  stops: [{ label: 'Re 5000', press: ['again'], time: 10.3, within: { froude: 0.05 } }],
};
