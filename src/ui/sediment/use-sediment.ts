import { readSediment, type SedimentState } from '../../simulation/sediment/read-sediment.ts';
import { useMeasurements, type Measured } from '../state/measurements.ts';

const REFRESH_MILLISECONDS = 1000;

/** The running flow may be an edit behind the page, and so have no sand yet. */
export function useSediment<Value>(
  pick: (state: SedimentState) => Value,
): readonly Measured<Value | undefined>[] | undefined {
  return useMeasurements('sediment', REFRESH_MILLISECONDS, ({ simulation, failure }) =>
    simulation.use(async (solver) =>
      solver.plan.scenario.sediment && !failure ? pick(await readSediment(solver)) : undefined,
    ),
  );
}
