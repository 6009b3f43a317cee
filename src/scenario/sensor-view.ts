// How `view.field: "knudsen"` is drawn.
import { entryOf } from '../lbm/registry.ts';
import { SENSORS, type Sensor, type SensorId } from '../lbm/sensors/index.ts';
import { MOST_LEVELS, refinementOf } from './refinement.ts';
import type { Scenario } from './schema.ts';
import { lackFor } from './offered-fields.ts';

export type SensorView = Required<NonNullable<Scenario['view']['sensors']>>;

/** Without `view.sensors` it is the Knudsen sensor, whichever drives the mesh. */
export function sensorViewOf(scenario: Scenario): SensorView {
  const { sensors } = scenario.view;
  const show = sensors ? (sensors.show ?? refinementOf(scenario).sensor) : 'knudsen';
  return {
    show: show === 'knudsen' ? sensorsOf(scenario)[0]!.id : show,
    scale: sensors?.scale ?? 'absolute',
  };
}

/** Those that work on the scenario's family. */
export function sensorsOf(scenario: Scenario): readonly Sensor<SensorId>[] {
  return SENSORS.filter((sensor) => !lackFor(sensor, scenario));
}

/** None while another field is shown. */
export function shownSensors(scenario: Scenario): readonly Sensor<SensorId>[] {
  if (scenario.view.field !== 'knudsen') return [];
  const { show } = sensorViewOf(scenario);
  return show === 'all' ? sensorsOf(scenario) : [entryOf(SENSORS, show)];
}

/** The number of levels that a sensor may propose: those of the mesh, or with no mesh as many as there can be. */
export function proposedLevelCount(scenario: Scenario): number {
  const { levels } = refinementOf(scenario);
  return levels > 1 ? levels : MOST_LEVELS;
}
