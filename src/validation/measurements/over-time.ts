// Measurements that follow a few numbers through each run.
import { toWorld } from '../../geometry/grid-map.ts';
import { meanOf, slopeOf } from '../../kernel/numbers.ts';
import { forEachCell } from '../../lbm/grid.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { readFlow, type FlowField } from '../../simulation/field-values.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import type { Curve, Findings, Measurement, Run } from '../case.ts';

export interface Look {
  readonly scenario: Scenario;
  readonly time: number;
  /** Empty once the run has diverged. */
  readonly values: readonly number[];
}

/** Looks this many times during the last stage of each run. */
export function overTime(
  times: number,
  look: (flow: FlowField, simulation: Simulation) => number[] | Promise<number[]>,
  conclude: (runs: Look[][]) => Findings,
): Measurement<Look[]> {
  return {
    allowsDivergence: true,
    repeat: { times, combine: (looks) => looks.flat() },
    async observe(simulation, divergence) {
      const values = divergence ? [] : await look(await simulation.use(readFlow), simulation);
      return [{ scenario: simulation.scenario, time: simulation.clock.time, values }];
    },
    conclude,
  };
}

/** A run that is only watched after its first steps. */
export function watchedAfter(scenario: Run['scenario'], unwatched: number, total: number): Run {
  return { scenario, steps: unwatched, then: { scenario, steps: total - unwatched } };
}

/** The mean of u·u, less that of the mean velocity. */
export function fluctuationEnergy({ velocity }: FlowField): number {
  return velocity.reduce((sum, component) => {
    const mean = meanOf(component);
    return sum + meanOf(component.map((u) => (u - mean) ** 2));
  }, 0);
}

export function curvesOf(
  labels: readonly string[],
  runs: Look[][],
  pick: (look: Look, run: Look[]) => number,
): Curve[] {
  return runs.map((looks, run) => {
    const sound = looks.filter(({ values }) => values.length > 0);
    return {
      label: labels[run]!,
      style: 'line',
      x: sound.map(({ time }) => time),
      y: sound.map((look) => pick(look, looks)),
    };
  });
}

/** Minus the slope of the logarithm, by least squares. */
export function decayRate(looks: readonly Look[], size: (values: readonly number[]) => number): number {
  return -slopeOf(
    looks.map(({ time }) => time),
    looks.map(({ values }) => Math.log(size(values))),
  );
}

/**
 * For a starting profile that is one Fourier mode of one velocity component: `error-1`, `error-2`, … are the errors of
 * the viscosity in per cent, and `phase-1`, … how far the mode ends from where its drift would take it, in radians.
 */
export function waveDecay(labels: readonly string[], times: number): Measurement<Look[]> {
  return overTime(times, modeOf, (runs) => {
    const errors = runs.map((looks) => {
      const { fluid, domain, initial } = looks[0]!.scenario;
      const lengths = domain.size.slice(initial.kind === 'shear-wave' ? 1 : 0, 2);
      const squared = lengths.reduce((sum, length) => sum + ((2 * Math.PI) / length) ** 2, 0);
      return 100 * (decayRate(looks, (parts) => Math.hypot(...parts)) / (fluid.viscosity * squared) - 1);
    });
    const phases = runs.map((looks) =>
      Math.abs(Math.atan2(looks.at(-1)!.values[1]!, looks.at(-1)!.values[0]!)),
    );
    return {
      values: Object.fromEntries(
        runs.flatMap((_, run) => [
          [`error-${run + 1}`, errors[run]!],
          [`phase-${run + 1}`, phases[run]!],
        ]),
      ),
      plot: {
        xLabel: 'Steps',
        yLabel: 'Amplitude, relative',
        curves: curvesOf(
          labels,
          runs,
          ({ values }, looks) => Math.hypot(...values) / Math.hypot(...looks[0]!.values),
        ),
      },
    };
  });
}

/** The mode's part in phase with the exact solution, and its part a quarter period off. */
function modeOf({ velocity }: FlowField, { scenario, plan, clock }: Simulation): number[] {
  const { initial, domain } = scenario;
  const [kx = 0, ky = 0] = domain.size.map((length) => (2 * Math.PI) / length);
  const shift = 'drift' in initial ? initial.drift * clock.time : 0;
  const component = velocity[initial.kind === 'oblique-wave' ? 2 : 0]!;
  let [inPhase, offPhase] = [0, 0];
  forEachCell(plan.map.grid, (position, cell) => {
    const [x = 0, y = 0] = toWorld(plan.map, position);
    const [angle, across] =
      initial.kind === 'shear-wave' ? [ky * y, 1] : [kx * (x - shift), Math.cos(ky * y)];
    inPhase += component[cell]! * Math.sin(angle) * across;
    offPhase += component[cell]! * Math.cos(angle) * across;
  });
  return [inPhase, offPhase];
}
