import { meanOf } from '../../kernel/numbers.ts';
import type { Instruments } from '../lessons/instruments.ts';
import type { Lesson } from '../lessons/format.ts';
import { crossSection } from '../lessons/readings.ts';
import { wallsFor, WIDTH } from './scene.ts';

const [WIDE, THROAT, BEYOND] = [0.008, 0.035, 0.073];

async function onAxis(flow: Instruments, x: number): Promise<{ speed: number; pressure: number }> {
  const [value] = await flow.sample([[x, WIDTH / 2]]);
  return { speed: Math.hypot(...value!.velocity), pressure: value!.pressure ?? NaN };
}

async function meanSpeed(flow: Instruments, x: number): Promise<number> {
  const open = (await crossSection(flow, x)).filter(({ u, v }) => u !== 0 || v !== 0);
  return meanOf(open.map(({ u }) => u));
}

async function shareRecovered(flow: Instruments): Promise<number> {
  const [wide, throat, beyond] = await Promise.all([WIDE, THROAT, BEYOND].map((x) => onAxis(flow, x)));
  return (beyond!.pressure - throat!.pressure) / (wide!.pressure - throat!.pressure);
}

export const lesson: Lesson = {
  actions: {
    pressure: { view: { field: 'pressure', contrast: 0.3, tracers: false } },
    velocity: { view: { field: 'velocity', contrast: 0.6, tracers: true } },
    half: { set: { bodies: wallsFor(0.5) }, reynolds: 400, method: { latticeSpeed: 0.04 } },
    gentle: { set: { bodies: wallsFor(0.75) }, reynolds: 400, method: { latticeSpeed: 0.04 } },
    thick: { set: { bodies: wallsFor(0.5) }, reynolds: 20, method: { latticeSpeed: 0.02 } },
  },
  measurements: {
    speedUp: {
      label: 'Mean speed in the throat, over that before it',
      read: async (flow) => ({ measured: (await meanSpeed(flow, THROAT)) / (await meanSpeed(flow, WIDE)) }),
    },
    drop: {
      label: 'Fall in pressure between the probes',
      unit: 'Pa',
      theory: 'Bernoulli',
      async read(flow) {
        const [wide, throat] = await Promise.all([onAxis(flow, WIDE), onAxis(flow, THROAT)]);
        return {
          measured: wide.pressure - throat.pressure,
          expected: 0.5 * flow.scenario.fluid.density * (throat.speed ** 2 - wide.speed ** 2),
        };
      },
    },
  },
  stops: [
    {
      label: 'Half open',
      press: ['half'],
      time: 6,
      within: { speedUp: [1.94, 2.06], drop: 0.01 },
      claims: [{ says: 'less than half of it comes back', value: shareRecovered, between: [0, 0.5] }],
    },
    { label: 'Three quarters', press: ['gentle'], time: 4, within: { speedUp: [1.29, 1.38], drop: 0.01 } },
    { label: 'Half open, Re 20', press: ['thick'], time: 3, within: { drop: [0.45, 0.55] } },
  ],
};
