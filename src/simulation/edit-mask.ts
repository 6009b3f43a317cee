import { LinkList } from '../lbm/boundary/link-list.ts';
import { boxHolds, interiorOf } from '../lbm/cell-box.ts';
import { cellAt, positionOf, shifted, wrappedCellAt } from '../lbm/grid.ts';
import { isSolid, type LinkMask } from '../lbm/link-mask.ts';
import { statePlanes } from '../lbm/scalar/storage.ts';
import { restoreCells, saveCells } from '../lbm/transfer.ts';
import type { OnBodies } from './boundaries/patch.ts';
import { breathe } from './breathe.ts';
import { modelKey, type Plan } from './plan.ts';
import type { PopulationStore } from './population-store.ts';
import { Resources } from './resources.ts';

/** Changes the mask under a running flow. A cell's slots depend on its own links alone, so only changed cells move. */
export async function editMask(
  store: PopulationStore,
  plan: Plan,
  { mask, change }: OnBodies,
): Promise<void> {
  const old = store.mask;
  const changed = change?.from === old ? change.cells : differences(old, mask);
  if (changed.length === 0) return store.replaceMask(mask);
  await breathe();

  const fluid = changed.filter((cell) => !isSolid(mask, cell));
  const donors = findDonors(
    store,
    mask,
    fluid.filter((cell) => isSolid(old, cell)),
  );
  const list = new LinkList();
  for (const cell of fluid) list.set(cell, 0, [], donors.get(cell));

  const saveFamilyCells =
    plan.scenario.family && (await import('../lbm/families/transfer.ts')).saveFamilyCells;
  await Resources.during(store.backend, async (resources) => {
    const work = { bindings: resources.uploadList(list, statePlanes(store.arrangement)), count: list.count };
    const [save, restore] = await Promise.all([
      store.passes({
        key: `save cells ${modelKey(plan)}`,
        kernels: saveFamilyCells ?? ((layout) => saveCells(layout, plan.model)),
        ...work,
      }),
      store.passes({ key: 'restore cells', kernels: restoreCells, ...work }),
    ]);
    store.backend.submit([{ passes: save, parameters: plan.parameters }]);
    store.replaceMask(mask, changed[0], changed.at(-1));
    store.backend.submit([{ passes: restore, parameters: plan.parameters }]);
  });
}

function differences(old: LinkMask, mask: LinkMask): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < mask.length; cell++) if (mask[cell] !== old[cell]) cells.push(cell);
  return cells;
}

/** For each uncovered cell, the nearest cell that is fluid both before and after, if there is one. */
function findDonors(
  { grid, lattice, mask: old }: PopulationStore,
  mask: LinkMask,
  uncovered: readonly number[],
): Map<number, number> {
  const [interior, steps] = [interiorOf(grid), lattice.velocities.map((c) => cellAt(grid, c))];
  const neighboursOf = (cell: number): number[] =>
    (boxHolds(grid, interior, cell)
      ? steps.map((step) => cell + step)
      : lattice.velocities.map((c) => wrappedCellAt(grid, shifted(positionOf(grid, cell), c)))
    ).filter((other) => other >= 0 && !isSolid(mask, other));
  const donors = new Map<number, number>();
  for (const cell of uncovered) {
    const donor = neighboursOf(cell).find((other) => !isSolid(old, other));
    if (donor !== undefined) donors.set(cell, donor);
  }
  // A map visits the entries added while it is iterated, which makes this a breadth-first search.
  for (const [cell, donor] of donors) {
    for (const other of neighboursOf(cell))
      if (isSolid(old, other) && !donors.has(other)) donors.set(other, donor);
  }
  return donors;
}
