import type { Lesson } from '../lessons/format.ts';
import { transferNumber } from '../lessons/scalars.ts';

export const lesson: Lesson = {
  actions: { low: { rayleigh: [1000] }, middle: { rayleigh: [1e4] }, high: { rayleigh: [3e4] } },
  measurements: { nusselt: transferNumber('Nusselt number') },
  stops: [
    { label: 'Ra 10,000', press: ['middle'], time: 70, within: { nusselt: 0.01 } },
    { label: 'Ra 30,000', press: ['high'], time: 60, within: { nusselt: 0.015 } },
    {
      label: 'Ra 1000',
      press: ['low'],
      time: 30,
      within: { nusselt: 0.01 },
      claims: [
        {
          says: 'the rolls die out',
          value: async (flow) =>
            (await flow.field('velocity')).reduce((a, b) => Math.max(a, b)) / flow.scenario.reference.speed,
          between: [0, 0.005],
        },
      ],
    },
  ],
};
