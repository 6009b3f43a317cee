// Lists the links on which a scalar does anything but bounce back.
import { distanceToSolid } from '../../geometry/distance.ts';
import type { Raster } from '../../geometry/raster.ts';
import type { Point } from '../../geometry/shape.ts';
import { LinkList } from '../../lbm/boundary/link-list.ts';
import { faceName, inwardNormal, type Face } from '../../lbm/face.ts';
import { cellAt, forEachPosition, shifted } from '../../lbm/grid.ts';
import type { Vector } from '../../lbm/lattice.ts';
import { isCut, isSolid, type LinkMask } from '../../lbm/link-mask.ts';
import type { ScalarSet } from '../../lbm/scalar/storage.ts';
import {
  fixedFlux,
  fixedValue,
  gradientReaction,
  localReaction,
  OUTFLOW,
  scalarLinkRecord,
  scalarWalls,
  type ScalarLink,
} from '../../lbm/scalar/walls.ts';
import { conditionOn } from '../../scenario/grid.ts';
import { latticeDiffusivity } from '../../scenario/scalar-rules.ts';
import { conditionFor, scalarsOf, type ScalarCondition } from '../../scenario/scalars.ts';
import type { Body } from '../../scenario/schema.ts';
import type { Boundaries } from '../boundaries/boundaries.ts';
import { latticeFaceVelocity } from '../boundaries/face-links.ts';
import type { BoundaryList } from '../boundaries/lists.ts';
import { crossedBy, forEachFaceCell } from '../boundaries/mask.ts';
import type { Plan } from '../plan.ts';

/** A link whose flux can be read. */
export interface SurfaceLink {
  readonly cell: number;
  readonly plane: number;
  /** A face's name, or a body's number. */
  readonly surface: string | number;
  /** The share of the surface that it stands for, in cells. */
  readonly area: number;
  /** What left and what came in add up to this times the value at the wall. */
  readonly pair: number;
}

export interface ScalarList extends BoundaryList {
  readonly links: LinkList;
  readonly set: ScalarSet;
  readonly surfaceLinks: readonly SurfaceLink[];
}

interface Crossing {
  readonly cell: number;
  readonly direction: number;
  readonly surface: SurfaceLink['surface'];
  readonly condition: ScalarCondition | { readonly kind: 'outflow' };
  /** Of unit length. Its sign does not matter. */
  readonly normal: Vector;
  readonly wallVelocity?: Vector;
}

export function scalarLists(plan: Plan, { mask, rasters }: Boundaries): ScalarList[] {
  return plan.arrangement.scalars!.map((set) => scalarList(plan, mask, rasters, set));
}

function scalarList(plan: Plan, mask: LinkMask, rasters: readonly Raster[], set: ScalarSet): ScalarList {
  const { scenario, units, model } = plan;
  const scalar = scalarsOf(scenario)[set.index]!;
  const diffusivity = latticeDiffusivity(scenario, scalar);
  const velocities = set.directions.map((direction) => model.lattice.velocities[direction]!);
  const unitEquilibrium = (velocity: Vector): number[] =>
    set.scheme.equilibrium({ velocities, diffusivity, velocity }, 1) as number[];
  const atRest = unitEquilibrium(model.lattice.velocities[0]!);
  const spread = atRest.reduce((sum, weight, plane) => sum + weight * velocities[plane]![0]! ** 2, 0);

  const [links, surfaceLinks] = [new LinkList(), [] as SurfaceLink[]];
  let readsValues = false;
  for (const { cell, direction, surface, condition, normal, wallVelocity } of [
    ...onBodies(plan, mask, rasters, set),
    ...onFaces(plan, mask, set),
  ]) {
    if (condition.kind === 'insulated') continue;
    const [plane, back] = [set.directions.indexOf(direction), model.lattice.opposite[direction]!];
    const weights = wallVelocity ? unitEquilibrium(wallVelocity) : atRest;
    const pair = weights[plane]! + weights[set.directions.indexOf(back)]!;
    // A staircase has more links than its surface has area. With the true normal, the shares add up to that area.
    const cosine = Math.abs(velocities[plane]!.reduce((sum, part, axis) => sum + part * normal[axis]!, 0));
    const area = (2 * atRest[plane]! * cosine) / spread;
    let link = OUTFLOW;
    if (condition.kind === 'value') link = fixedValue(pair, condition.value - scalar.neutral);
    if (condition.kind === 'flux') link = fixedFlux((area * condition.flux) / units.speed);
    if (condition.kind === 'reactive') {
      const [rate, equilibrium] = [condition.rate / units.speed, condition.equilibrium - scalar.neutral];
      const hasSecondCell = condition.form === 'gradient' && !isCut(mask, cell, back);
      link = hasSecondCell
        ? gradientReaction(pair, (rate * cosine) / diffusivity, equilibrium)
        : localReaction(pair, rate * area, equilibrium);
      readsValues ||= hasSecondCell;
    }
    links.set(cell, direction, scalarLinkRecord(link));
    surfaceLinks.push({ cell, plane, surface, area, pair });
  }
  if (scalar.developed) addSeams(plan, mask, set, links);
  return { rule: scalarWalls(set, readsValues, scalar.developed), links, set, surfaceLinks };
}

