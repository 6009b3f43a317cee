import { meanOf, sumOf } from '../../kernel/numbers.ts';
import { unitsOf } from '../../scenario/units.ts';
import type { Action } from '../lessons/action.ts';
import type { Instruments } from '../lessons/instruments.ts';
import type { Lesson } from '../lessons/format.ts';
import { fromForces, traverse } from '../lessons/readings.ts';

/** Clockwise round a square of four diameters about the cylinder, which lies outside its boundary layer. */
const LOOP = [
  [0.07, 0.02],
  [0.07, 0.06],
  [0.11, 0.06],
  [0.11, 0.02],
] as const;

const spinAt = (spin: number): Action => ({ body: { id: 'cylinder', spin } });

async function circulation(flow: Instruments): Promise<number> {
  const sides = LOOP.map(async (from, corner) => {
    const to = LOOP[(corner + 1) % LOOP.length]!;
    const stations = await traverse(flow, from, to);
    return meanOf(stations.map(({ u, v }) => u * (to[0] - from[0]) + v * (to[1] - from[1])));
  });
  return sumOf(await Promise.all(sides));
}

async function speedAboveOverBelow(flow: Instruments): Promise<number> {
  const [above, below] = await flow.sample([
    [0.09, 0.049],
    [0.09, 0.031],
  ]);
  return Math.hypot(...above!.velocity) / Math.hypot(...below!.velocity);
}

export const lesson: Lesson = {
  actions: {
    still: spinAt(0),
    clockwise: spinAt(-2.4),
    anticlockwise: spinAt(2.4),
    velocity: { view: { field: 'velocity', contrast: 1 } },
    pressure: { view: { field: 'pressure', contrast: 2 } },
  },
  measurements: {
    coefficient: { label: 'Lift coefficient', read: fromForces('cylinder', ({ cl }) => ({ measured: cl })) },
    lift: {
      label: 'Lift on each metre of span',
      unit: 'mN',
      theory: 'ρUΓ',
      read: fromForces('cylinder', async ({ cl }, flow) => {
        const { fluid, reference } = flow.scenario;
        return {
          measured: 1000 * cl * unitsOf(flow.scenario).referenceForce,
          expected: 1000 * fluid.density * reference.speed * (await circulation(flow)),
        };
      }),
    },
  },
  stops: [
    {
      label: 'Clockwise',
      press: ['clockwise'],
      time: 40,
      within: { coefficient: [5.5, 6.5], lift: [0.08, 0.14] },
      claims: [{ says: 'faster over the top', value: speedAboveOverBelow, between: [2, Infinity] }],
    },
    { label: 'No spin', press: ['still'], time: 40, within: { coefficient: 0.05 } },
    {
      label: 'Anticlockwise',
      press: ['anticlockwise'],
      time: 40,
      within: { coefficient: [-6.5, -5.5], lift: [0.08, 0.14] },
    },
  ],
};
