import { centerOf } from '../../geometry/outline.ts';
import type { Raster } from '../../geometry/raster.ts';
import type { Point, Shape } from '../../geometry/shape.ts';
import { bodyLinkRecord, bodyWalls, fractionOfRecord } from '../../lbm/boundary/body-walls.ts';
import { LinkList } from '../../lbm/boundary/link-list.ts';
import { liesOnNodes } from '../../lbm/boundary/node-faces.ts';
import { slipPartner } from '../../lbm/boundary/slip.ts';
import { WALL_RULES } from '../../lbm/boundary/wall-rules.ts';
import { facesOf, type Face } from '../../lbm/face.ts';
import { positionOf } from '../../lbm/grid.ts';
import { directionOf, type Vector } from '../../lbm/lattice.ts';
import { isSolid, type MaskView } from '../../lbm/link-mask.ts';
import { entryOf } from '../../lbm/registry.ts';
import { conditionOn } from '../../scenario/grid.ts';
import type { Plan } from '../plan.ts';
import type { BoundaryList } from './lists.ts';
import { crossedBy, facesAt } from './mask.ts';

/**
 * The links of bodies with no slip. `rasters` are those of the scenario's bodies. Where bodies overlap, a link belongs
 * to the first surface that it meets; `isTaken` tells those that a shear wall has.
 */
export function bodyLinks(
  plan: Plan,
  mask: MaskView,
  rasters: readonly Raster[],
  isTaken?: (cell: number, direction: number) => boolean,
): BoundaryList {
  const { scenario, model, units } = plan;
  const mirrored = mirroredLinks(plan);
  const { bodies, method } = scenario;
  const links = new LinkList();
  bodies.forEach(({ shape, spin, surface }, body) => {
    if (surface || rasters[body]!.links.length === 0) return;
    const leverAt = leverFinder(plan, shape);
    for (const { cell, direction, fraction, point } of rasters[body]!.links) {
      const rival = links.get(cell, direction);
      if (isSolid(mask, cell) || (rival && fractionOfRecord(rival) <= fraction) || isTaken?.(cell, direction))
        continue;
      const lever = leverAt(point);
      for (const link of [direction, ...mirrored(cell, direction)]) {
        const arm = armOf(lever, model.lattice.velocities[link]!);
        // c·(Ω × r) = Ω·(r × c)
        links.set(cell, link, bodyLinkRecord(fraction, spin * units.time * arm.at(-1)!, body, arm));
      }
    }
  });
  const onlyMeasures = method.walls === 'half-way' && bodies.every(({ spin }) => spin === 0);
  return { rule: bodyWalls(entryOf(WALL_RULES, method.walls), model), links, onlyMeasures };
}

/** r × c in plain numbers, which is many times quicker than the kernels' product. */
function armOf(r: Vector, c: Vector): number[] {
  const alongZ = r[0]! * c[1]! - r[1]! * c[0]!;
  return r.length === 2 ? [alongZ] : [r[1]! * c[2]! - r[2]! * c[1]!, r[2]! * c[0]! - r[0]! * c[2]!, alongZ];
}

/** From a shape's centre to a point, in cells. */
export function leverFinder({ scenario, units }: Plan, shape: Shape): (point: Point) => Vector {
  const own = centerOf(shape);
  const center = scenario.domain.size.map((length, axis) => own[axis] ?? length / 2);
  return (point) => point.map((value, axis) => (value - center[axis]!) / units.length);
}

/**
 * A link through a slip face is reflected into the neighbour along that face. Where a body is in the way of that
 * neighbour, the link meets it too, and carries a share of its force. Gives such links for a cut link along the face.
 */
export function mirroredLinks({
  scenario,
  map,
  model: { lattice },
}: Plan): (cell: number, along: number) => number[] {
  const isSlip = (face: Face): boolean => conditionOn(scenario, face).kind === 'slip';
  if (liesOnNodes(scenario.method.faces) || !facesOf(lattice.dimension).some(isSlip)) return () => [];
  return (cell, along) => {
    const position = positionOf(map.grid, cell);
    if (position.every((place, axis) => place > 0 && place < map.grid.size[axis]! - 1)) return [];
    const faces = facesAt(map.grid, position);
    return lattice.velocities.flatMap((c, direction) => {
      const crossed = crossedBy(c, faces);
      const partner = slipPartner(
        lattice,
        direction,
        crossed.map(({ axis }) => axis),
        true,
      );
      const isMirrored = partner && crossed.length > 0 && crossed.every(isSlip);
      return isMirrored && directionOf(lattice, partner.offset) === along ? [direction] : [];
    });
  };
}
