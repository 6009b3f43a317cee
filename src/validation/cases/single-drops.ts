// A drop of the colour-gradient model, at rest and swinging.
import { meanOf } from '../../kernel/numbers.ts';
import { cellAt } from '../../lbm/grid.ts';
import { millerScrivenPeriod, roundMoments } from '../../scenario/families/drop-oscillation.ts';
import type { FamilySample } from '../../scenario/families/readings.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { atMost, withinShare } from '../case.ts';
import type { Measurement, ValidationCase } from '../case.ts';
import { curvesOf, overTime, watchedAfter } from '../measurements/over-time.ts';
import { CONSERVATION, LAPLACE, readingCurve } from '../measurements/two-fluids.ts';
import { ball, MODEL, readPhase, samplesOf, SPEED, viscosityAt } from './colour-gradient-set-up.ts';
import { latticeScenario } from './lattice-scenario.ts';

const TENSION = 0.03;

function oneDrop(cells: number[], radius: number, tau: number, aspect?: number): ScenarioInput {
  const shape = ball(
    cells.map((n) => n / 2),
    radius,
  );
  return latticeScenario({
    cells,
    viscosity: viscosityAt(tau),
    speed: SPEED,
    length: radius,
    family: { kind: 'colour-gradient', surfaceTension: TENSION, regions: [{ shape, aspect }] },
  });
}

const SIDE = 64;
const RADII = [10, 16, 22] as const;
/** Sound outlasts the run at this τ, so the jump is a mean over its second half. */
const RINGING = { radius: 16, tau: 0.6 } as const;

const laplace: ValidationCase = {
  id: 'laplace-drops',
  group: 'two-phase',
  title: 'Laplace’s law for drops of the colour-gradient model',
  quick: false,
  runs: [...RADII.map((radius) => ({ radius, tau: 1 })), RINGING].map(({ radius, tau }) =>
    watchedAfter(oneDrop([SIDE, SIDE], radius, tau), 2000, 4000),
  ),
  measurement: overTime(
    200,
    async ({ pressure, velocity }, simulation) => {
      const phase = await readPhase(simulation);
      const middle = cellAt(simulation.plan.map.grid, [SIDE / 2, SIDE / 2]);
      const radius = Math.sqrt((meanOf(phase) * phase.length) / Math.PI);
      const masses = simulation.history.familySamples.map(({ readings }) => readings.mass!);
      return [
        ((pressure[middle]! - pressure[0]!) * radius) / TENSION,
        Math.max(...velocity[0]!.map((u, cell) => Math.hypot(u, velocity[1]![cell]!))),
        Math.abs(masses.at(-1)! / masses[0]! - 1),
        phase.subarray(middle, middle + SIDE / 2).filter((share) => Math.abs(2 * share - 1) < 0.9).length,
      ];
    },
    (runs) => {
      const settled = runs.slice(0, RADII.length).map((looks) => looks.at(-1)!.values);
      const worst = (figure: number): number => Math.max(...settled.map((values) => values[figure] ?? NaN));
      const labels = [...RADII.map((radius) => `R = ${radius}`), `R = ${RINGING.radius}, τ = ${RINGING.tau}`];
      return {
        values: {
          ...Object.fromEntries(RADII.map((radius, run) => [`jump-${radius}`, settled[run]![0]!])),
          ringing: meanOf(runs.at(-1)!.map(({ values }) => values[0]!)),
          speed: worst(1),
          drift: worst(2),
          width: worst(3),
        },
        plot: {
          xLabel: 'Steps',
          yLabel: 'Δp R/σ',
          curves: curvesOf(labels, runs, ({ values }) => values[0]!),
        },
      };
    },
  ),
  checks: [
    ...RADII.map((radius) => ({
      key: `jump-${radius}`,
      quantity: `Δp R/σ at R = ${radius}`,
      ...withinShare(1, 0.04),
      source: LAPLACE,
    })),
    { key: 'ringing', quantity: `Its mean at τ = ${RINGING.tau}`, ...withinShare(1, 0.04), source: LAPLACE },
    { key: 'speed', quantity: 'Largest spurious speed', ...atMost(5e-4), source: MODEL },
    { key: 'drift', quantity: 'Relative drift of a drop’s mass', ...atMost(1e-4), source: CONSERVATION },
    { key: 'width', quantity: 'Cells across the interface', ...atMost(6), source: MODEL },
  ],
};

const SWINGING = { radius: 16, tau: 0.6 } as const;

const swing: Measurement<FamilySample[]> = {
  observe: samplesOf,
  conclude([samples = []]) {
    const [first = NaN, , third = NaN] = roundMoments(samples);
    return {
      values: { period: third - first, theory: third - first },
      plot: {
        xLabel: 'Steps',
        yLabel: 'Width over height',
        curves: [readingCurve('Drop', samples, ({ aspect }) => aspect!)],
      },
    };
  },
};

const oscillation: ValidationCase = {
  id: 'drop-oscillation',
  group: 'two-phase',
  title: 'The period of a flattened drop, in 3D',
  quick: false,
  runs: [{ scenario: oneDrop([SIDE, SIDE, SIDE], SWINGING.radius, SWINGING.tau, 1.1), steps: 1750 }],
  measurement: swing,
  checks: [
    { key: 'period', quantity: 'Period, steps', ...withinShare(1288, 0.03), source: MODEL },
    {
      key: 'theory',
      quantity: 'The same, against theory',
      ...withinShare(
        Math.round(millerScrivenPeriod(SWINGING.radius, TENSION, viscosityAt(SWINGING.tau))),
        0.12,
      ),
      source: { kind: 'published', citation: 'Miller and Scriven’s formula, in Montessori et al. (2023)' },
    },
  ],
};

export const SINGLE_DROPS: readonly ValidationCase[] = [laplace, oscillation];
