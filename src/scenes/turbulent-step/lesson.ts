import { meanOf } from '../../kernel/numbers.ts';
import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { reattachmentLength } from '../lessons/readings.ts';

/** Premnath, Pattison and Banerjee (2013), with 64 cells over the step. */
const PUBLISHED = 6;

/** The eddy viscosity level with the edge over that at four heights, from 2 to 10 heights behind the step. */
async function viscosityContrast(flow: Instruments): Promise<number> {
  const [values, [width = 1, rows = 1]] = [await flow.field('eddy-viscosity'), flow.scenario.domain.cells];
  const step = rows / 6;
  const atHeight = (heights: number): number =>
    meanOf(
      [...values].filter(
        (_, cell) =>
          Math.floor(cell / width) % rows === heights * step && Math.abs((cell % width) / step - 18) < 4,
      ),
    );
  return atHeight(1) / atHeight(4);
}

export const lesson: Lesson = {
  actions: {
    viscosity: { view: { field: 'eddy-viscosity' } },
    constant: { view: { field: 'subgrid-constant' } },
    velocity: { view: { field: 'velocity' } },
    wall: { view: { plot: 'wall', station: 0.3 } },
  },
  measurements: {
    length: {
      label: 'Mean reattachment length',
      unit: 'steps',
      theory: 'Premnath et al. (2013)',
      read: reattachmentLength(() => PUBLISHED),
    },
  },
  stops: [
    {
      label: '6 cells over the step',
      press: [],
      time: 90,
      within: { length: [0.4, 0.7] },
      claims: [
        { says: 'Many times more in the shear layer', value: viscosityContrast, between: [5, Infinity] },
      ],
    },
  ],
};
