import { twoFluidsOf } from '../../scenario/families/two-fluids.ts';
import type { Action } from '../lessons/action.ts';
import type { Lesson } from '../lessons/format.ts';
import { readingsOf } from '../lessons/two-fluids.ts';
import { SQUARE_DROP } from './scene.ts';

const CENTRE = SQUARE_DROP[0]!.shape.center;

function roundDrop(radius: number): Action {
  return {
    family: { regions: [{ shape: { kind: 'circle', center: CENTRE, radius }, fluid: 'second' }] },
    restart: true,
  };
}

export const lesson: Lesson = {
  actions: {
    square: { family: { regions: SQUARE_DROP }, restart: true },
    large: roundDrop(0.0014),
    small: roundDrop(0.0007),
  },
  measurements: {
    shape: {
      label: 'Circularity',
      theory: 'A circle',
      read: async (flow) => ({ measured: (await readingsOf(flow)).circularity ?? NaN, expected: 1 }),
    },
    jump: {
      label: 'Pressure inside, less that outside',
      unit: 'Pa',
      theory: 'Laplace',
      async read(flow) {
        const [[inside, outside], { volume }] = await Promise.all([
          flow.sample([CENTRE, [1e-4, 1e-4]]),
          readingsOf(flow),
        ]);
        return {
          measured: (inside!.pressure ?? NaN) - (outside!.pressure ?? NaN),
          expected:
            (twoFluidsOf(flow.scenario)?.surfaceTension ?? NaN) / Math.sqrt((volume ?? NaN) / Math.PI),
        };
      },
    },
  },
  stops: [
    { label: 'The square', press: ['square'], time: 4, within: { shape: 0.005 } },
    { label: 'Radius 1.4 mm', press: ['large'], time: 3, within: { jump: 0.06 } },
    { label: 'Radius 0.7 mm', press: ['small'], time: 3, within: { jump: 0.06 } },
  ],
};
