import { millerScrivenPeriod, roundMoments } from '../../scenario/families/drop-oscillation.ts';
import { twoFluidsOf } from '../../scenario/families/two-fluids.ts';
import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';

async function leastAspect(flow: Instruments): Promise<number> {
  return Math.min(...(await flow.family()).map(({ readings }) => readings.aspect ?? NaN));
}

export const lesson: Lesson = {
  actions: {
    strong: { family: { surfaceTension: 0.03 }, restart: true },
    weak: { family: { surfaceTension: 0.0075 }, restart: true },
    plot: { view: { plot: 'read-outs' } },
  },
  measurements: {
    period: {
      label: 'Period',
      unit: 'ms',
      theory: 'Miller and Scriven',
      async read(flow) {
        const [first, , third] = roundMoments(await flow.family());
        if (third === undefined) return 'The drop has not yet swung to and fro…';
        const { fluid, reference } = flow.scenario;
        const tension = twoFluidsOf(flow.scenario)!.surfaceTension / fluid.density;
        return {
          measured: 1000 * (third - first!),
          expected: 1000 * millerScrivenPeriod(reference.length / 2, tension, fluid.viscosity),
        };
      },
    },
  },
  stops: [
    {
      label: 'Clean',
      press: ['strong'],
      time: 2.4,
      within: { period: [0.12, 0.16] },
      claims: [{ says: 'It overshoots, and grows tall', value: leastAspect, between: [0.6, 0.9] }],
    },
    { label: 'Detergent', press: ['weak'], time: 5, within: { period: [0.12, 0.16] } },
  ],
};
