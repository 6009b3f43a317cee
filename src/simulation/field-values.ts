import type { DeviceBuffer } from '../backend/backend.ts';
import type { Real } from '../kernel/real.ts';
import { flowAt, type FluidModel } from '../lbm/dynamics.ts';
import { faceName } from '../lbm/face.ts';
import { FIELDS, FLOW, type FieldDefinition, type FieldId } from '../lbm/fields.ts';
import { entryOf } from '../lbm/registry.ts';
import { uniqueIdOf, type Sensor } from '../lbm/sensors/index.ts';
import { denseKernel, type Site } from '../lbm/site.ts';
import { PLANES, storePlanes } from '../lbm/transfer.ts';
import { KEPT } from '../lbm/turbulence/kept.ts';
import { lackFor } from '../scenario/offered-fields.ts';
import { refinementOf } from '../scenario/refinement.ts';
import { fieldUnit } from './field-units.ts';
import { modelKey, type Plan } from './plan.ts';
import { fetchPlanes } from './planes.ts';
import type { Job, PopulationStore } from './population-store.ts';
import type { LevelLayout } from './refinement/level-layout.ts';
import type { Kept } from './turbulence/companion.ts';
import { scalarIndexOf } from '../lbm/scalar/fields.ts';
import { scalarsOf } from '../scenario/scalars.ts';
import { readScalars } from './scalars/scalar-values.ts';
import { SEDIMENT } from '../lbm/sediment/state.ts';

/** A grid with its flow: a solver, or one level of a refined one. */
export interface Level {
  readonly plan: Plan;
  readonly store: PopulationStore;
  /** Only on a refined grid. */
  readonly layout?: LevelLayout;
  /** Only a solver has it. */
  readonly kept?: Kept<DeviceBuffer>;
}

/** In the scenario's units, with x running fastest. Solid cells hold zeros. */
export interface FlowField {
  readonly pressure: Float64Array;
  /** One array for each component. */
  readonly velocity: readonly Float64Array[];
}

/** In lattice units. Its kernel is run with `fieldJob`. */
export function fieldValue(field: FieldDefinition, site: Site, plan: Plan): Real {
  return lackFor(field, plan.scenario) ? 0 : field.value(site, plan);
}

/** Adds to a job what any field may read or depend on. */
export function fieldJob({ plan, kept }: Level, flow: DeviceBuffer, job: Job): Job {
  const means = kept?.parts.find(({ id }) => id === 'statistics')?.levels[0]!.values;
  const sand = kept?.parts.find(({ id }) => id === 'sediment')?.levels[0]!.values;
  const has = [plan.sponges.map(faceName), Boolean(plan.scenario.statistics)];
  return {
    ...job,
    key: `${job.key} ${modelKey(plan)} ${has.join()}`,
    bindings: {
      ...job.bindings,
      [FLOW.name]: flow,
      ...(means && { [KEPT.name]: means }),
      ...(sand && { [SEDIMENT.name]: sand }),
    },
    parameters: { ...plan.parameters, keptNodes: plan.map.grid.cells, ...job.parameters },
  };
}

/** The lattice value on the base grid at which a sensor asks for no more than that grid. */
export function sensorThreshold(plan: Plan, sensor: Sensor): number {
  return refinementOf(plan.scenario).tolerance * sensorReference(plan, sensor);
}

/** The same with a tolerance of 1. */
export function sensorReference({ scenario, units }: Plan, sensor: Sensor): number {
  const scales = {
    knudsen: units.knudsen,
    speed: scenario.method.latticeSpeed,
    length: scenario.reference.length / units.length,
  };
  return sensor.reference(scales);
}

/** A lattice value of the size that a well resolved flow gives, whatever its Reynolds number. */
export function typicalSensorValue({ scenario }: Plan, sensor: Sensor): number {
  const speed = scenario.method.latticeSpeed;
  return sensor.reference({ knudsen: speed / 256, speed, length: 64 });
}

export function storeFlow(site: Site, model: FluidModel): void {
  const { excessDensity, velocity } = flowAt(site, model);
  storePlanes(site, FLOW, [excessDensity, ...velocity]);
}

export function flowJob(plan: Plan, flow: DeviceBuffer): Job {
  return {
    key: `flow ${modelKey(plan)}`,
    bindings: { [FLOW.name]: flow },
    kernels: (layout) => denseKernel('Density and velocity', layout, (site) => storeFlow(site, plan.model)),
  };
}

export async function readFlow({ store, plan }: Level): Promise<FlowField> {
  const { units, parameters } = plan;
  const [excessDensity, ...velocity] = await fetchPlanes(store, 1 + store.lattice.dimension, (flow) =>
    store.run(flowJob(plan, flow), parameters),
  );
  return {
    pressure: scaled(excessDensity!, units.pressure / 3),
    velocity: velocity.map((u) => scaled(u, units.speed)),
  };
}

export async function readField(level: Level, id: FieldId): Promise<Float64Array> {
  const index = scalarIndexOf(id);
  if (scalarsOf(level.plan.scenario)[index]) return (await readScalars(level))[index]!;
  return readValues(level, entryOf(FIELDS, id));
}

/** Of a field or a sensor, in the scenario's units. */
export async function readValues(level: Level, field: FieldDefinition): Promise<Float64Array> {
  const { store, plan } = level;
  const [values] = await fetchPlanes(store, 1, async (planes, resources) => {
    const flow = resources.create('f32', (1 + store.lattice.dimension) * store.grid.planeStride);
    await store.run(flowJob(plan, flow), plan.parameters);
    await store.run(
      fieldJob(level, flow, {
        key: `field ${uniqueIdOf(field)}`,
        bindings: { [PLANES.name]: planes },
        kernels: (layout) =>
          denseKernel(field.label, layout, (site) =>
            storePlanes(site, PLANES, [fieldValue(field, site, plan)]),
          ),
      }),
    );
  });
  return scaled(values!, fieldUnit(field, plan.units));
}

function scaled(values: ArrayLike<number>, factor: number): Float64Array {
  return new Float64Array(values).map((value) => value * factor);
}
