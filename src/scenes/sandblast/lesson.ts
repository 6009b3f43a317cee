import { equivalentFluidOf, stokesNumberOf } from '../../scenario/particle-numbers.ts';
import type { Action } from '../lessons/action.ts';
import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { fromForces } from '../lessons/readings.ts';
import { sandblast } from './scene.ts';

const { faces, particles } = sandblast.scenario;
const OPEN = { kind: 'outlet' } as const;

function inWater(densityRatio: number): Action {
  return { set: { faces, particles: { ...particles!, densityRatio } } };
}

/** Beads in the four diameters behind the cylinder, over as many as the stream has in such an area. */
async function wakeShare(flow: Instruments): Promise<number> {
  const beads = await flow.particles();
  const behind = beads.filter(
    ({ at: [x = 0, y = 0] }) => x > 0.041 && x < 0.081 && Math.abs(y - 0.04) < 0.005,
  );
  return behind.length / ((beads.length * 0.04 * 0.01) / (0.16 * 0.08));
}

export const lesson: Lesson = {
  actions: {
    neutral: inWater(1),
    heavy: inWater(100),
    plot: { view: { plot: 'suspension' } },
    // Through periodic sides, grains that have bounced off would come back for a second hit.
    dry: {
      set: {
        faces: { ...faces, yMin: OPEN, yMax: OPEN },
        particles: {
          ...particles!,
          fill: 0,
          feed: 0.3,
          restitution: 0.93,
          friction: 0,
          fluid: false,
          interacting: false,
        },
      },
    },
  },
  measurements: {
    contacts: {
      label: 'Share of the drag that contacts make',
      unit: '%',
      read({ dragSplit }) {
        const split = dragSplit('cylinder');
        return split
          ? { measured: (100 * split.contacts) / (split.contacts + split.fluid) }
          : 'Averaging the force…';
      },
    },
    grains: {
      label: 'Granular drag coefficient',
      theory: 'Impacts alone',
      read: fromForces('cylinder', ({ cd }, { scenario: { particles: grains, reference } }) => {
        if (!grains || grains.fluid || grains.feed === 0) return 'This needs a stream of dry grains.';
        return {
          measured: cd / (grains.densityRatio * grains.feed * (1 + grains.diameter / reference.length)),
          expected: (4 * (1 + grains.restitution)) / 3,
        };
      }),
    },
  },
  stops: [
    {
      label: 'Like water',
      press: ['neutral'],
      time: 40,
      within: { contacts: [-1, 10] },
      claims: [
        {
          says: 'the street of vortices survives',
          value: (flow) => flow.forces('cylinder')?.strouhal ?? NaN,
          between: [0.16, 0.21],
        },
        {
          says: 'effective Reynolds number is 121',
          value: ({ scenario }) => equivalentFluidOf(scenario).reynolds,
          between: [120.5, 121.5],
        },
        {
          says: 'So far it is 0.5',
          value: ({ scenario }) => stokesNumberOf(scenario),
          between: [0.49, 0.51],
        },
      ],
    },
    {
      label: 'Heavy',
      press: ['heavy'],
      time: 20,
      within: { contacts: [50, 100] },
      claims: [{ says: 'leave a shadow behind it', value: wakeShare, between: [0, 0.3] }],
    },
    { label: 'Dry', press: ['dry'], time: 150, within: { grains: 0.1 } },
  ],
};
