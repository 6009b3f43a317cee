// Filters three cells wide. They go by open links only, so they never reach through a wall.
import * as int from '../../kernel/integer.ts';
import { any } from '../../kernel/logic.ts';
import { add, mul, type Real } from '../../kernel/real.ts';
import { directionOf } from '../lattice.ts';
import { Site } from '../site.ts';

export type Weights = readonly [behind: number, middle: number, ahead: number];

/** The two neighbours along an axis, or the cell itself twice if a wall or the end of its level is beside it. */
function sidesOf(site: Site, axis: number): Site[] {
  const { k, layout } = site;
  const steps = [1, -1].map((sign) => site.position.map((_, other) => (other === axis ? sign : 0)));
  const isBlocked = any(
    ...steps.map((step) => site.isCut(directionOf(layout.lattice, step))),
    ...(layout.grid.pool ? steps.map((step) => site.neighbour(step).isSolid) : []),
  );
  return steps.map((step) => {
    const { cell, position } = site.wrappedNeighbour(step);
    return Site.ofPlace(k, layout, {
      cell: int.select(isBlocked, site.cell, cell),
      position: position.map((coordinate, other) => int.select(isBlocked, site.position[other]!, coordinate)),
    });
  });
}

/** Along each axis in turn. */
export function filtered(
  site: Site,
  weightsOn: (axis: number) => Weights,
  valuesAt: (site: Site) => Real[],
  axis = site.position.length - 1,
): Real[] {
  if (axis < 0) return valuesAt(site);
  const [middle = [], ahead = [], behind = []] = [site, ...sidesOf(site, axis)].map((other) =>
    filtered(other, weightsOn, valuesAt, axis - 1),
  );
  const [back, own, front] = weightsOn(axis);
  return middle.map((value, index) =>
    add(mul(front, ahead[index]!), mul(back, behind[index]!), mul(own, value)),
  );
}
