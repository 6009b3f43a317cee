// Whole-grid transfers between a population store and the host.
import type { DeviceBuffer, HostArray } from '../backend/backend.ts';
import { range } from '../lbm/lattice.ts';
import { momentCount } from '../lbm/moments.ts';
import {
  exportMoments,
  exportPopulations,
  importMoments,
  importPopulations,
  PLANES,
} from '../lbm/transfer.ts';
import { statePlanes } from '../lbm/scalar/storage.ts';
import { modelKey, type Plan } from './plan.ts';
import type { Job, PopulationStore } from './population-store.ts';
import { Resources } from './resources.ts';

/** One array for each component, with a value for each cell. */
export type Planes = readonly HostArray[];

export function exportJob(planes: DeviceBuffer): Job {
  return { key: 'export', kernels: exportPopulations, bindings: { [PLANES.name]: planes } };
}

export function importJob(planes: DeviceBuffer): Job {
  return { key: 'import', kernels: importPopulations, bindings: { [PLANES.name]: planes } };
}

/** Runs `fill` on a fresh buffer of planes, and fetches them. */
export function fetchPlanes(
  store: PopulationStore,
  count: number,
  fill: (planes: DeviceBuffer, resources: Resources) => Promise<void>,
): Promise<Planes> {
  const { planeStride, cells } = store.grid;
  return Resources.during(store.backend, async (resources) => {
    const buffer = resources.create('f32', count * planeStride);
    await fill(buffer, resources);
    const data = await store.backend.read(buffer);
    return range(count).map((plane) => data.subarray(plane * planeStride, plane * planeStride + cells));
  });
}

export function sendPlanes(
  store: PopulationStore,
  planes: Planes,
  use: (planes: DeviceBuffer) => Promise<void>,
): Promise<void> {
  const { planeStride } = store.grid;
  return Resources.during(store.backend, (resources) => {
    const buffer = resources.create('f32', planes.length * planeStride);
    planes.forEach((values, plane) => store.backend.write(buffer, values, plane * planeStride));
    return use(buffer);
  });
}

/** Pre-collision f − w, whatever the pattern and the parity, and then the scalars' planes. */
export function readPopulations(store: PopulationStore): Promise<Planes> {
  return fetchPlanes(store, statePlanes(store.arrangement), (planes) => store.run(exportJob(planes)));
}

export function writePopulations(store: PopulationStore, populations: Planes): Promise<void> {
  return sendPlanes(store, populations, (planes) => store.run(importJob(planes)));
}

/** ρ − 1, the velocity and the non-equilibrium stress, in lattice units. */
export function readMoments(store: PopulationStore, plan: Plan): Promise<Planes> {
  return fetchPlanes(store, momentCount(store.lattice.dimension), (planes) =>
    store.run(momentJob('export', exportMoments, plan, planes), plan.parameters),
  );
}

export function writeMoments(store: PopulationStore, plan: Plan, moments: Planes): Promise<void> {
  return sendPlanes(store, moments, (planes) =>
    store.run(momentJob('import', importMoments, plan, planes), plan.parameters),
  );
}

function momentJob(name: string, kernel: typeof importMoments, plan: Plan, planes: DeviceBuffer): Job {
  return {
    key: `${name} moments ${modelKey(plan)}`,
    kernels: (layout) => kernel(layout, plan.model),
    bindings: { [PLANES.name]: planes },
  };
}

/** From one pattern's layout to another's, without leaving the device. */
export function copyPopulations(from: PopulationStore, to: PopulationStore): Promise<void> {
  return Resources.during(from.backend, async (resources) => {
    const planes = resources.create('f32', from.exportLength);
    await from.run(exportJob(planes));
    await to.run(importJob(planes));
  });
}
