import { reynoldsOf } from '../../scenario/units.ts';
import { returnFlowAgainst } from '../lessons/cavity.ts';
import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { cubicCavity } from './scene.ts';

/** At Re 1000, in lid speeds: Albensoeder and Kuhlmann (2005) for the cube, and Botella and Peyret (1998) in 2D. */
const PUBLISHED_RETURN: Readonly<Record<string, number>> = { wall: 0.2803833, periodic: 0.3885698 };

const { faces } = cubicCavity.scenario;

const returnFlow = returnFlowAgainst((scenario) =>
  Math.round(reynoldsOf(scenario)) === 1000 ? PUBLISHED_RETURN[scenario.faces.zMin!.kind] : undefined,
);

/** Along the vortex's core, a quarter of the way in from an end wall. Positive is towards the middle. */
async function inwardFlow(flow: Instruments): Promise<number> {
  const { domain, reference } = flow.scenario;
  const [core] = await flow.sample([[0.6, 0.47, 0.25].map((share, axis) => share * domain.size[axis]!)]);
  return core!.velocity[2]! / reference.speed;
}

export const lesson: Lesson = {
  actions: {
    walls: { set: { faces }, restart: true },
    endless: {
      set: { faces: { ...faces, zMin: { kind: 'periodic' }, zMax: { kind: 'periodic' } } },
      restart: true,
    },
  },
  measurements: { return: returnFlow },
  stops: [
    {
      label: 'End walls',
      press: ['walls'],
      time: 25,
      within: { return: 0.02 },
      claims: [{ says: 'about 1 % of the lid’s speed', value: inwardFlow, between: [0.007, 0.015] }],
    },
    {
      label: 'No end walls',
      press: ['endless'],
      time: 30,
      within: { return: 0.02 },
      claims: [{ says: 'nothing moves along the core', value: inwardFlow, between: [-1e-4, 1e-4] }],
    },
  ],
};
