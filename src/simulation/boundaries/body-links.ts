import { centerOf } from '../../geometry/outline.ts';
import type { Raster } from '../../geometry/raster.ts';
import { bodyLinkRecord, bodyWalls, fractionOfRecord } from '../../lbm/boundary/body-walls.ts';
import { LinkList } from '../../lbm/boundary/link-list.ts';
import { WALL_RULES } from '../../lbm/boundary/wall-rules.ts';
import type { Vector } from '../../lbm/lattice.ts';
import { isSolid, type LinkMask } from '../../lbm/link-mask.ts';
import { entryOf } from '../../lbm/registry.ts';
import type { Plan } from '../plan.ts';
import type { BoundaryList } from './lists.ts';

/** `rasters` are those of the scenario's bodies. Where bodies overlap, a link belongs to the first surface that it meets. */
export function bodyLinks(
  { scenario, model, units }: Plan,
  mask: LinkMask,
  rasters: readonly Raster[],
): BoundaryList {
  const { bodies, method, domain } = scenario;
  const links = new LinkList();
  bodies.forEach(({ shape, spin }, body) => {
    const center = domain.size.map((length, axis) => centerOf(shape)[axis] ?? length / 2);
    for (const { cell, direction, fraction, point } of rasters[body]!.links) {
      const rival = links.get(cell, direction);
      if (isSolid(mask, cell) || (rival && fractionOfRecord(rival) <= fraction)) continue;
      const lever = point.map((value, axis) => (value - center[axis]!) / units.length);
      const arm = cross(lever, model.lattice.velocities[direction]!);
      // c·(Ω × r) = Ω·(r × c)
      links.set(cell, direction, bodyLinkRecord(fraction, spin * units.time * arm.at(-1)!, body, arm));
    }
  });
  const onlyMeasures = method.walls === 'half-way' && bodies.every(({ spin }) => spin === 0);
  return { rule: bodyWalls(entryOf(WALL_RULES, method.walls)), links, onlyMeasures };
}

function cross(a: Vector, b: Vector): number[] {
  const component = (i: number, j: number): number => a[i]! * b[j]! - a[j]! * b[i]!;
  return a.length === 2 ? [component(0, 1)] : [component(1, 2), component(2, 0), component(0, 1)];
}
