import { BLOCK } from '../../lbm/pool.ts';
import type { MeshSummary } from './mesh-summary.ts';

/** A mesh in figures. */
export interface MeshReport {
  /** From the base grid, which has no blocks. `cells` are those that no finer level covers. */
  readonly levels: readonly {
    readonly spacing: number;
    readonly blocks: number;
    readonly cells: number;
    /** Blocks that were asked for, and found no room. */
    readonly dropped: number;
  }[];
  /** Node updates in a step of the base grid. */
  readonly updates: number;
  /** Those over what the uniform grid of the finest level takes for the same time. */
  readonly costShare: number;
  readonly effectiveCells: number;
}

export function meshReportOf({
  levels,
  extent,
  updates,
  costShare,
  effectiveCells,
}: MeshSummary): MeshReport {
  return {
    levels: levels.map(({ spacing, corners, leafCells, dropped }) => ({
      spacing,
      blocks: corners.length / extent.length,
      cells: leafCells,
      dropped,
    })),
    updates,
    costShare,
    effectiveCells,
  };
}

/** Undefined while every block has found room. */
export function describeFullPool({ levels, extent }: MeshSummary): string | undefined {
  const dropped = levels.reduce((sum, level) => sum + level.dropped, 0);
  if (dropped === 0) return undefined;
  const level = levels.findIndex((each) => each.dropped > 0);
  const size = extent.map(() => BLOCK).join(' × ');
  return `Level ${level} has no room for more blocks of ${size} nodes, so ${dropped} that were asked for are left out.`;
}
