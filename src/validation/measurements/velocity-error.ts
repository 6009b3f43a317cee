import { toWorld } from '../../geometry/grid-map.ts';
import type { Point } from '../../geometry/shape.ts';
import { forEachCell } from '../../lbm/grid.ts';
import { isSolid } from '../../lbm/link-mask.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { readFlow } from '../../simulation/field-values.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import type { Measurement } from '../case.ts';

export type ExactVelocity = (scenario: Scenario, time: number) => (point: Point) => Point;

export interface ErrorObservation {
  /** Across the reference length. */
  readonly cells: number;
  readonly error: number;
}

/** The root mean square error over the fluid, relative to that of the exact velocity or to the reference speed. */
export async function velocityError(
  simulation: Simulation,
  exact: ExactVelocity,
  relativeTo: 'exact' | 'reference',
): Promise<ErrorObservation> {
  const { scenario, plan, clock } = simulation;
  const velocityAt = exact(scenario, clock.time);
  const [{ velocity }, mask] = await simulation.use(
    async (solver) => [await readFlow(solver), solver.store.mask] as const,
  );
  let [squaredError, squaredScale] = [0, 0];
  forEachCell(plan.map.grid, (position, cell) => {
    if (isSolid(mask, cell)) return;
    const wanted = velocityAt(toWorld(plan.map, position));
    squaredError +=
      Math.hypot(...velocity.map((component, axis) => component[cell]! - (wanted[axis] ?? 0))) ** 2;
    squaredScale += (relativeTo === 'exact' ? Math.hypot(...wanted) : scenario.reference.speed) ** 2;
  });
  return {
    cells: scenario.reference.length / plan.units.length,
    error: Math.sqrt(squaredError / squaredScale),
  };
}

/**
 * Gives `error-1`, `error-2`, … for the runs and `error` for the last. With several runs from coarse to fine,
 * `order` and `ratio` are those of the worst refinement, and `last-ratio` is that of the last.
 */
export function convergence(
  exact: ExactVelocity,
  relativeTo: 'exact' | 'reference' = 'exact',
): Measurement<ErrorObservation> {
  return {
    observe: (simulation) => velocityError(simulation, exact, relativeTo),
    conclude(runs) {
      const [cells, errors] = [runs.map((run) => run.cells), runs.map((run) => run.error)];
      const ratios = errors.slice(1).map((error, run) => errors[run]! / error);
      const orders = ratios.map((ratio, run) => Math.log(ratio) / Math.log(cells[run + 1]! / cells[run]!));
      return {
        values: {
          ...Object.fromEntries(errors.map((error, run) => [`error-${run + 1}`, error])),
          error: errors.at(-1)!,
          order: Math.min(...orders),
          ratio: Math.min(...ratios),
          'last-ratio': ratios.at(-1) ?? NaN,
        },
        plot: {
          xLabel: 'Cells',
          yLabel: 'Velocity error',
          logarithmic: true,
          curves: [
            { label: 'Measured', style: 'points', x: cells, y: errors },
            {
              label: 'Second order',
              style: 'line',
              x: cells,
              y: cells.map((n) => errors[0]! * (cells[0]! / n) ** 2),
            },
          ],
        },
      };
    },
  };
}

/** The same, with the largest error seen during each run. */
export function worstOverTime(
  measurement: Measurement<ErrorObservation>,
  times: number,
): Measurement<ErrorObservation> {
  const combine = (looks: ErrorObservation[]): ErrorObservation =>
    looks.reduce((worst, look) => (look.error > worst.error ? look : worst));
  return { ...measurement, repeat: { times, combine } };
}
