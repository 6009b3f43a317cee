import { meanOf } from '../../kernel/numbers.ts';
import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { fromForces, traverse } from '../lessons/readings.ts';
import { wingOf } from './scene.ts';

/** Of the tunnel's length: about a chord behind the trailing edge. */
const STATION = 0.6;

/** The vertical flow from floor to ceiling at a share of the tunnel's width, in stream speeds. */
async function upwash(flow: Instruments, across: number): Promise<number[]> {
  const { domain, reference } = flow.scenario;
  const [length = 0, height = 0, width = 0] = domain.size;
  const [x, z] = [STATION * length, across * width];
  return (await traverse(flow, [x, 0, z], [x, height, z])).map(({ v }) => v / reference.speed);
}

/** Round one half of the tunnel's cross-section, in stream speeds times chords. */
async function circulation(flow: Instruments): Promise<number> {
  const { domain, reference } = flow.scenario;
  const [length = 0, height = 0, width = 0] = domain.size;
  const sideways = async (y: number): Promise<number> => {
    const points = Array.from({ length: 50 }, (_, part) => [
      STATION * length,
      y,
      (width * (part + 0.5)) / 100,
    ]);
    return meanOf((await flow.sample(points)).map(({ velocity }) => velocity[2]!)) / reference.speed;
  };
  const vertical = meanOf(await upwash(flow, 0)) - meanOf(await upwash(flow, 0.5));
  const horizontal = (await sideways(height)) - (await sideways(0));
  return (vertical * height + (horizontal * width) / 2) / reference.length;
}

export const lesson: Lesson = {
  actions: { long: { set: wingOf(2), restart: true }, short: { set: wingOf(1), restart: true } },
  measurements: {
    circulation: {
      label: 'Circulation of one trailing vortex',
      unit: 'U c',
      theory: 'From the lift',
      // With an elliptic spread of lift along the span b, L = ρ U Γ b π/4.
      read: fromForces('wing', async ({ cl }, flow) => ({
        measured: await circulation(flow),
        expected: (2 * cl) / Math.PI,
      })),
    },
    lift: { label: 'Lift coefficient', read: fromForces('wing', ({ cl }) => ({ measured: cl })) },
  },
  stops: [
    {
      label: 'Two chords',
      press: ['long'],
      time: 12,
      within: { circulation: [-0.25, -0.1], lift: [0.2, 0.24] },
      claims: [
        {
          says: 'sinks between the vortices',
          value: async (flow) => meanOf(await upwash(flow, 0.5)),
          between: [-0.1, -0.005],
        },
        {
          says: 'rises outside them',
          value: async (flow) => meanOf(await upwash(flow, 0.15)),
          between: [0.005, 0.1],
        },
      ],
    },
    {
      label: 'One chord',
      press: ['short'],
      time: 12,
      within: { circulation: [-0.25, -0.1], lift: [0.14, 0.17] },
    },
  ],
};
