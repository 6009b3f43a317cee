// Lists for faces that lie half-way along the links. A link through a corner crosses several faces, and goes to an
// inlet before a wall, a wall before an outlet, and an outlet before a slip face.
import { toWorld } from '../../geometry/grid-map.ts';
import type { BoundaryRule } from '../../lbm/boundary/link-list.ts';
import { movingFaces } from '../../lbm/boundary/moving-faces.ts';
import { outletFace } from '../../lbm/boundary/outlet-face.ts';
import { OUTLET_RULES } from '../../lbm/boundary/outlets.ts';
import { slipFaces, slipFacesInMoments, slipPartner } from '../../lbm/boundary/slip.ts';
import { faceName, facesOf, inwardNormal, type Face } from '../../lbm/face.ts';
import { cellAt, shifted } from '../../lbm/grid.ts';
import { directionOf, type Vector } from '../../lbm/lattice.ts';
import { isCut, isSolid, type LinkMask, type MaskView } from '../../lbm/link-mask.ts';
import { entryOf } from '../../lbm/registry.ts';
import { faceVelocity, type VelocityField } from '../../scenario/face-velocity.ts';
import { conditionOn } from '../../scenario/grid.ts';
import type { FaceCondition } from '../../scenario/schema.ts';
import type { Plan } from '../plan.ts';
import { addMomentCell } from './face-moments.ts';
import { findShutInlets, type ShutTest } from './inlets.ts';
import { ListCollector, STAGE, type BoundaryList } from './lists.ts';
import { crossedBy, forEachFaceCell, touchesBody } from './mask.ts';
import { turbulentCode } from './on-demand.ts';

export type FaceVelocity = (face: Face, cell: number, position: Vector) => number[];

/** What a face imposes on one of its cells, at a grid position on the face, in lattice units. */
export function latticeFaceVelocity(plan: Plan, mask: LinkMask): FaceVelocity {
  return faceVelocityUnless(findShutInlets(plan, mask), plan);
}

function faceVelocityUnless(isShutAt: ShutTest, { scenario, map, units }: Plan): FaceVelocity {
  const fields = new Map<string, VelocityField>(
    facesOf(map.extent.length).map((face) => [faceName(face), faceVelocity(scenario, face)]),
  );
  return (face, cell, position) => {
    const isShut = isShutAt(face, cell);
    return fields.get(faceName(face))!(toWorld(map, position)).map((u) => (isShut ? 0 : u / units.speed));
  };
}

/**
 * Where faces of one kind meet, the slowest holds. A lid that moved its corners too would slow
 * the whole cavity by about 2/N, where N is its width in cells.
 */
export function imposedVelocity(
  plan: Plan,
  isShutAt: ShutTest,
): (kind: 'wall' | 'inlet', faces: readonly Face[], cell: number, position: Vector) => Vector | undefined {
  const velocityOn = faceVelocityUnless(isShutAt, plan);
  return (kind, faces, cell, position) =>
    ofKind(plan, faces, kind)
      .map((face) => velocityOn(face, cell, position))
      .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))[0];
}

/** The mass that the faces push in, in each step. An outlet's sum leaves out the nodes on its edges, and so does this. */
export function netInflow(plan: Plan, mask: LinkMask): number {
  const { grid, offset } = plan.map;
  const velocityOn = latticeFaceVelocity(plan, mask);
  let total = 0;
  forEachFaceCell(grid, (position, cell, faces) => {
    if (isSolid(mask, cell) || (offset === 0 && faces.length > 1)) return;
    for (const face of faces) {
      const onFace = position.with(face.axis, position[face.axis]! + face.side * offset);
      total -= face.side * velocityOn(face, cell, onFace)[face.axis]!;
    }
  });
  return total;
}

export function ofKind({ scenario }: Plan, faces: readonly Face[], kind: FaceCondition['kind']): Face[] {
  return faces.filter((face) => conditionOn(scenario, face).kind === kind);
}

/**
 * A cell with no open link inwards has nothing to extend, and stays a wall. Beside a body the flow is far from the smooth
 * stream that the other rules assume, and they can feed a jet there; those cells hold their pressure instead.
 */
