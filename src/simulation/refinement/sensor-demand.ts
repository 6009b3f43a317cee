// The tiles that the flow asks for. Thorimbert et al. (2022), section 5.2.
import type { HostArray } from '../../backend/backend.ts';
import { any } from '../../kernel/logic.ts';
import { select } from '../../kernel/real.ts';
import { FLOW } from '../../lbm/fields.ts';
import { BLOCK } from '../../lbm/pool.ts';
import { packedIndex } from '../../lbm/refinement/packed-blocks.ts';
import { entryOf } from '../../lbm/registry.ts';
import { demandOf, SENSORS, type Sensor } from '../../lbm/sensors/index.ts';
import { denseKernel } from '../../lbm/site.ts';
import { PLANES } from '../../lbm/transfer.ts';
import { refinementOf } from '../../scenario/refinement.ts';
import { baseGridFactor } from '../field-units.ts';
import { flowJob, sensorThreshold } from '../field-values.ts';
import { modelKey } from '../plan.ts';
import { Resources } from '../resources.ts';
import { ROLE } from './block-pattern.ts';
import { emptyDemand, type Demand } from './fixed-demand.ts';
import type { MeshLevel } from './mesh.ts';

/** In levels. A node that is refined already stays so down to this much less, or blocks would flicker. */
const HYSTERESIS = 0.5;
/** In cells round a node: those that it touches, and a buffer that a feature cannot cross between two regrids. */
const REACH = 2;
/** In levels. It keeps a failing run's values from outranking what the user has asked for. */
const HIGHEST_SCORE = 100;

/** Each level asks for the next, so the mesh deepens by one level at a time. Covered nodes must be up to date. */
export async function sensorDemand(levels: readonly MeshLevel[]): Promise<Demand> {
  const base = levels[0]!.plan;
  const sensor = entryOf(SENSORS, refinementOf(base.scenario).sensor);
  const demand = emptyDemand(levels.map(({ plan }) => plan));
  const readings = await Promise.all(levels.slice(0, -1).map((level) => readSensor(level, sensor)));
  readings.forEach((values, index) => {
    const [{ plan, layout }, tiles] = [levels[index]!, demand[index]!];
    const unit = sensorThreshold(base, sensor) / baseGridFactor(sensor, base.units, plan.units);
    const valueFor = (level: number): number => unit * 2 ** (level / sensor.levelsPerDoubling);
    const [toRefine, toKeep] = [valueFor(index + 1), valueFor(index + 1 - HYSTERESIS)];
    const { roles } = layout;
    layout.forEachRun((cell, x, y, z, length, packed) => {
      for (let along = 0; along < length; along++) {
        const value = values[packed + along]!;
        if (value >= (roles[cell + along]! & (ROLE.overlap | ROLE.covered) ? toKeep : toRefine))
          tiles.raiseAround(x + along, y, z, REACH, Math.min(demandOf(sensor, value / unit), HIGHEST_SCORE));
      }
    });
  });
  return demand;
}

function readSensor({ store, plan, layout }: MeshLevel, sensor: Sensor): Promise<HostArray> {
  const { grid, backend, lattice } = store;
  return Resources.during(backend, async (resources) => {
    const values = resources.create(
      'f32',
      grid.pool ? layout.blocks.length * BLOCK ** lattice.dimension : grid.cells,
    );
    const readsFlow = sensor.id !== 'knudsen';
    const flow = resources.create('f32', readsFlow ? (1 + lattice.dimension) * grid.planeStride : 0);
    if (readsFlow) await store.run(flowJob(plan, flow), plan.parameters);
    await store.run(
      {
        key: `demand ${sensor.id} ${modelKey(plan)}`,
        bindings: { [FLOW.name]: flow, [PLANES.name]: values },
        kernels: (arranged) =>
          denseKernel(`Sensor: ${sensor.label}`, arranged, (site, k) =>
            k.store(
              PLANES,
              packedIndex(site),
              select(any(site.isSolid, site.isOnRim), 0, sensor.value(site, plan)),
            ),
          ),
      },
      plan.parameters,
    );
    return backend.read(values);
  });
}
