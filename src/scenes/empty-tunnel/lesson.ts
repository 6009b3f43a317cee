import { meanOf } from '../../kernel/numbers.ts';
import type { Instruments } from '../lessons/instruments.ts';
import type { Lesson } from '../lessons/format.ts';
import { crossSection, type Station } from '../lessons/readings.ts';

const halfWay = (flow: Instruments): Promise<Station[]> =>
  crossSection(flow, flow.scenario.domain.size[0]! / 2);

export const lesson: Lesson = {
  actions: {
    block: {
      set: { bodies: [{ id: 'block', shape: { kind: 'circle', center: [0.08, 0.04], radius: 0.012 } }] },
    },
    clear: { set: { bodies: [] } },
  },
  measurements: {
    flux: {
      label: 'Flow past the half-way mark, for each metre of depth',
      unit: 'L/s',
      theory: 'At the inlet',
      async read(flow) {
        const { domain, faces } = flow.scenario;
        const litres = (speed: number): number => 1000 * speed * domain.size[1]!;
        return {
          measured: litres(meanOf((await halfWay(flow)).map(({ u }) => u))),
          expected: faces.xMin.kind === 'inlet' ? litres(faces.xMin.speed) : undefined,
        };
      },
    },
  },
  stops: [
    { label: 'Empty', press: ['clear'], time: 1, within: { flux: 0.001 } },
    {
      label: 'With the cylinder',
      press: ['block'],
      time: 15,
      within: { flux: 0.02 },
      claims: [
        {
          says: 'over one and a half times',
          value: async (flow) =>
            Math.max(...(await halfWay(flow)).map(({ u }) => u)) / flow.scenario.reference.speed,
          between: [1.5, 2.5],
        },
      ],
    },
  ],
};
