import { LinkList } from '../lbm/boundary/link-list.ts';
import { positionOf, shifted, wrappedCellAt } from '../lbm/grid.ts';
import { isSolid, type LinkMask } from '../lbm/link-mask.ts';
import { statePlanes } from '../lbm/scalar/storage.ts';
import { restoreCells, saveCells } from '../lbm/transfer.ts';
import { modelKey, type Plan } from './plan.ts';
import type { PopulationStore } from './population-store.ts';
import { Resources } from './resources.ts';

/** Changes the mask under a running flow. A cell's slots depend on its own links alone, so only changed cells move. */
export async function editMask(store: PopulationStore, plan: Plan, mask: LinkMask): Promise<void> {
  const old = store.mask;
  const changed: number[] = [];
  for (let cell = 0; cell < mask.length; cell++) if (mask[cell] !== old[cell]) changed.push(cell);
  if (changed.length === 0) return;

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
    store.replaceMask(mask, changed[0]!, changed.at(-1)!);
    store.backend.submit([{ passes: restore, parameters: plan.parameters }]);
  });
}

/** For each uncovered cell, the nearest cell that is fluid both before and after, if there is one. */
function findDonors(
  { grid, lattice, mask: old }: PopulationStore,
  mask: LinkMask,
  uncovered: readonly number[],
): Map<number, number> {
  const neighboursOf = (cell: number): number[] => {
    const position = positionOf(grid, cell);
    return lattice.velocities
      .map((c) => wrappedCellAt(grid, shifted(position, c)))
      .filter((other) => other >= 0 && !isSolid(mask, other));
  };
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
