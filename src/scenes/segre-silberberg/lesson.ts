import { meanOf } from '../../kernel/numbers.ts';
import type { Action } from '../lessons/action.ts';
import type { Lesson } from '../lessons/format.ts';
import { beadsAt, segreSilberberg } from './scene.ts';

/** Inamuro, Maeba and Ogino (2000), for a disc a quarter as wide as the channel. */
const LANE = 0.27;

function startingAt(heights: readonly number[]): Action {
  return {
    set: { particles: { ...segreSilberberg.scenario.particles!, placed: beadsAt(heights) } },
    restart: true,
  };
}

export const lesson: Lesson = {
  actions: {
    middle: startingAt([1.6, 2.4, 1.6, 2.4, 1.6, 2.4]),
    walls: startingAt([0.6, 3.4, 0.6, 3.4, 0.6, 3.4]),
  },
  measurements: {
    lane: {
      label: 'Mean distance from the nearer wall, in widths',
      theory: 'Inamuro et al.',
      async read(flow) {
        const shares = (await flow.particles()).map(({ at }) => at[1]! / flow.scenario.domain.size[1]!);
        if (shares.length === 0) return 'There are no beads.';
        return { measured: meanOf(shares.map((share) => Math.min(share, 1 - share))), expected: LANE };
      },
    },
  },
  stops: [
    { label: 'From the middle', press: ['middle'], time: 75, within: { lane: 0.06 } },
    { label: 'From the walls', press: ['walls'], time: 30, within: { lane: 0.06 } },
  ],
};
