import type { ColourGradient } from '../../scenario/families/colour-gradient.ts';
import type { Action } from '../lessons/action.ts';
import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { readingsOf } from '../lessons/two-fluids.ts';
import { twoDrops } from './scene.ts';

function collision(repulsion: number, offset = 0): Action {
  return { family: { repulsion, regions: twoDrops(offset) }, restart: true };
}

/** Two equal discs, taken as one body, have a circularity of 1/√2. */
async function outlineShare(flow: Instruments): Promise<number> {
  return Math.SQRT1_2 / ((await readingsOf(flow)).circularity ?? NaN);
}

/** The width of the pair over its height, now, as a multiple of its least. */
async function rebound(flow: Instruments): Promise<number> {
  const aspects = (await flow.family()).map(({ readings }) => readings.aspect ?? NaN);
  return aspects.at(-1)! / Math.min(...aspects);
}

async function shareInMiddle(flow: Instruments): Promise<number> {
  const [width = 0, height = 0] = flow.scenario.domain.cells;
  return (await flow.field('phase'))[(height / 2) * width + width / 2]!;
}

export const lesson: Lesson = {
  actions: {
    soap: collision(0.01),
    clean: collision(0),
    glancing: collision(0.01, 0.5),
    sensor: { view: { field: 'knudsen' } },
    fluids: { view: { field: 'phase' } },
  },
  measurements: {
    outline: {
      label: 'Outline, as a share of that of two round drops',
      theory: 'Geometry',
      read: async (flow) => ({
        measured: await outlineShare(flow),
        expected: (flow.scenario.family as ColourGradient).repulsion > 0 ? 1 : Math.SQRT1_2,
      }),
    },
  },
  stops: [
    {
      label: 'With soap',
      press: ['soap'],
      time: 6,
      within: { outline: 0.02 },
      claims: [{ says: 'They flatten and spring apart', value: rebound, between: [2, 5] }],
    },
    {
      label: 'Glancing',
      press: ['glancing'],
      time: 6,
      claims: [{ says: 'roll round each other and part', value: outlineShare, between: [0.98, 1.03] }],
    },
    {
      label: 'Clean drops',
      press: ['clean'],
      time: 12,
      within: { outline: [0.08, 0.13] },
      claims: [{ says: 'traps a droplet', value: shareInMiddle, between: [0, 0.5] }],
    },
  ],
};
