import { meanOf } from '../../kernel/numbers.ts';
import type { Action } from '../lessons/action.ts';
import type { Instruments } from '../lessons/instruments.ts';
import type { Lesson } from '../lessons/format.ts';
import { crossSection } from '../lessons/readings.ts';

const [LENGTH, CELL] = [0.008, 0.008 / 96];

function slot(gap: number, push: number): Action {
  return {
    set: {
      domain: { size: [LENGTH, gap], cells: [LENGTH, gap].map((size) => Math.round(size / CELL)) },
      fluid: { density: 913, viscosity: 9.2e-5, acceleration: [push, 0] },
      lines: [{ id: 'across', from: [LENGTH / 2, 0], to: [LENGTH / 2, gap] }],
    },
  };
}

async function speedsAcross(flow: Instruments): Promise<number[]> {
  return (await crossSection(flow, flow.scenario.domain.size[0]! / 2)).map(({ u }) => u);
}

async function peakOverMean(flow: Instruments): Promise<number> {
  const speeds = await speedsAcross(flow);
  return Math.max(...speeds) / meanOf(speeds);
}

export const lesson: Lesson = {
  actions: {
    profile: { view: { plot: 'profiles' }, restart: true },
    wide: slot(0.004, 9.81),
    gentle: slot(0.004, 4.905),
    narrow: slot(0.002, 9.81),
  },
  measurements: {
    rate: {
      label: 'Flow rate for each metre of depth',
      unit: 'mL/s',
      theory: 'Exact',
      async read(flow) {
        const { fluid, domain } = flow.scenario;
        const gap = domain.size[1]!;
        return {
          measured: 1e6 * gap * meanOf(await speedsAcross(flow)),
          expected: (1e6 * (fluid.acceleration?.[0] ?? 0) * gap ** 3) / (12 * fluid.viscosity),
        };
      },
    },
  },
  stops: [
    {
      label: '4 mm',
      press: ['profile', 'wide'],
      time: 8,
      within: { rate: 0.002 },
      claims: [{ says: '1.5 times the mean', value: peakOverMean, between: [1.495, 1.505] }],
    },
    { label: '4 mm, half the push', press: ['gentle'], time: 8, within: { rate: 0.002 } },
    { label: '2 mm', press: ['narrow'], time: 3, within: { rate: 0.002 } },
  ],
};
