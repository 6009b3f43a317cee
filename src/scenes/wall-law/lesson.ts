import { logarithmicLaw } from '../../lbm/boundary/wall-law.ts';
import type { Lesson, Measurement } from '../lessons/format.ts';
import { wallLaw } from './scene.ts';

const { faces } = wallLaw.scenario;
const PLAIN = { kind: 'wall' } as const;

function speedAt(label: string, node: number): Measurement {
  return {
    label,
    theory: 'Logarithmic law',
    async read(flow) {
      const profile = await flow.wallProfile();
      if (!profile) return 'The floor carries no stress.';
      return { measured: profile.uPlus.at(node)!, expected: logarithmicLaw(profile.yPlus.at(node)!) };
    },
  };
}

export const lesson: Lesson = {
  actions: {
    modelled: { set: { faces }, restart: true },
    plain: { set: { faces: { ...faces, yMin: PLAIN, yMax: PLAIN } } },
    weak: { method: { smagorinsky: { constant: 0.075 } } },
    strong: { method: { smagorinsky: { constant: 0.15 } } },
  },
  measurements: { first: speedAt('u⁺ in the first cell', 0), centre: speedAt('u⁺ in the middle', -1) },
  stops: [
    { label: 'Wall model', press: ['modelled', 'strong'], time: 300, within: { first: 0.08, centre: 0.08 } },
    { label: 'Cₛ 0.075', press: ['weak'], time: 200, within: { centre: [-0.2, -0.04] } },
    { label: 'No slip', press: ['strong', 'plain'], time: 100, within: { first: [-0.85, -0.7] } },
  ],
};
