import { terminalSpeed } from '../../scenario/families/bubble-laws.ts';
import { gravityOf } from '../../scenario/families/two-fluid-numbers.ts';
import { twoFluidsOf } from '../../scenario/families/two-fluids.ts';
import type { Lesson } from '../lessons/format.ts';
import { peakRiseSpeed, readingsOf } from '../lessons/two-fluids.ts';

export const lesson: Lesson = {
  actions: {
    thick: { reynolds: 5, restart: true },
    usual: { reynolds: 20, restart: true },
    curve: { view: { plot: 'drag-curve' } },
    history: { view: { plot: 'read-outs' } },
  },
  measurements: {
    shape: {
      label: 'Sphericity',
      read: async (flow) => ({ measured: (await readingsOf(flow)).circularity ?? NaN }),
    },
    speed: {
      label: 'Greatest rise speed',
      unit: 'm/s',
      theory: 'Bhaga and Weber',
      async read(flow) {
        const { scenario } = flow;
        const diameter = Math.cbrt((6 * ((await readingsOf(flow)).volume ?? NaN)) / Math.PI);
        const scale = Math.sqrt(gravityOf(scenario) * diameter);
        const share = terminalSpeed(
          (scale * diameter) / scenario.fluid.viscosity,
          twoFluidsOf(scenario)?.densityRatio ?? 1,
        );
        return { measured: await peakRiseSpeed(flow), expected: share * scale };
      },
    },
  },
  stops: [
    { label: 'Re 20', press: ['usual'], time: 3, within: { shape: [0.87, 0.93], speed: [-0.15, -0.1] } },
    { label: 'Re 5', press: ['thick'], time: 2, within: { shape: [0.95, 0.99], speed: [-0.44, -0.36] } },
  ],
};
