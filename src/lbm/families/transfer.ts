// Cells of a family in and out of its populations, for starts, brushes and edits.
import type { Kernel } from '../../kernel/builder.ts';
import { add, mix, mul, select, sub, type Real } from '../../kernel/real.ts';
import { listKernel, SCRATCH } from '../boundary/link-list.ts';
import { denseKernel, type Layout, type Site } from '../site.ts';
import { loadPlanes, PLANES, setState, stateAt, storePlanes } from '../transfer.ts';
import type { FamilyCell } from './family.ts';

/** The planes are the field, the mass and the velocity. */
export function exportCells(layout: Layout): Kernel {
  return denseKernel('Export cells', layout, (site) => {
    const { field, mass, velocity } = layout.physics!.cell(site);
    storePlanes(site, PLANES, [field, mass, ...velocity]);
  });
}

export function importCells(layout: Layout): Kernel {
  return denseKernel('Import cells', layout, (site) => {
    const [field = 0, mass = 0, ...velocity] = loadPlanes(site, 2 + layout.lattice.dimension);
    setState(site, layout.physics!.equilibrium(site, { field, mass, velocity }));
  });
}

/** Keeps the part of the state that is out of equilibrium. */
function changeCell(site: Site, change: (cell: FamilyCell) => FamilyCell): void {
  const physics = site.layout.physics!;
  const [state, cell] = [stateAt(site), physics.cell(site)];
  const [before, after] = [cell, change(cell)].map((each) => physics.equilibrium(site, each));
  setState(
    site,
    state.map((value, plane) => add(value, sub(after![plane]!, before![plane]!))),
  );
}

function drawnTowards(velocity: readonly Real[], target: readonly Real[], share: Real): Real[] {
  return velocity.map((u, axis) => mix(u, target[axis]!, share));
}

/** The record is the share of the way to go, then the target. */
export function stirCells(layout: Layout): Kernel {
  return listKernel('Stir', layout, (entry) => {
    const [share = 0, ...target] = entry.record(0, 1 + layout.lattice.dimension);
    changeCell(entry.site, (cell) => ({ ...cell, velocity: drawnTowards(cell.velocity, target, share) }));
  });
}

/** The record is the covered share, the field, 1 if the velocity is painted too, and that velocity. */
export function paintCells(layout: Layout, blend: (field: Real, target: Real, share: Real) => Real): Kernel {
  return listKernel('Paint', layout, (entry) => {
    const [share = 0, target = 0, moves = 0, ...velocity] = entry.record(0, 3 + layout.lattice.dimension);
    changeCell(entry.site, (cell) => ({
      mass: cell.mass,
      field: blend(cell.field, target, share),
      velocity: drawnTowards(cell.velocity, velocity, mul(moves, share)),
    }));
  });
}

/** Before the mask changes. An uncovered cell is refilled at rest like its partner, or as background where that is solid too. */
export function saveFamilyCells(layout: Layout): Kernel {
  return listKernel('Save edited cells', layout, (entry, k) => {
    const source = entry.partner();
    const { field, mass, velocity } = layout.physics!.cell(source);
    const refill = layout.physics!.equilibrium(source, {
      field: select(source.isSolid, k.parameter('backgroundField'), field),
      mass: select(source.isSolid, 0, mass),
      velocity: velocity.map(() => 0),
    });
    stateAt(source).forEach((value, plane) =>
      k.store(
        SCRATCH,
        entry.ownSlot(plane, refill.length),
        select(entry.site.isSolid, refill[plane]!, value),
      ),
    );
  });
}
