// How a family's flow gets into a store: from the scenario, from the solver before an edit, or from a brush.
import { toWorld } from '../../geometry/grid-map.ts';
import { LinkList } from '../../lbm/boundary/link-list.ts';
import { exportCells, importCells, paintCells } from '../../lbm/families/transfer.ts';
import { forEachCell } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { isSolid } from '../../lbm/link-mask.ts';
import { PLANES } from '../../lbm/transfer.ts';
import { initialProfile } from '../../scenario/face-velocity.ts';
import { inTurn } from '../breathe.ts';
import type { Level } from '../field-values.ts';
import type { Plan } from '../plan.ts';
import { fetchPlanes, sendPlanes, type Planes } from '../planes.ts';
import { latticeSpeedRatio, resamplePlanes } from '../resample.ts';
import { Resources } from '../resources.ts';
import { loadFamily } from './code.ts';
import { forEachCellUnder } from './patches.ts';

/** The field, the mass and the velocity, in lattice units. */
export function readCells({ store, plan }: Level): Promise<Planes> {
  return fetchPlanes(store, 2 + store.lattice.dimension, (planes) =>
    store.run(
      { key: 'export cells', kernels: exportCells, bindings: { [PLANES.name]: planes } },
      plan.parameters,
    ),
  );
}

export function writeCells({ store, plan }: Level, cells: Planes): Promise<void> {
  return sendPlanes(store, cells, (planes) =>
    store.run(
      { key: 'import cells', kernels: importCells, bindings: { [PLANES.name]: planes } },
      plan.parameters,
    ),
  );
}

export async function startFamily(level: Level): Promise<void> {
  const { plan } = level;
  const { scenario, map, units } = plan;
  const code = await loadFamily(scenario);
  const plane = (): Float64Array => new Float64Array(map.grid.cells);
  const [field, velocity] = [plane().fill(plan.parameters.backgroundField!), map.grid.size.map(plane)];
  const [background, profile] = [code.background?.(plan), initialProfile(scenario)];
  forEachCell(map.grid, (position, cell) => {
    const point = toWorld(map, position);
    if (background) field[cell] = background(point);
    profile.velocity(point).forEach((u, axis) => (velocity[axis]![cell] = u / units.speed));
  });
  await inTurn(code.patches(plan), (patch) =>
    forEachCellUnder(map, patch, code.edgeWidth(plan), (cell, share) => {
      field[cell] = code.blend(field[cell]!, patch.field, share) as number;
      patch.velocity?.forEach((u, axis) => (velocity[axis]![cell]! += share * (u - velocity[axis]![cell]!)));
    }),
  );
  await writeCells(level, [field, plane(), ...velocity]);
}

/** To another grid or time step. The stress is lost, and builds up again within a few steps. */
export async function carryFamily(old: Level, level: Level): Promise<void> {
  const [from, to] = [old.plan, level.plan];
  const speedRatio = latticeSpeedRatio(from, to);
  const factors = (await loadFamily(to.scenario)).carriedFactors?.(from, to, speedRatio) ?? [
    1,
    speedRatio ** 2,
  ];
  const cells = resamplePlanes(await readCells(old), from, old.store.mask, to);
  await writeCells(
    level,
    cells.map((values, plane) => values.map((value) => value * (factors[plane] ?? speedRatio))),
  );
}

/** Paints the regions that follow those of `before`, or replace its last, as a growing stroke does. Other changes wait for a start. */
export async function paintAddedRegions({ store, plan }: Level, before: Plan): Promise<void> {
  const [old, now] = [before.scenario.family!.regions, plan.scenario.family!.regions];
  const first = now.findIndex((region, index) => JSON.stringify(region) !== JSON.stringify(old[index]));
  const isRescaled = plan.units.length !== before.units.length || plan.units.speed !== before.units.speed;
  if (first < Math.max(old.length - 1, 0) || now.length < old.length || isRescaled) return;
  const code = await loadFamily(plan.scenario);
  for (const patch of code.patches(plan).slice(first)) {
    const { field, velocity } = patch;
    const motion = velocity ? [1, ...velocity] : range(1 + store.lattice.dimension).fill(0);
    const list = new LinkList();
    forEachCellUnder(plan.map, patch, code.edgeWidth(plan), (cell, share) => {
      if (!isSolid(store.mask, cell)) list.set(cell, 0, [share, field, ...motion]);
    });
    await Resources.during(store.backend, (resources) =>
      store.run(
        {
          key: 'paint',
          kernels: (layout) => paintCells(layout, code.blend),
          bindings: resources.uploadList(list),
          count: list.count,
        },
        plan.parameters,
      ),
    );
  }
}
