import { reynoldsOf } from '../../scenario/units.ts';
import type { Lesson } from '../lessons/format.ts';
import { fromForces, workAgainst } from '../lessons/readings.ts';

/** What the last stop measures, and is held to. */
const UNIFORM_GRID = { reynolds: 150, strouhal: 0.2021 } as const;

export const lesson: Lesson = {
  actions: {
    base: { cells: 96, mesh: { levels: 1 } },
    body: { cells: 96, mesh: { levels: 3, follow: false } },
    follow: { cells: 96, mesh: { levels: 3, follow: true } },
    uniform: { cells: 384, mesh: { levels: 1 } },
  },
  measurements: {
    work: workAgainst([384, 192]),
    strouhal: {
      label: 'Strouhal number',
      theory: 'Fine grid',
      read: fromForces('cylinder', ({ strouhal }, { scenario }) => {
        if (strouhal === null) return 'Waiting for the lift to swing…';
        const isSame = Math.round(reynoldsOf(scenario)) === UNIFORM_GRID.reynolds;
        return { measured: strouhal, expected: isSame ? UNIFORM_GRID.strouhal : undefined };
      }),
    },
  },
  stops: [
    {
      label: 'Base grid',
      press: ['base'],
      time: 50,
      within: { work: [1.5, 1.7], strouhal: [-0.05, -0.035] },
    },
    { label: 'Body only', press: ['body'], time: 50, within: { work: [4, 6], strouhal: 0.01 } },
    { label: 'Following', press: ['follow'], time: 40, within: { work: [16, 24], strouhal: 0.01 } },
    { label: 'Uniform', press: ['uniform'], time: 40, within: { work: [99.9, 100.1], strouhal: 0.003 } },
  ],
};