export function addOutletLink(
  plan: Plan,
  mask: MaskView,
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
  const isBesideBody = [0, 1].some((depth) =>
    touchesBody(
      plan.map.grid,
      lattice,
      mask,
      position.with(face.axis, position[face.axis]! - face.side * depth),
    ),
  );
  const rule = entryOf(OUTLET_RULES, condition.anchored && isBesideBody ? 'pressure' : condition.rule);
  const isOnlyOutlet = ofKind(plan, facesOf(lattice.dimension), 'outlet').length === 1;
  lists.listFor(STAGE.outlets, outletFace(rule, face, condition.anchored, isOnlyOutlet)).set(cell, direction);
}

/** What becomes of a link that leaves the domain. It depends only on the faces that its cell lies on. */
interface Exit {
  readonly direction: number;
  readonly crossed: readonly Face[];
  readonly imposedBy: 'inlet' | 'wall' | undefined;
  readonly outlet: Face | undefined;
  /** `towardsPartner` is the link that must be open. */
  readonly slip: { readonly rule: BoundaryRule; readonly towardsPartner: number } | undefined;
}

function exitsThrough(plan: Plan, faces: readonly Face[]): Exit[] {
  const { lattice } = plan.model;
  const { holdsMoments } = plan.pattern;
  return lattice.velocities.flatMap((c, direction) => {
    const crossed = crossedBy(c, faces);
    if (crossed.length === 0 || turbulentCode(plan)?.shearFaceAmong(plan.scenario, crossed)) return [];
    const imposedBy = (['inlet', 'wall'] as const).find((kind) => ofKind(plan, crossed, kind).length > 0);
    const [outlet] = ofKind(plan, crossed, 'outlet');
    const axes = crossed.map(({ axis }) => axis);
    const partner = imposedBy || outlet ? undefined : slipPartner(lattice, direction, axes, holdsMoments);
    const slip = partner && {
      rule: (holdsMoments ? slipFacesInMoments : slipFaces)(axes),
      towardsPartner: directionOf(lattice, partner.offset),
    };
    return { direction, crossed, imposedBy, outlet, slip };
  });
}

export function faceLinks(plan: Plan, mask: LinkMask): BoundaryList[] {
  const { grid } = plan.map;
  const { lattice } = plan.model;
  const isShutAt = findShutInlets(plan, mask);
  const [imposed, turbulent] = [imposedVelocity(plan, isShutAt), turbulentCode(plan)];
  const inlets = turbulent?.turbulentInlets(plan, isShutAt);
  const lists = new ListCollector();
  const velocityOn = plan.scenario.method.faces === 'moments' ? latticeFaceVelocity(plan, mask) : undefined;
  const exits: Exit[][] = [];
  const bitOf = ({ axis, side }: Face): number => 1 << (2 * axis + Number(side > 0));

  forEachFaceCell(grid, (position, cell, faces) => {
    if (isSolid(mask, cell)) return;
    for (const face of faces) {
      const inlet = inlets?.get(faceName(face));
      const record = inlet?.recordAt(position);
      if (record) lists.listFor(STAGE.moving, turbulent!.gustyInlet(face, inlet!.gusts)).set(cell, 0, record);
    }
    const rebuilt = velocityOn && addMomentCell(plan, mask, lists, velocityOn, position, faces);
    const key = faces.reduce((bits, face) => bits | bitOf(face), 0);
    for (const { direction, crossed, imposedBy, outlet, slip } of (exits[key] ??= exitsThrough(
      plan,
      faces,
    ))) {
      if (rebuilt && crossed.some((face) => bitOf(face) === bitOf(rebuilt))) continue;
      if (imposedBy) {
        const c = lattice.velocities[direction]!;
        const velocity = imposed(imposedBy, crossed, cell, shifted(position, c, 0.5))!;
        const along = velocity.reduce((sum, component, axis) => sum + component * c[axis]!, 0);
        if (along !== 0) lists.listFor(STAGE.moving, movingFaces).set(cell, direction, [along]);
      } else if (outlet) {
        addOutletLink(plan, mask, lists, outlet, position, direction);
      } else if (slip && !isCut(mask, cell, slip.towardsPartner)) {
        lists.listFor(STAGE.slip, slip.rule).set(cell, direction);
      }
    }
  });
  return lists.inOrder();
}
