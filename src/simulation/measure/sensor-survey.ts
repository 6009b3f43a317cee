// All four sensors on the base grid, for reports and exports.
import type { SensorId } from '../../lbm/sensors/index.ts';
import { InputError } from '../../scenario/errors.ts';
import { startFrom, stateOf } from '../comparison/sides.ts';
import { describeDivergence } from '../diagnosis.ts';
import { runSteps, stepsFor } from '../run.ts';
import type { Simulation } from '../simulation.ts';
import { inFluid, levelShares, MEAN_SAMPLES, meanFields, normalisedMean, readSensor } from './sensors.ts';
import { sensorsOf } from '../../scenario/sensor-view.ts';

export interface SensorSummary {
  readonly normalisedMean: number;
  /** Of the fluid's nodes, those that ask for each level. */
  readonly levelShares: readonly number[];
}

/** In the order of `sensorsOf`, as multiples of their references. With `view.average` they are means over the next L/U. */
export function surveySensors(simulation: Simulation): Promise<Float64Array[]> {
  return simulation.scenario.view.average ? averageAhead(simulation) : readAll(simulation);
}

export async function summariseSensors(simulation: Simulation): Promise<Record<SensorId, SensorSummary>> {
  const survey = await surveySensors(simulation);
  const entries = await simulation.use((solver) =>
    sensorsOf(simulation.scenario).map((sensor, index) => {
      const [values, { plan }] = [inFluid(solver, survey[index]!), solver];
      const summary: SensorSummary = {
        normalisedMean: normalisedMean(plan, sensor, values),
        levelShares: levelShares(plan.scenario, sensor, values),
      };
      return [sensor.id, summary];
    }),
  );
  return Object.fromEntries(entries) as Record<SensorId, SensorSummary>;
}

function readAll(simulation: Simulation): Promise<Float64Array[]> {
  return simulation.use((solver) =>
    Promise.all(sensorsOf(simulation.scenario).map((sensor) => readSensor(solver, sensor))),
  );
}

/** A copy of the flow runs ahead, so the run itself stays where it is. */
async function averageAhead(simulation: Simulation): Promise<Float64Array[]> {
  const copy = await startFrom(simulation.backend, simulation.scenario, stateOf(simulation));
  try {
    // Odd, so that a pattern that alternates from step to step is seen in both its phases.
    const steps = stepsFor(copy, copy.plan.units.referenceTime / MEAN_SAMPLES) | 1;
    return await meanFields(MEAN_SAMPLES, async () => {
      const divergence = await runSteps(copy, steps);
      if (divergence)
        throw new InputError(
          `The sensors could not be averaged. ${describeDivergence(copy.plan, divergence)}`,
        );
      return readAll(copy);
    });
  } finally {
    await copy.dispose();
  }
}
