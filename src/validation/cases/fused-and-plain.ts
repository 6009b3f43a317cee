// The two ways to step the phase field.
import { readFamily } from '../../simulation/families/readings.ts';
import { readPopulations } from '../../simulation/planes.ts';
import { atMost, type Curve, type Measurement, type Source, type ValidationCase } from '../case.ts';
import { BOTH_STEPS } from './phase-field-set-up.ts';
import { hysingRun, riseOf } from './rising-bubbles.ts';
import { observeAtRest, staticBubble } from './static-bubbles.ts';

interface Stepped {
  readonly figure: number;
  readonly dispatches: number;
  readonly state: readonly number[];
  readonly rise: Curve;
}

const ALGORITHMS: Source = { kind: 'published', citation: 'Holzer et al. (2021), Algorithms 1 and 2' };

const fusion: Measurement<Stepped> = {
  async observe(simulation) {
    const isAtRest = !simulation.scenario.fluid.acceleration;
    return {
      figure: isAtRest
        ? (await observeAtRest(simulation, undefined)).values.jump
        : (await readFamily(simulation)).centroid!,
      dispatches: await simulation.use(({ passes }) => passes[0].plain.length),
      state: (await simulation.use(({ store }) => readPopulations(store))).flatMap((plane) => [...plane]),
      rise: riseOf(simulation, simulation.scenario.method.streaming === 'pull' ? 'Fused' : 'Plain'),
    };
  },
  conclude: ([fused, plain, again, fusedRise, plainRise]) => ({
    values: {
      jump: Math.abs(plain!.figure / fused!.figure - 1),
      centroid: Math.abs(plainRise!.figure / fusedRise!.figure - 1),
      fused: fused!.dispatches,
      plain: plain!.dispatches,
      repeat: fused!.state.filter((value, index) => value !== again!.state[index]).length,
    },
    plot: {
      xLabel: 'Time',
      yLabel: 'Rise speed',
      curves: [fusedRise!.rise, { ...plainRise!.rise, style: 'points' }],
    },
  }),
};

export const FUSED_AND_PLAIN: ValidationCase = {
  id: 'fused-and-plain',
  group: 'two-phase',
  title: 'The fused step of the phase field against the plain one',
  quick: false,
  runs: [
    ...[...BOTH_STEPS, BOTH_STEPS[0]].map((method) => staticBubble([64, 64], 16, 6000, method)),
    ...BOTH_STEPS.map((method) => hysingRun(1, 64, method)),
  ],
  measurement: fusion,
  checks: [
    { key: 'jump', quantity: 'Relative difference in Laplace’s jump', ...atMost(0.01), source: ALGORITHMS },
    {
      key: 'centroid',
      quantity: 'Relative difference in a rising bubble’s height',
      ...atMost(0.01),
      source: ALGORITHMS,
    },
    { key: 'fused', quantity: 'Dispatches of the fused step', expected: 2, tolerance: 0, source: ALGORITHMS },
    { key: 'plain', quantity: 'Dispatches of the plain step', expected: 6, tolerance: 0, source: ALGORITHMS },
    {
      key: 'repeat',
      quantity: 'Values that differ between two fused runs',
      ...atMost(0),
      source: { kind: 'exact', citation: 'passes free of races' },
    },
  ],
};
