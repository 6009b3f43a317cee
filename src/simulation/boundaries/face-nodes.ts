// Lists for faces that pass through the outermost nodes.
import { FACE_SCHEMES, nodeCorners, nodeFace, nodeMirror } from '../../lbm/boundary/node-faces.ts';
import { faceName, inwardNormal, type Face } from '../../lbm/face.ts';
import { cellAt, shifted } from '../../lbm/grid.ts';
import { range, type Vector } from '../../lbm/lattice.ts';
import { isSolid, type LinkMask, type MaskView } from '../../lbm/link-mask.ts';
import { entryOf } from '../../lbm/registry.ts';
import { conditionOn } from '../../scenario/grid.ts';
import type { Plan } from '../plan.ts';
import { addOutletLink, imposedVelocity, ofKind } from './face-links.ts';
import { findShutInlets, type ShutTest } from './inlets.ts';
import { ListCollector, STAGE, type BoundaryList } from './lists.ts';
import { forEachFaceCell } from './mask.ts';
import { turbulentCode } from './on-demand.ts';

export function faceNodes(plan: Plan, mask: LinkMask): BoundaryList[] {
  const [lists, list] = [new ListCollector(), faceNodeLister(plan, mask, findShutInlets(plan, mask))];
  forEachFaceCell(plan.map.grid, (position, cell, faces) => {
    if (!isSolid(mask, cell)) list(lists, position, cell, faces);
  });
  return lists.inOrder();
}

/** Gives a function that lists one fluid node, which lies on these faces. */
export function faceNodeLister(
  plan: Plan,
  mask: MaskView,
  isShutAt: ShutTest,
): (lists: ListCollector, position: Vector, cell: number, faces: readonly Face[]) => void {
  const { scenario, model } = plan;
  const { grid } = plan.map;
  const { dimension, velocities } = model.lattice;
  const scheme = entryOf(FACE_SCHEMES, scenario.method.faces);
  const imposed = imposedVelocity(plan, isShutAt);
  const inlets = turbulentCode(plan)?.turbulentInlets(plan, isShutAt);

  function addFlat(lists: ListCollector, face: Face, position: Vector, cell: number): void {
    const condition = conditionOn(scenario, face);
    if (condition.kind === 'slip') {
      lists.listFor(STAGE.slip, nodeMirror(face)).set(cell, 0);
    } else if (condition.kind === 'wall' || condition.kind === 'inlet') {
      const inlet = inlets?.get(faceName(face));
      const gusty = inlet?.recordAt(position);
      lists
        .listFor(STAGE.nodes, nodeFace(scheme, model, face, 'velocity', gusty && inlet?.gusts))
        .set(cell, 0, [...imposed(condition.kind, [face], cell, position)!, ...(gusty ?? [])]);
    } else if (condition.kind === 'outlet' && condition.rule === 'pressure') {
      lists.listFor(STAGE.nodes, nodeFace(scheme, model, face, 'pressure')).set(cell, 0);
    } else {
      velocities.forEach((c, direction) => {
        if (c[face.axis] === face.side) addOutletLink(plan, mask, lists, face, position, direction);
      });
    }
  }

  /** A wall sets the velocity, or else an inlet; with neither, only slip faces constrain it. */
  function addCorner(lists: ListCollector, faces: readonly Face[], position: Vector, cell: number): void {
    const inside = cellAt(
      grid,
      faces.reduce((moved, face) => shifted(moved, inwardNormal(face, dimension)), position),
    );
    if (isSolid(mask, inside)) return;
    const velocity = imposed('wall', faces, cell, position) ?? imposed('inlet', faces, cell, position);
    const slipAxes = ofKind(plan, faces, 'slip').map(({ axis }) => axis);
    const given = range(dimension).map((axis) => Number(velocity !== undefined || slipAxes.includes(axis)));
    lists
      .listFor(STAGE.corners, nodeCorners(model))
      .set(cell, 0, [...given, ...(velocity ?? given.map(() => 0))], inside);
  }

  return (lists, position, cell, faces) =>
    faces.length === 1 ? addFlat(lists, faces[0]!, position, cell) : addCorner(lists, faces, position, cell);
}
