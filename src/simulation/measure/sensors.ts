// The refinement sensors on the host.
import { FIELDS, type FieldId } from '../../lbm/fields.ts';
import { forEachCell } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { isSolid } from '../../lbm/link-mask.ts';
import { idsOf } from '../../lbm/registry.ts';
import {
  demandOf,
  LEAST_DEMAND,
  proposedLevel,
  SENSORS,
  uniqueIdOf,
  type Sensor,
  type SensorFieldId,
} from '../../lbm/sensors/index.ts';
import { InputError } from '../../scenario/errors.ts';
import { refinementOf } from '../../scenario/refinement.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { proposedLevelCount } from '../../scenario/sensor-view.ts';
import { fieldUnit } from '../field-units.ts';
import { readField, readValues, sensorReference, typicalSensorValue, type Level } from '../field-values.ts';
import type { Plan } from '../plan.ts';

/** As a multiple of the sensor's reference on this grid, with a tolerance of 1. Solid cells hold zero. */
export async function readSensor(level: Level, sensor: Sensor): Promise<Float64Array> {
  const reference = sensorReference(level.plan, sensor) * fieldUnit(sensor, level.plan.units);
  return (await readValues(level, sensor)).map((value) => value / reference);
}

/** A field in the scenario's units, or a sensor as `readSensor` gives it. */
export function readFieldOrSensor(level: Level, id: FieldId | SensorFieldId): Promise<Float64Array> {
  const sensorIds = SENSORS.map(uniqueIdOf);
  const known = [...idsOf(FIELDS), ...sensorIds];
  if (!known.includes(id)) throw new InputError(`"${id}" is not one of ${known.join(', ')}.`);
  const sensor = SENSORS[sensorIds.indexOf(id)];
  return sensor ? readSensor(level, sensor) : readField(level, id as FieldId);
}

/** The values of a base grid's fluid nodes, less `margin` layers along each face that is not periodic. */
export function inFluid({ store: { grid, mask } }: Level, values: Float64Array, margin = 0): number[] {
  const found: number[] = [];
  forEachCell(grid, (position, cell) => {
    const isInMargin = position.some(
      (n, axis) => !grid.periodic[axis] && (n < margin || n >= grid.size[axis]! - margin),
    );
    if (!isInMargin && !isSolid(mask, cell)) found.push(values[cell]!);
  });
  return found;
}

/**
 * The figure of merit of Thorimbert et al. (2022), Table 4: the mean of the logarithm of a sensor's values, rescaled to
 * run from 0 to 1.
 */
export function normalisedMean(plan: Plan, sensor: Sensor, values: readonly number[]): number {
  const typical = typicalSensorValue(plan, sensor) / sensorReference(plan, sensor);
  let [least, most, sum] = [Infinity, -Infinity, 0];
  for (const value of values) {
    const demand = Math.max(demandOf(sensor, value / typical), LEAST_DEMAND);
    [least, most, sum] = [Math.min(least, demand), Math.max(most, demand), sum + demand];
  }
  return most > least ? (sum / values.length - least) / (most - least) : 0;
}

export async function readNormalisedMean(level: Level, sensor: Sensor, margin = 0): Promise<number> {
  return normalisedMean(level.plan, sensor, inFluid(level, await readSensor(level, sensor), margin));
}

/** With the scenario's tolerance, for a value as `readSensor` gives it. */
export function levelFor(scenario: Scenario, sensor: Sensor, value: number): number {
  return proposedLevel(sensor, value / refinementOf(scenario).tolerance, proposedLevelCount(scenario) - 1);
}

/** The share of the values that asks for each level, from the base grid's. */
export function levelShares(scenario: Scenario, sensor: Sensor, values: readonly number[]): number[] {
  const counts = range(proposedLevelCount(scenario)).map(() => 0);
  for (const value of values) counts[levelFor(scenario, sensor, value)]!++;
  return counts.map((count) => count / Math.max(values.length, 1));
}

/** How many times a sensor is read for its mean over time. */
export const MEAN_SAMPLES = 32;

/** The mean of each of the fields that `read` gives. It lets the flow run on before each sample, counted from 1. */
export async function meanFields(
  samples: number,
  read: (sample: number) => Promise<Float64Array[]>,
): Promise<Float64Array[]> {
  const means: Float64Array[] = [];
  for (let sample = 1; sample <= samples; sample++) {
    (await read(sample)).forEach((values, field) => {
      const mean = (means[field] ??= new Float64Array(values.length));
      values.forEach((value, cell) => (mean[cell]! += value / samples));
    });
  }
  return means;
}
