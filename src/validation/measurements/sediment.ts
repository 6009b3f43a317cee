import { meanOf } from '../../kernel/numbers.ts';
import { forEachCell } from '../../lbm/grid.ts';
import type { SedimentReport } from '../../scenario/sediment-readings.ts';
import type { Plan } from '../../simulation/plan.ts';
import { readSediment, type SedimentState } from '../../simulation/sediment/read-sediment.ts';
import type { Curve, Findings, Measurement } from '../case.ts';
import type { Simulation } from '../../simulation/simulation.ts';

export interface SandLook extends SedimentState {
  readonly plan: Plan;
  readonly steps: number;
}

export async function lookAtSand(simulation: Simulation): Promise<SandLook> {
  return { ...(await simulation.use(readSediment)), plan: simulation.plan, steps: simulation.clock.steps };
}

/** Looks at the sediment `times` in each run. `conclude` gets the looks of each run. */
export function watchingSand(
  times: number,
  conclude: (runs: SandLook[][]) => Findings,
): Measurement<SandLook[]> {
  return {
    repeat: { times, combine: (looks) => looks.flat() },
    observe: async (simulation) => [await lookAtSand(simulation)],
    conclude,
  };
}

/** Values of several runs, as `name-1`, `name-2`, … */
export function numbered(runs: readonly Findings['values'][]): Findings['values'] {
  return Object.fromEntries(
    runs.flatMap((values, run) => Object.entries(values).map(([key, value]) => [`${key}-${run + 1}`, value])),
  );
}

export function allSand({ bed, suspended, discarded, left }: SedimentReport): number {
  return bed + suspended + discarded + left;
}

export function overSteps(
  label: string,
  looks: readonly SandLook[],
  value: (look: SandLook) => number,
): Curve {
  return { label, style: 'line', x: looks.map(({ steps }) => steps), y: looks.map(value) };
}

export function bedLine(label: string, { columns }: SandLook): Curve {
  return { label, style: 'line', x: columns.map(({ at }) => at[0]!), y: columns.map(({ height }) => height) };
}

/** Of the concentration, in cells: its sum, its centre along x, and its variance averaged over the axes. */
export function spreadOf({ plan: { map }, concentration }: SandLook): {
  mass: number;
  centre: number;
  variance: number;
} {
  const [first, second] = [map.grid.size.map(() => 0), map.grid.size.map(() => 0)];
  let mass = 0;
  forEachCell(map.grid, (position, cell) => {
    mass += concentration[cell]!;
    position.forEach((place, axis) => {
      first[axis]! += concentration[cell]! * (place + 0.5);
      second[axis]! += concentration[cell]! * (place + 0.5) ** 2;
    });
  });
  const variances = second.map((sum, axis) => sum / mass - (first[axis]! / mass) ** 2);
  return {
    mass,
    centre: first[0]! / mass,
    variance: meanOf(variances),
  };
}
