// The links that meet a wall with a `surface`, each with what the shear schemes need to know of the geometry.
import { normalFinder } from '../../geometry/normals.ts';
import type { Raster } from '../../geometry/raster.ts';
import { faceName, inwardNormal, type Face } from '../../lbm/face.ts';
import type { Vector } from '../../lbm/lattice.ts';
import { isSolid, type LinkMask } from '../../lbm/link-mask.ts';
import { faceVelocity } from '../../scenario/face-velocity.ts';
import { conditionOn, facesWith } from '../../scenario/grid.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Surface } from '../../scenario/walls-and-inflow.ts';
import type { Plan } from '../plan.ts';
import { leverFinder, mirroredLinks } from './body-links.ts';
import { crossedBy, forEachFaceCell } from './mask.ts';

/** In lattice units. */
export interface ShearLink {
  readonly cell: number;
  readonly direction: number;
  readonly fraction: number;
  /** Into the fluid. */
  readonly normal: Vector;
  readonly wallVelocity: Vector;
  /** From the body's centre to where the link meets it. */
  readonly lever: Vector;
  /** −1 on a face. */
  readonly body: number;
  readonly surface: Surface;
}

export function linkKey(cell: number, direction: number): number {
  return 32 * cell + direction;
}

/** By `linkKey`. As for other walls, a link belongs to the first body that it meets. */
export function shearLinksOnBodies(
  plan: Plan,
  mask: LinkMask,
  rasters: readonly Raster[],
): Map<number, ShearLink> {
  const { scenario, model, map, units } = plan;
  const links = new Map<number, ShearLink>();
  const mirrored = mirroredLinks(plan);
  scenario.bodies.forEach((solid, body) => {
    const { surface, shape, spin } = solid;
    if (!surface) return;
    const [normalAt, leverAt] = [normalFinder(solid, map.spacing, model.lattice), leverFinder(plan, shape)];
    for (const link of rasters[body]!.links) {
      const { cell, fraction } = link;
      if (isSolid(mask, cell) || (links.get(linkKey(cell, link.direction))?.fraction ?? 2) <= fraction)
        continue;
      const [normal, lever] = [normalAt(link), leverAt(link.point)];
      const wallVelocity = lever.map((_, axis) => spin * units.time * ([-lever[1]!, lever[0]!][axis] ?? 0));
      for (const direction of [link.direction, ...mirrored(cell, link.direction)])
        links.set(linkKey(cell, direction), {
          cell,
          direction,
          fraction,
          normal,
          wallVelocity,
          lever,
          body,
          surface,
        });
    }
  });
  scenario.bodies.forEach(({ surface }, body) => {
    for (const { cell, direction, fraction } of surface || links.size === 0 ? [] : rasters[body]!.links) {
      if ((links.get(linkKey(cell, direction))?.fraction ?? -1) < fraction) continue;
      for (const link of [direction, ...mirrored(cell, direction)]) links.delete(linkKey(cell, link));
    }
  });
  return links;
}

/** The face whose surface a link through these faces meets. An inlet, or a wall with no slip, comes first. */
export function shearFaceAmong(scenario: Scenario, crossed: readonly Face[]): Face | undefined {
  const closed = crossed.filter((face) => ['inlet', 'wall'].includes(conditionOn(scenario, face).kind));
  return closed.every((face) => surfaceOn(scenario, face)) ? closed[0] : undefined;
}

function surfaceOn(scenario: Scenario, face: Face): Surface | undefined {
  const condition = conditionOn(scenario, face);
  return condition.kind === 'wall' ? condition.surface : undefined;
}

export function shearLinksOnFaces({ scenario, model, map, units }: Plan, mask: LinkMask): ShearLink[] {
  const { dimension, velocities } = model.lattice;
  const walls = new Map(
    facesWith(scenario, (face) => face.kind === 'wall' && face.surface !== undefined).map((face) => {
      const normal = inwardNormal(face, dimension);
      const wallVelocity = faceVelocity(scenario, face)([]).map((u) => u / units.speed);
      const wall = { fraction: 0.5, normal, wallVelocity, lever: normal.map(() => 0), body: -1 };
      return [faceName(face), { ...wall, surface: surfaceOn(scenario, face)! }];
    }),
  );
  const links: ShearLink[] = [];
  if (walls.size === 0) return links;
  forEachFaceCell(map.grid, (_position, cell, faces) => {
    if (isSolid(mask, cell) || !faces.some((face) => walls.has(faceName(face)))) return;
    velocities.forEach((c, direction) => {
      const face = shearFaceAmong(scenario, crossedBy(c, faces));
      if (face) links.push({ cell, direction, ...walls.get(faceName(face))! });
    });
  });
  return links;
}
