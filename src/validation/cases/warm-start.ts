// What a steady flow saves by settling on coarser grids first. Lagrava (2012), section 3.2.3.
import type { ScenarioInput } from '../../scenario/schema.ts';
import { readFlow, type FlowField } from '../../simulation/field-values.ts';
import { relativeChange, SETTLED_CHANGE } from '../../simulation/warm-start.ts';
import { atMost, type Measurement, type ValidationCase } from '../case.ts';
import { WALL } from './lattice-scenario.ts';

const COLD = { kind: 'exact', citation: 'The same grid started from rest, in the same run' } as const;

const CELLS = 128;
const LATTICE_SPEED = 0.1;
/** In reference times, with a look after each. */
const LONGEST_RUN = 100;

const cavity: ScenarioInput = {
  version: 1,
  domain: { size: [1, 1], cells: [CELLS, CELLS] },
  fluid: { viscosity: 1 / 1000 },
  reference: { length: 1, speed: 1 },
  faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: { kind: 'wall', velocity: [1, 0] } },
  method: { collision: 'cumulant', latticeSpeed: LATTICE_SPEED },
};

interface Look {
  readonly flow: FlowField;
  readonly updates: number;
}

const changesOf = (looks: readonly Look[]): number[] =>
  looks.slice(1).map(({ flow }, earlier) => relativeChange(looks[earlier]!.flow, flow));

const workToSettle: Measurement<Look[]> = {
  repeat: {
    times: LONGEST_RUN,
    combine: (looks) => looks.flat(),
    isSettled: (looks) => changesOf(looks.flat().slice(-2))[0]! <= SETTLED_CHANGE,
  },
  observe: async (simulation) => [{ flow: await simulation.use(readFlow), updates: simulation.updates }],
  conclude(runs) {
    const [warm, cold] = runs.map((looks) => looks.at(-1)!);
    const curves = runs.map((looks, run) => ({
      label: run === 0 ? 'Warm start' : 'From rest',
      style: 'line' as const,
      x: looks.slice(1).map(({ updates }) => updates / 1e6),
      y: changesOf(looks).map(Math.log10),
    }));
    return {
      values: { updates: warm!.updates / cold!.updates, gap: relativeChange(warm!.flow, cold!.flow) },
      plot: { xLabel: 'Million updates', yLabel: 'log₁₀ of the change in L/U', curves },
    };
  },
};

export const WARM_STARTS: readonly ValidationCase[] = [
  {
    id: 'warm-start',
    group: 'refinement',
    title: 'Cavity at Re 1000 on 128² cells, started from 32² and 64², until it changes by 0.1 % in L/U',
    quick: false,
    runs: [true, false].map((warm) => ({
      scenario: cavity,
      warm,
      steps: (LONGEST_RUN * CELLS) / LATTICE_SPEED,
    })),
    measurement: workToSettle,
    checks: [
      {
        key: 'updates',
        quantity: 'Updates on all grids, over those from rest',
        ...atMost(0.5),
        source: COLD,
      },
      // The slowest mode loses about a tenth in L/U, so each run stops about 1 % from the steady state.
      { key: 'gap', quantity: 'Relative difference of the two flows', ...atMost(0.02), source: COLD },
    ],
  },
];
