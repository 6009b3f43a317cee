// The refinement sensors on the host.
import { FIELDS, type FieldId } from '../../lbm/fields.ts';
import { forEachCell } from '../../lbm/grid.ts';
import { isSolid } from '../../lbm/link-mask.ts';
import { entryOf, idsOf } from '../../lbm/registry.ts';
import { demandOf, LEAST_DEMAND, SENSORS, type Sensor, type SensorFieldId } from '../../lbm/sensors/index.ts';
import { InputError } from '../../scenario/errors.ts';
import { fieldUnit } from '../field-units.ts';
import { readValues, sensorReference, typicalSensorValue, type Level } from '../field-values.ts';

/** As a multiple of the sensor's reference on this grid, with a tolerance of 1. Solid cells hold zero. */
export async function readSensor(level: Level, sensor: Sensor): Promise<Float64Array> {
  const reference = sensorReference(level.plan, sensor) * fieldUnit(sensor, level.plan.units);
  return (await readValues(level, sensor)).map((value) => value / reference);
}

/** A field in the scenario's units, or a sensor as `readSensor` gives it. */
export function readFieldOrSensor(level: Level, id: FieldId | SensorFieldId): Promise<Float64Array> {
  const sensorIds = SENSORS.map((sensor) => `${sensor.id}-sensor`);
  const known = [...idsOf(FIELDS), ...sensorIds];
  if (!known.includes(id)) throw new InputError(`"${id}" is not one of ${known.join(', ')}.`);
  const sensor = SENSORS[sensorIds.indexOf(id)];
  return sensor ? readSensor(level, sensor) : readValues(level, entryOf(FIELDS, id as FieldId));
}

/**
 * The figure of merit of Thorimbert et al. (2022), Table 4: the mean over the fluid of the sensor's logarithm, rescaled
 * to run from 0 to 1. `margin` layers of nodes along each face that is not periodic are left out. For a base grid.
 */
export async function meanNormalisedSensor(level: Level, sensor: Sensor, margin = 0): Promise<number> {
  const { plan, store } = level;
  const { grid, mask } = store;
  const typical = typicalSensorValue(plan, sensor) / sensorReference(plan, sensor);
  const values = await readSensor(level, sensor);
  let [least, most, sum, count] = [Infinity, -Infinity, 0, 0];
  forEachCell(grid, (position, cell) => {
    const isInMargin = position.some(
      (n, axis) => !grid.periodic[axis] && (n < margin || n >= grid.size[axis]! - margin),
    );
    if (isInMargin || isSolid(mask, cell)) return;
    const demand = Math.max(demandOf(sensor, values[cell]! / typical), LEAST_DEMAND);
    [least, most] = [Math.min(least, demand), Math.max(most, demand)];
    sum += demand;
    count++;
  });
  return most > least ? (sum / count - least) / (most - least) : 0;
}
