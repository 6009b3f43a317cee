// The lowest fluid in each column of cells, and the flow that the wall read-outs are taken from.
import { atOnce } from '../../geometry/stages.ts';
import { cellAt } from '../../lbm/grid.ts';
import { directionOf, range } from '../../lbm/lattice.ts';
import { isSolid, type LinkMask } from '../../lbm/link-mask.ts';
import type { Body } from '../../scenario/schema.ts';
import { rastersOf } from '../boundaries/rasters.ts';
import { readFlow, type FlowField } from '../field-values.ts';
import type { Plan } from '../plan.ts';
import type { Solver } from '../solver.ts';
import { readStatistics } from '../turbulence/read-statistics.ts';

export interface MeanFlow {
  readonly plan: Plan;
  readonly mask: LinkMask;
  readonly velocity: FlowField['velocity'];
  /** The time that it is a mean over; 0 for the flow of one moment. */
  readonly averagedOver: number;
}

/** The running means once they have a sample, and until then the present flow. */
export async function readMeanFlow(solver: Solver): Promise<MeanFlow> {
  const statistics = await readStatistics(solver);
  const { velocity } = statistics ?? (await readFlow(solver));
  return { plan: solver.plan, mask: solver.store.mask, velocity, averagedOver: statistics?.duration ?? 0 };
}

export interface Floor {
  /** Of the first node above it. */
  readonly row: number;
  /** The wall's y. */
  readonly height: number;
  /** Missing where the floor is the face yMin. */
  readonly body?: Body;
}

/** Of the middle plane in z. */
export function cellIn({ map: { grid } }: Plan, column: number, row: number): number {
  return cellAt(grid, [column, row, ...grid.size.slice(2).map((depth) => depth >> 1)]);
}

/** For each column of the middle plane; undefined for one that is all solid. */
export function floorsOf({ plan, mask }: MeanFlow): (Floor | undefined)[] {
  const { grid, spacing, offset } = plan.map;
  const down = directionOf(
    plan.model.lattice,
    grid.size.map((_, axis) => (axis === 1 ? -1 : 0)),
  );
  const below = new Map<number, { fraction: number; body: Body }>();
  atOnce(rastersOf(plan)).forEach(({ links }, index) => {
    for (const { cell, direction, fraction } of links)
      if (direction === down && fraction < (below.get(cell)?.fraction ?? Infinity))
        below.set(cell, { fraction, body: plan.scenario.bodies[index]! });
  });
  return range(grid.size[0]!).map((column) => {
    // A node on the face belongs to the wall.
    const row = range(grid.size[1]!).find((y) => y + offset > 0 && !isSolid(mask, cellIn(plan, column, y)));
    if (row === undefined) return undefined;
    const top = below.get(cellIn(plan, column, row));
    return { row, height: top ? (row + offset - top.fraction) * spacing : 0, body: top?.body };
  });
}

/** In the middle plane, or as a mean over the fluid across a periodic span. */
export function velocityAt({ plan, mask, velocity }: MeanFlow, column: number, row: number): number[] {
  const { grid } = plan.map;
  const cells = grid.periodic[2]
    ? range(grid.size[2]!)
        .map((z) => cellAt(grid, [column, row, z]))
        .filter((cell) => !isSolid(mask, cell))
    : [cellIn(plan, column, row)];
  return velocity.map((values) => cells.reduce((sum, cell) => sum + values[cell]!, 0) / cells.length);
}
