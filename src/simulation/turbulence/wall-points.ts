// Where the walls of one level are: for each fluid node beside one, the nearest place where a wall cuts one of its links.
import { toGrid, toWorld } from '../../geometry/grid-map.ts';
import { atOnce } from '../../geometry/stages.ts';
import { facesOf, type Face } from '../../lbm/face.ts';
import { cellAt, forEachPosition, positionOf } from '../../lbm/grid.ts';
import type { Vector } from '../../lbm/lattice.ts';
import { isSolid } from '../../lbm/link-mask.ts';
import { spanAxis } from '../../scenario/face-velocity.ts';
import { conditionOn } from '../../scenario/grid.ts';
import { rastersOf } from '../boundaries/rasters.ts';
import type { Plan } from '../plan.ts';
import type { LevelLayout } from '../refinement/level-layout.ts';

export interface WallPoint {
  readonly cell: number;
  /** Of the node and of the wall, in the level's own cells. */
  readonly position: Vector;
  readonly foot: Vector;
  readonly distance: number;
}

/** Slip faces carry no stress, so they damp nothing. An inlet is a wall beyond its span. */
function isWallAt({ scenario, map }: Plan, face: Face, position: Vector): boolean {
  const condition = conditionOn(scenario, face);
  if (condition.kind !== 'inlet' || !condition.span) return condition.kind === 'wall';
  const along = toWorld(map, position)[spanAxis(face)]!;
  return along < condition.span[0]! || along > condition.span[1]!;
}

export function wallPointsOf(plan: Plan, layout: LevelLayout): WallPoint[] {
  const { map } = plan;
  const { size } = map.grid;
  const points = new Map<number, WallPoint>();
  const offer = (node: number, distance: number, footOf: () => Vector): void => {
    const cell = layout.cellOf(node);
    if (cell < 0 || isSolid(layout.mask, cell) || (points.get(cell)?.distance ?? Infinity) <= distance)
      return;
    points.set(cell, { cell, position: positionOf(map.grid, node), foot: footOf(), distance });
  };
  const lengths = plan.model.lattice.velocities.map((c) => Math.hypot(...c));
  for (const { links } of atOnce(rastersOf(plan)))
    for (const { cell, direction, fraction, point } of links)
      offer(cell, fraction * lengths[direction]!, () => toGrid(map, point));
  for (const face of facesOf(size.length)) {
    if (!['wall', 'inlet'].includes(conditionOn(plan.scenario, face).kind)) continue;
    const layer = face.side < 0 ? 0 : size[face.axis]! - 1;
    const low = size.map((_, axis) => (axis === face.axis ? layer : 0));
    forEachPosition(low, size.with(face.axis, layer + 1), (position) => {
      if (isWallAt(plan, face, position))
        offer(cellAt(map.grid, position), map.offset, () =>
          position.with(face.axis, layer + face.side * map.offset),
        );
    });
  }
  return [...points.values()];
}
