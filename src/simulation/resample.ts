// Carries a flow to another grid or time step. Latt (2007), section 6.3, with the pressure scaled too and the stress
// scaled by τ′/τ, both of which the thesis leaves out.
import { toGrid, toWorld } from '../geometry/grid-map.ts';
import { forEachCell } from '../lbm/grid.ts';
import { isSolid, type LinkMask } from '../lbm/link-mask.ts';
import { multilinearStencil } from './measure/stencil.ts';
import type { Plan } from './plan.ts';
import type { Planes } from './planes.ts';

export function resampleMoments(moments: Planes, from: Plan, fromMask: LinkMask, to: Plan): Planes {
  const speedRatio = from.units.speed / to.units.speed;
  const stressRatio =
    (to.units.time / from.units.time) * (to.units.relaxationTime / from.units.relaxationTime);
  const { dimension } = to.model.lattice;
  const factors = moments.map((_, plane) =>
    plane === 0 ? speedRatio ** 2 : plane <= dimension ? speedRatio : stressRatio,
  );
  const result = moments.map(() => new Float64Array(to.map.grid.cells));

  forEachCell(to.map.grid, (position, cell) => {
    const stencil = multilinearStencil(from.map.grid, toGrid(from.map, toWorld(to.map, position)));
    let total = 0;
    for (const source of stencil) if (!isSolid(fromMask, source.cell)) total += source.weight;
    if (total < 1e-9) return;
    // Solid cells hold zeros, so they drop out of the sums.
    for (let plane = 0; plane < moments.length; plane++) {
      let sum = 0;
      for (const source of stencil) sum += source.weight * moments[plane]![source.cell]!;
      result[plane]![cell] = (factors[plane]! * sum) / total;
    }
  });
  return result;
}