/** Where bodies overlap, a link belongs to the first surface that it meets. */
function onBodies(
  plan: Plan,
  mask: LinkMask,
  rasters: readonly Raster[],
  { index, directions }: ScalarSet,
): Crossing[] {
  const { scenario, model } = plan;
  const conditions = scenario.bodies.map((body) => conditionFor(body, scalarsOf(scenario)[index]!));
  if (!conditions.some(Boolean)) return [];
  const first = new Map<number, Raster['links'][number] & { body: number }>();
  rasters.forEach(({ links }, body) => {
    for (const link of links) {
      if (isSolid(mask, link.cell) || !directions.includes(link.direction)) continue;
      const key = link.cell * model.lattice.velocities.length + link.direction;
      if (link.fraction < (first.get(key)?.fraction ?? Infinity)) first.set(key, { ...link, body });
    }
  });
  const normals = scenario.bodies.map((body) => normalFinder(plan, mask, body));
  return [...first.values()].flatMap(({ cell, direction, point, body }) => {
    const condition = conditions[body];
    return condition
      ? { cell, direction, surface: body, condition, normal: normals[body]!(point, cell, direction) }
      : [];
  });
}

/** The distance to a mesh is too slow to ask for, so there the cell's cut links tell which way the surface faces. */
function normalFinder(
  { map, model: { lattice } }: Plan,
  mask: LinkMask,
  body: Body,
): (point: Point, cell: number, direction: number) => Vector {
  const field = body.shape.kind === 'mesh' ? undefined : distanceToSolid(body);
  const step = 1e-3 * map.spacing;
  return (point, cell, direction) => {
    const c = lattice.velocities[direction]!;
    // A little way out along the link, so that a thin body's other side does not count.
    const outside = shifted(point, c, -10 * step);
    const slope = c.map((_, axis) =>
      field
        ? field.at(outside.with(axis, outside[axis]! + step)) -
          field.at(outside.with(axis, outside[axis]! - step))
        : lattice.velocities.reduce(
            (sum, other, link) => sum + (isCut(mask, cell, link) ? lattice.weights[link]! * other[axis]! : 0),
            0,
          ),
    );
    const along = slope.some(Boolean) ? slope : c;
    return along.map((part) => part / Math.hypot(...along));
  };
}

function onFaces(plan: Plan, mask: LinkMask, { index, directions }: ScalarSet): Crossing[] {
  const { scenario, map, model } = plan;
  const scalar = scalarsOf(scenario)[index]!;
  const velocityOn = latticeFaceVelocity(plan, mask);
  const conditionOf = (face: Face): Crossing['condition'] => {
    const own = conditionOn(scenario, face);
    if (own.kind === 'inlet')
      return conditionFor(own, scalar) ?? { kind: 'value', value: scalar.initial.value };
    return conditionFor(own, scalar) ?? { kind: own.kind === 'outlet' ? 'outflow' : 'insulated' };
  };
  const crossings: Crossing[] = [];
  forEachFaceCell(map.grid, (position, cell, faces) => {
    const active = faces.filter((face) => conditionOf(face).kind !== 'insulated');
    for (const direction of active.length === 0 || isSolid(mask, cell) ? [] : directions) {
      const c = model.lattice.velocities[direction]!;
      const [face] = crossedBy(c, active);
      if (!face) continue;
      const wallVelocity = velocityOn(face, cell, shifted(position, c, 0.5));
      // Where an inlet is closed, it is a wall.
      if (conditionOn(scenario, face).kind === 'inlet' && !wallVelocity.some(Boolean)) continue;
      crossings.push({
        cell,
        direction,
        surface: faceName(face),
        condition: conditionOf(face),
        normal: inwardNormal(face, c.length),
        wallVelocity,
      });
    }
  });
  return crossings;
}

function addSeams(
  { map: { grid }, model }: Plan,
  mask: LinkMask,
  { directions }: ScalarSet,
  links: LinkList,
): void {
  for (const seam of [-1, 1] as const) {
    const column = seam < 0 ? 0 : grid.size[0]! - 1;
    forEachPosition(
      grid.size.map((_, axis) => (axis === 0 ? column : 0)),
      grid.size.with(0, column + 1),
      (position) => {
        const cell = cellAt(grid, position);
        for (const direction of directions)
          if (model.lattice.velocities[direction]![0] === seam && !isCut(mask, cell, direction))
            links.set(cell, direction, scalarLinkRecord({ seam } satisfies ScalarLink));
      },
    );
  }
}
