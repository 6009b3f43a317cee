// What the pictures of a scenario show, and in which units their texels hold it.
import { FIELDS, type FieldDefinition } from '../../lbm/fields.ts';
import { entryOf } from '../../lbm/registry.ts';
import type { Sensor, SensorId } from '../../lbm/sensors/index.ts';
import { sensorViewOf, shownSensors } from '../../scenario/sensor-view.ts';
import { spaceOf } from '../../scenario/space-view.ts';
import { fieldUnit, texelUnit } from '../field-units.ts';
import { sensorReference, typicalSensorValue } from '../field-values.ts';
import type { Plan } from '../plan.ts';
import { scalesItself } from './picture.ts';
import { twoFluidsOf } from '../../scenario/families/two-fluids.ts';

export interface Channel {
  readonly field: FieldDefinition;
  /** The lattice value on the base grid that a texel of 1 stands for. */
  readonly texel: number;
  /** The same in the scenario's units. A sensor is shown as the refinement that it asks for, with a tolerance of 1. */
  readonly unit: number;
}

/** Of one picture. */
export interface Subject extends Channel {
  readonly sensor?: Sensor<SensorId>;
  readonly averaged: boolean;
  readonly selfScaled: boolean;
  /** The isosurface's field in 3D, and in 2D that whose contour parts two fluids. */
  readonly surface?: Channel;
  /** Only in 3D. */
  readonly pressure?: Channel;
}

export function subjectsOf(plan: Plan): Subject[] {
  const { scenario, units, model } = plan;
  const { view } = scenario;
  const channelOf = (id: (typeof FIELDS)[number]['id']): Channel => {
    const field = entryOf(FIELDS, id);
    const texel = texelUnit(field, plan);
    return { field, texel, unit: texel * fieldUnit(field, units) };
  };
  const { surface } = spaceOf(view);
  const shared = {
    averaged: view.average,
    ...(twoFluidsOf(scenario) && { surface: channelOf('phase') }),
    ...(model.lattice.dimension === 3 && {
      surface: surface && channelOf(surface),
      pressure: channelOf('pressure'),
    }),
  };
  const sensors = shownSensors(scenario);
  if (sensors.length === 0) return [{ ...shared, ...channelOf(view.field), selfScaled: scalesItself(view) }];
  return sensors.map((sensor) => {
    const texel = typicalSensorValue(plan, sensor);
    const unit = (texel / sensorReference(plan, sensor)) ** sensor.levelsPerDoubling;
    const selfScaled = sensorViewOf(scenario).scale === 'normalised';
    return { ...shared, field: sensor, sensor, texel, unit, selfScaled };
  });
}

/** Every field that the pictures read, once. */
export function fieldsOf(subjects: readonly Subject[]): FieldDefinition[] {
  const channels = subjects.flatMap((subject) => [subject, subject.surface, subject.pressure]);
  return [...new Set(channels.flatMap((channel) => (channel ? [channel.field] : [])))];
}
