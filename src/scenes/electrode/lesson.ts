import { parseScenario } from '../../scenario/parse.ts';
import type { Rods } from '../../scenario/rods.ts';
import type { Action } from '../lessons/action.ts';
import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { balance, transferNumber } from '../lessons/scalars.ts';
import { electrode } from './scene.ts';

function bank(arrangement: Rods['arrangement']): Action {
  const { scenario } = electrode;
  return { set: { bodies: parseScenario({ ...scenario, rods: { ...scenario.rods, arrangement } }).bodies } };
}

const permeability = async (flow: Instruments): Promise<number> =>
  ((await flow.medium()).permeability ?? NaN) / flow.scenario.reference.length ** 2;

export const lesson: Lesson = {
  actions: {
    inline: bank('inline'),
    staggered: bank('staggered'),
    random: bank('random'),
    sweep: { view: { plot: 'sweep' } },
    pores: { view: { plot: 'pores' } },
  },
  measurements: {
    sherwood: { ...transferNumber('Sherwood number'), theory: undefined },
    permeability: {
      label: 'Permeability, in squares of a rod’s side',
      read: async (flow) => ({ measured: await permeability(flow) }),
    },
    released: balance('Product from a metre of depth', 'mmol/s', 1e6),
  },
  stops: [
    {
      label: 'Random',
      press: ['random'],
      time: 90,
      within: { sherwood: [2.5, 2.8], permeability: [0.29, 0.33], released: 0.01 },
    },
    {
      label: 'Straight rows',
      press: ['inline'],
      time: 90,
      within: { sherwood: [2.2, 2.45], permeability: [0.5, 0.55], released: 0.01 },
    },
    {
      label: 'Staggered',
      press: ['staggered'],
      time: 90,
      within: { sherwood: [3.6, 4], permeability: [0.25, 0.28], released: 0.01 },
    },
  ],
};
