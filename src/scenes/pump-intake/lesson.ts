import { meanOf } from '../../kernel/numbers.ts';
import { range } from '../../lbm/lattice.ts';
import type { Lesson, Reading } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { AXIS_X, AXIS_Z, BORE, FLOW_RATE, sumpWith } from './scene.ts';

const SECTION = { height: 0.2, parts: 24 } as const;

/** Over a square round the pipe's bore; its wall counts as at rest. */
async function flowRate(flow: Instruments): Promise<Reading> {
  const offsets = range(SECTION.parts).map((part) => BORE * ((part + 0.5) / SECTION.parts - 0.5));
  const places = offsets.flatMap((dx) =>
    offsets
      .filter((dz) => Math.hypot(dx, dz) < BORE / 2)
      .map((dz) => [AXIS_X + dx, SECTION.height, AXIS_Z + dz]),
  );
  const speeds = (await flow.sample(places)).map(({ velocity }) => velocity[1]!);
  return { measured: 1000 * (Math.PI / 4) * BORE ** 2 * meanOf(speeds), expected: 1000 * FLOW_RATE };
}

/** Between the water on its way and that in the pipe, over the pipe's dynamic pressure. */
async function suction(flow: Instruments): Promise<Reading> {
  const { fluid, reference } = flow.scenario;
  const [before, inside] = await flow.sample([
    [0.15, 0.1, AXIS_Z],
    [AXIS_X, SECTION.height, AXIS_Z],
  ]);
  return {
    measured:
      ((before!.pressure ?? NaN) - (inside!.pressure ?? NaN)) / (0.5 * fluid.density * reference.speed ** 2),
  };
}

export const lesson: Lesson = {
  actions: { deep: { set: sumpWith(0.225), restart: true }, shallow: { set: sumpWith(0.15), restart: true } },
  measurements: {
    suction: { label: 'Fall of pressure into the pipe', unit: '½ρU²', read: suction },
    rate: { label: 'Flow up the pipe', unit: 'L/s', theory: 'The inflow', read: flowRate },
  },
  stops: [
    { label: 'Deep', press: ['deep'], time: 20, within: { suction: [1.5, 1.9], rate: 0.1 } },
    { label: 'Shallow', press: ['shallow'], time: 20, within: { suction: [1.5, 1.9], rate: 0.1 } },
  ],
};
