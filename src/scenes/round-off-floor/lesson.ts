import { meanOf, sumOf } from '../../kernel/numbers.ts';
import type { Instruments } from '../lessons/instruments.ts';
import type { Lesson } from '../lessons/format.ts';
import { swirlProbe, viscosityFromDecay } from '../lessons/viscosity.ts';

async function energyOf(flow: Instruments): Promise<number> {
  const { components } = await flow.velocity();
  const variances = components.map((plane) => {
    const drift = meanOf([...plane]);
    return meanOf([...plane].map((u) => (u - drift) ** 2));
  });
  return sumOf(variances);
}

export const lesson: Lesson = {
  actions: { again: { set: { probes: [swirlProbe(0.0096)] }, restart: true } },
  measurements: { viscosity: viscosityFromDecay('Viscosity of A, from the early decay') },
  stops: [
    {
      label: 'Decayed',
      press: ['again'],
      time: 19,
      within: { viscosity: 0.01 },
      claims: [
        {
          says: 'about 17 decades lower',
          value: async (flow, other) => Math.log10((await energyOf(flow)) / (await energyOf(other!))),
          between: [16.5, 17.5],
        },
      ],
    },
  ],
};
