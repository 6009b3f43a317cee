import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { transferNumber } from '../lessons/scalars.ts';

/** Over the middle quarter of the box: the change along x, over that along y. */
async function tilt(flow: Instruments): Promise<number> {
  const [values, side] = [await flow.field('scalar'), flow.scenario.domain.cells[0]!];
  const at = (x: number, y: number): number => values[Math.round(x * side) + side * Math.round(y * side)]!;
  return Math.abs((at(0.625, 0.5) - at(0.375, 0.5)) / (at(0.5, 0.625) - at(0.5, 0.375)));
}

export const lesson: Lesson = {
  actions: {
    low: { rayleigh: [1000] },
    middle: { rayleigh: [1e5] },
    high: { rayleigh: [1e6] },
    plot: { view: { plot: 'transfer' } },
  },
  measurements: { nusselt: transferNumber('Nusselt number') },
  stops: [
    {
      label: 'Ra 100,000',
      press: ['middle'],
      time: 50,
      within: { nusselt: 0.01 },
      claims: [{ says: 'Hardly from left to right', value: tilt, between: [0, 0.25] }],
    },
    { label: 'Ra 1,000,000', press: ['high'], time: 50, within: { nusselt: 0.02 } },
    { label: 'Ra 1000', press: ['low'], time: 10, within: { nusselt: 0.01 } },
  ],
};
