// Lists for faces that lie half-way along the links. A link through a corner crosses several faces, and goes to an
// inlet before a wall, a wall before an outlet, and an outlet before a slip face.
import { toWorld } from '../../geometry/grid-map.ts';
import { movingFaces } from '../../lbm/boundary/moving-faces.ts';
import { OUTLET_RULES, outletFace } from '../../lbm/boundary/outlets.ts';
import { slipFaces, slipPartner } from '../../lbm/boundary/slip.ts';
import { faceName, facesOf, inwardNormal, type Face } from '../../lbm/face.ts';
import { cellAt, shifted } from '../../lbm/grid.ts';
import { directionOf, type Vector } from '../../lbm/lattice.ts';
import { isCut, isSolid, type LinkMask } from '../../lbm/link-mask.ts';
import { entryOf } from '../../lbm/registry.ts';
import { faceVelocity, type VelocityField } from '../../scenario/face-velocity.ts';
import { conditionOn } from '../../scenario/grid.ts';
import type { FaceCondition } from '../../scenario/schema.ts';
import type { Plan } from '../plan.ts';
import { ListCollector, STAGE, type BoundaryList } from './lists.ts';
import { crossedBy, forEachFaceCell } from './mask.ts';

/** What each face imposes at a grid position, in lattice units. */
export function latticeFaceVelocity({
  scenario,
  map,
  units,
}: Plan): (face: Face, position: Vector) => number[] {
  const fields = new Map<string, VelocityField>(
    facesOf(map.extent.length).map((face) => [faceName(face), faceVelocity(scenario, face)]),
  );
  return (face, position) => fields.get(faceName(face))!(toWorld(map, position)).map((u) => u / units.speed);
}

/**
 * Where faces of one kind meet, the slowest holds. A lid that moved its corners too would slow
 * the whole cavity by about 2/N, where N is its width in cells.
 */
export function imposedVelocity(
  plan: Plan,
): (kind: 'wall' | 'inlet', faces: readonly Face[], position: Vector) => Vector | undefined {
  const velocityOn = latticeFaceVelocity(plan);
  return (kind, faces, position) =>
    ofKind(plan, faces, kind)
      .map((face) => velocityOn(face, position))
      .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))[0];
}

export function ofKind({ scenario }: Plan, faces: readonly Face[], kind: FaceCondition['kind']): Face[] {
  return faces.filter((face) => conditionOn(scenario, face).kind === kind);
}

/** A cell with no open link inwards has nothing to extend, and stays a wall. */
export function addOutletLink(
  plan: Plan,
  mask: LinkMask,
  lists: ListCollector,
  face: Face,
  position: Vector,
  direction: number,
): void {
  const { lattice } = plan.model;
  const condition = conditionOn(plan.scenario, face);
  const cell = cellAt(plan.map.grid, position);
  if (
    condition.kind !== 'outlet' ||
    isCut(mask, cell, directionOf(lattice, inwardNormal(face, lattice.dimension)))
  )
    return;
  lists
    .listFor(STAGE.outlets, outletFace(entryOf(OUTLET_RULES, condition.rule), face, condition.anchored))
    .set(cell, direction);
}

export function faceLinks(plan: Plan, mask: LinkMask): BoundaryList[] {
  const { grid } = plan.map;
  const { lattice } = plan.model;
  const imposed = imposedVelocity(plan);
  const lists = new ListCollector();

  forEachFaceCell(grid, (position, cell, faces) => {
    if (isSolid(mask, cell)) return;
    lattice.velocities.forEach((c, direction) => {
      const crossed = crossedBy(c, faces);
      if (crossed.length === 0) return;
      const point = shifted(position, c, 0.5);
      const velocity = imposed('inlet', crossed, point) ?? imposed('wall', crossed, point);
      const [outlet] = ofKind(plan, crossed, 'outlet');

      if (velocity) {
        const along = velocity.reduce((sum, component, axis) => sum + component * c[axis]!, 0);
        if (along !== 0) lists.listFor(STAGE.moving, movingFaces).set(cell, direction, [along]);
      } else if (outlet) {
        addOutletLink(plan, mask, lists, outlet, position, direction);
      } else {
        const axes = crossed.map(({ axis }) => axis);
        const partner = slipPartner(lattice, direction, axes);
        if (!partner || isCut(mask, cell, directionOf(lattice, partner.offset))) return;
        lists.listFor(STAGE.slip, slipFaces(axes)).set(cell, direction);
      }
    });
  });
  return lists.inOrder();
}
