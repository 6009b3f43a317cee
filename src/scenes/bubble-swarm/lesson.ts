import type { Lesson } from '../lessons/format.ts';
import { readingsOf } from '../lessons/two-fluids.ts';
import { SWARM } from './scene.ts';

const ALONE = [{ ...SWARM[0]!, shape: { ...SWARM[0]!.shape, center: [0.04, 0.013], radius: 0.0032 } }];
/** In L/U: after the start, and before any bubble is near the roof. */
const WINDOW = [1, 4] as const;

export const lesson: Lesson = {
  actions: {
    swarm: { family: { regions: SWARM }, restart: true },
    alone: { family: { regions: ALONE }, restart: true },
    vorticity: { view: { field: 'vorticity' } },
    fluids: { view: { field: 'phase' } },
    plain: { method: { streaming: 'two-step' } },
    fused: { method: { streaming: 'pull' } },
  },
  measurements: {
    speed: {
      label: 'Early rise speed',
      unit: 'm/s',
      async read(flow) {
        const { length, speed } = flow.scenario.reference;
        const early = (await flow.family()).filter(
          ({ time }) => time * speed >= WINDOW[0] * length && time * speed <= WINDOW[1] * length,
        );
        if (early.length === 0) return 'The bubbles are still gathering speed.';
        return {
          measured: early.reduce((sum, { readings }) => sum + (readings.riseSpeed ?? NaN), 0) / early.length,
        };
      },
    },
    volume: {
      label: 'Area of gas',
      unit: 'mm²',
      theory: 'At the start',
      read: async (flow) => ({
        measured: 1e6 * (await readingsOf(flow)).volume!,
        expected: 1e6 * (await flow.family())[0]!.readings.volume!,
      }),
    },
  },
  stops: [
    { label: 'One bubble', press: ['alone'], time: 4, within: { speed: [0.13, 0.143] } },
    { label: 'The swarm', press: ['swarm'], time: 4, within: { speed: [0.072, 0.082] } },
    { label: 'Plain step', press: ['plain'], time: 2, within: { volume: 1e-5 } },
    { label: 'Fused step', press: ['fused'], time: 14, within: { volume: 1e-5 } },
  ],
};
