import { HIGH_REYNOLDS } from '../../scenario/presets.ts';
import type { Action } from '../lessons/action.ts';
import { returnFlow } from '../lessons/cavity.ts';
import { hasFailed, holds } from '../lessons/claims.ts';
import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';

const REYNOLDS = 250_000;
/** In a second, which is L/U, at 128 cells and a lattice speed of 0.0577. */
const STEPS_A_SECOND = 2218;

const MRT = { collision: 'mrt', equilibrium: 'incompressible' } as const;

function smagorinsky(constant: number): Action {
  return {
    reynolds: REYNOLDS,
    method: { ...MRT, subgrid: 'smagorinsky', smagorinsky: { constant, norm: 'whole' } },
  };
}

async function meanRatio(flow: Instruments): Promise<number> {
  return (await flow.turbulence()).viscosityRatio?.mean ?? 0;
}

async function largestRatio(flow: Instruments): Promise<number> {
  return (await flow.field('eddy-viscosity')).reduce((a, b) => Math.max(a, b));
}

export const lesson: Lesson = {
  actions: {
    bare: { reynolds: REYNOLDS, method: { ...MRT, subgrid: 'none' } },
    cumulant: { reynolds: REYNOLDS, method: HIGH_REYNOLDS.method },
    modelled: smagorinsky(0.1),
    strong: smagorinsky(0.2),
    laminar: { ...smagorinsky(0.1), reynolds: 1000 },
    viscosity: { view: { field: 'eddy-viscosity', contrast: 1 } },
    vorticity: { view: { field: 'vorticity', contrast: 3 } },
  },
  measurements: {
    ratio: {
      label: 'Mean eddy viscosity',
      unit: 'viscosities',
      read: async (flow) => ({ measured: await meanRatio(flow) }),
    },
    back: returnFlow,
  },
  stops: [
    {
      label: 'Re 1000',
      press: ['laminar'],
      time: 35,
      within: { back: 0.02 },
      claims: [{ says: 'it is under 1 %', value: meanRatio, between: [0, 0.01] }],
    },
    { label: 'Cₛ = 0.2', press: ['strong'], time: 20, within: { ratio: [2, 3.2] } },
    {
      label: 'Cₛ = 0.1',
      press: ['modelled'],
      time: 20,
      within: { ratio: [0.6, 1] },
      claims: [
        holds('A', 'takes that energy out'),
        { says: 'over twenty times', value: largestRatio, between: [20, 200] },
      ],
    },
    { label: 'Cumulant', press: ['cumulant'], time: 5, claims: [holds('A', 'The cumulant collision')] },
    {
      label: 'No model',
      press: ['bare'],
      time: 4,
      claims: [hasFailed('A', 'within a few seconds', [80 * STEPS_A_SECOND, 84 * STEPS_A_SECOND])],
    },
  ],
};
