import type { DeviceBuffer } from '../backend/backend.ts';
import { fluidAt, type FluidModel } from '../lbm/dynamics.ts';
import { FIELDS, FLOW, type FieldDefinition, type FieldId } from '../lbm/fields.ts';
import { flowOf } from '../lbm/moments.ts';
import { entryOf } from '../lbm/registry.ts';
import type { Sensor } from '../lbm/sensors/index.ts';
import { denseKernel, type Site } from '../lbm/site.ts';
import { PLANES, storePlanes } from '../lbm/transfer.ts';
import { refinementOf } from '../scenario/refinement.ts';
import type { Units } from '../scenario/units.ts';
import { modelKey, type Plan } from './plan.ts';
import { fetchPlanes } from './planes.ts';
import type { Job, PopulationStore } from './population-store.ts';
import type { LevelLayout } from './refinement/level-layout.ts';

/** A grid with its flow: a solver, or one level of a refined one. */
export interface Level {
  readonly plan: Plan;
  readonly store: PopulationStore;
  /** Only on a refined grid. */
  readonly layout?: LevelLayout;
}

/** In the scenario's units, with x running fastest. Solid cells hold zeros. */
export interface FlowField {
  readonly pressure: Float64Array;
  /** One array for each component. */
  readonly velocity: readonly Float64Array[];
}

/** What one lattice unit of a field is in the scenario's units. The sensor is given as a multiple of the Knudsen number. */
export function fieldUnit({ dimension }: FieldDefinition, units: Units): number {
  return {
    speed: units.speed,
    rate: 1 / units.time,
    'squared rate': 1 / units.time ** 2,
    'per length': 1 / units.length,
    pressure: units.pressure,
    knudsen: 1 / units.knudsen,
  }[dimension];
}

/**
 * What turns a field's lattice value on a level into that on the base grid. Gradients halve with each level, and the
 * Knudsen sensor grows with τ as well.
 */
export function baseGridFactor({ dimension }: FieldDefinition, base: Units, level: Units): number {
  const ratio = base.length / level.length;
  return {
    speed: 1,
    rate: ratio,
    'squared rate': ratio ** 2,
    'per length': ratio,
    pressure: 1,
    knudsen: (ratio * base.relaxationTime) / level.relaxationTime,
  }[dimension];
}

/** The lattice value on the base grid at which a sensor asks for no more than that grid. */
export function sensorThreshold({ scenario, units }: Plan, sensor: Sensor): number {
  const scales = {
    knudsen: units.knudsen,
    speed: scenario.method.latticeSpeed,
    length: scenario.reference.length / units.length,
  };
  return refinementOf(scenario).tolerance * sensor.reference(scales);
}

export function storeFlow(site: Site, model: FluidModel): void {
  const { excessDensity, velocity } = flowOf(fluidAt(site, model), site.arrivals());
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

export function readField(level: Level, id: FieldId): Promise<Float64Array> {
  return readValues(level, entryOf(FIELDS, id));
}

/** Of a field or a sensor, in the scenario's units. */
export async function readValues({ store, plan }: Level, field: FieldDefinition): Promise<Float64Array> {
  const [values] = await fetchPlanes(store, 1, async (planes, resources) => {
    const flow = resources.create('f32', (1 + store.lattice.dimension) * store.grid.planeStride);
    await store.run(flowJob(plan, flow), plan.parameters);
    const job: Job = {
      key: `field ${field.label} ${modelKey(plan)}`,
      bindings: { [FLOW.name]: flow, [PLANES.name]: planes },
      kernels: (layout) =>
        denseKernel(field.label, layout, (site) =>
          storePlanes(site, PLANES, [field.value(site, fluidAt(site, plan.model))]),
        ),
    };
    await store.run(job, plan.parameters);
  });
  return scaled(values!, fieldUnit(field, plan.units));
}

function scaled(values: ArrayLike<number>, factor: number): Float64Array {
  return new Float64Array(values).map((value) => value * factor);
}
