import { meanOf } from '../../kernel/numbers.ts';
import type { Lesson, Reading } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { fromForces, traverse } from '../lessons/readings.ts';
import { car, carWith, CLEARANCE, MIDDLE, NOSE } from './scene.ts';

const { faces } = car.scenario;
const [middle = 0, height = 0, centreLine = 0] = MIDDLE;

/** From well upstream to just before the nose, over the dynamic pressure of the stream. */
async function pressureRise(flow: Instruments): Promise<Reading> {
  const { fluid, reference } = flow.scenario;
  const [far, near] = await flow.sample([0.2 * NOSE, 0.95 * NOSE].map((x) => [x, height, centreLine]));
  const [farSpeed, nearSpeed] = [far!, near!].map(
    ({ velocity }) => Math.hypot(...velocity) / reference.speed,
  );
  return {
    measured:
      ((near!.pressure ?? NaN) - (far!.pressure ?? NaN)) / (0.5 * fluid.density * reference.speed ** 2),
    expected: farSpeed! ** 2 - nearSpeed! ** 2,
  };
}

async function speedBeneath(flow: Instruments): Promise<Reading> {
  const stations = await traverse(flow, [middle, 0, centreLine], [middle, CLEARANCE / 2, centreLine], 2);
  return { measured: meanOf(stations.map(({ u }) => u)) / flow.scenario.reference.speed };
}

export const lesson: Lesson = {
  actions: {
    moving: { set: { faces } },
    still: { set: { faces: { ...faces, yMin: { kind: 'wall' } } } },
    round: { set: { bodies: carWith('round') } },
    square: { set: { bodies: carWith('square') } },
  },
  measurements: {
    nose: {
      label: 'Rise of pressure towards the nose',
      unit: '½ρU²',
      theory: 'Bernoulli',
      read: pressureRise,
    },
    beneath: { label: 'Speed in the lower half of the gap', unit: 'U', read: speedBeneath },
    drag: { label: 'Drag coefficient', read: fromForces('car', ({ cd }) => ({ measured: cd })) },
  },
  stops: [
    {
      label: 'Moving road',
      press: ['moving', 'round'],
      time: 18,
      within: { nose: 0.1, beneath: [1.15, 1.25], drag: [0.75, 0.85] },
    },
    { label: 'Still floor', press: ['still'], time: 8, within: { beneath: [0.95, 1.07] } },
    { label: 'Square nose', press: ['moving', 'square'], time: 16, within: { drag: [0.95, 1.05] } },
  ],
};
