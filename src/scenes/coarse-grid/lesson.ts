import { meanOf } from '../../kernel/numbers.ts';
import { returnFlow } from '../lessons/cavity.ts';
import type { Instruments } from '../lessons/instruments.ts';
import type { Lesson } from '../lessons/format.ts';

/** As shares of the side. */
async function placeOfPeak(flow: Instruments): Promise<[x: number, y: number]> {
  const sensor = await flow.field('knudsen');
  const [width = 0, height = 0] = flow.scenario.domain.cells;
  const cell = sensor.indexOf(sensor.reduce((most, value) => Math.max(most, value)));
  return [((cell % width) + 0.5) / width, (Math.floor(cell / width) + 0.5) / height];
}

async function peakFromCorner(flow: Instruments): Promise<number> {
  const [x, y] = await placeOfPeak(flow);
  return Math.hypot(Math.min(x, 1 - x), 1 - y);
}

async function centreOverMean(flow: Instruments): Promise<number> {
  const [sensor, [main]] = await Promise.all([flow.field('knudsen'), flow.vortices()]);
  const { size, cells } = flow.scenario.domain;
  const [x = 0, y = 0] = main!.at.map((value, axis) => Math.floor((value / size[axis]!) * cells[axis]!));
  return sensor[y * cells[0]! + x]! / meanOf([...sensor]);
}

export const lesson: Lesson = {
  actions: {
    velocity: { view: { field: 'velocity' } },
    sensor: { view: { field: 'knudsen' } },
    coarse: { cells: 16 },
    middle: { cells: 32 },
    fine: { cells: 64 },
  },
  measurements: {
    sensor: {
      label: 'Mean of the sensor',
      read: async (flow) => ({ measured: meanOf([...(await flow.field('knudsen'))]) }),
    },
    return: returnFlow,
  },
  stops: [
    {
      label: '32 × 32',
      press: ['middle'],
      time: 50,
      within: { sensor: [28, 35], return: 0.02 },
      claims: [
        { says: 'brightest in a top corner', value: peakFromCorner, between: [0, 0.06] },
        { says: 'dark in the middle of the vortex', value: centreOverMean, between: [0, 0.15] },
      ],
    },
    { label: '16 × 16', press: ['coarse'], time: 50, within: { sensor: [56, 70], return: [-0.075, -0.05] } },
    {
      label: '64 × 64',
      press: ['fine'],
      time: 50,
      within: { sensor: [14, 18], return: 0.005 },
    },
  ],
};
