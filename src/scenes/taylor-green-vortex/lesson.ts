import { sumOf } from '../../kernel/numbers.ts';
import { reynoldsOf, unitsOf } from '../../scenario/units.ts';
import type { Lesson, Reading } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { TAYLOR_GREEN_1600 } from '../lessons/space-reference.ts';
import { taylorGreenVortex } from './scene.ts';

const { speed } = taylorGreenVortex.scenario.reference;

/** The mean of u²/2 for each component, in squares of the reference speed, and the time in L/U. */
async function energies(flow: Instruments): Promise<{ time: number; parts: number[] }> {
  const { steps, components } = await flow.velocity();
  const units = unitsOf(flow.scenario);
  const scale = 2 * components[0]!.length * flow.scenario.reference.speed ** 2;
  return {
    time: (steps * units.time) / units.referenceTime,
    parts: components.map((values) => values.reduce((sum, u) => sum + u * u, 0) / scale),
  };
}

/** Between the whole times of the table, as a share of the first entry. */
function publishedShare(time: number): number | undefined {
  const { energy } = TAYLOR_GREEN_1600;
  const [before, after] = energy.slice(Math.floor(time));
  return after === undefined ? undefined : (before! + (after - before!) * (time % 1)) / energy[0];
}

async function energyLeft(flow: Instruments): Promise<Reading> {
  const { time, parts } = await energies(flow);
  const [total, reynolds] = [sumOf(parts), reynoldsOf(flow.scenario)];
  if (flow.scenario.initial.kind === 'taylor-green')
    return { measured: total / 0.25, expected: Math.exp((-4 * time) / reynolds) };
  return {
    measured: total / 0.125,
    expected: Math.round(reynolds) === 1600 ? publishedShare(time) : undefined,
  };
}

async function energyLost(flow: Instruments): Promise<number> {
  return 1 - (await energyLeft(flow)).measured;
}

async function shareAlongZ(flow: Instruments): Promise<number> {
  const { parts } = await energies(flow);
  return parts[2]! / sumOf(parts);
}

export const lesson: Lesson = {
  actions: {
    twisted: { set: { initial: { kind: 'taylor-green-3d', speed } }, restart: true },
    straight: { set: { initial: { kind: 'taylor-green', speed } }, restart: true },
    plot: { view: { plot: 'energy' } },
  },
  measurements: {
    energy: { label: 'Share of the energy that is left', theory: 'Reference', read: energyLeft },
  },
  stops: [
    {
      label: '3 s',
      press: ['plot', 'twisted'],
      time: 3,
      within: { energy: 0.01 },
      claims: [{ says: 'about 2 % in the first 3 s', value: energyLost, between: [0.01, 0.03] }],
    },
    {
      label: '12 s',
      press: [],
      time: 9,
      within: { energy: 0.03 },
      claims: [
        { says: 'more than half is gone', value: energyLost, between: [0.5, 0.65] },
        { says: 'about a quarter of what is left', value: shareAlongZ, between: [0.2, 0.3] },
      ],
    },
    {
      label: 'Straight, 12 s',
      press: ['straight'],
      time: 12,
      within: { energy: 0.01 },
      claims: [{ says: 'only about 3 %', value: energyLost, between: [0.025, 0.04] }],
    },
  ],
};
