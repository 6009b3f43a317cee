// What a refined mesh looks like and costs, for those who show it.
import type { Point } from '../../geometry/shape.ts';
import { productOf } from '../../kernel/numbers.ts';
import { BLOCK } from '../../lbm/pool.ts';
import type { MeshLevel } from './mesh.ts';

export interface LevelSummary {
  readonly spacing: number;
  /** The lower corner of each block in the world, one coordinate after another. A block is 8 spacings wide. */
  readonly corners: Float64Array;
  /** Nodes that a step of this level updates: whole runs of 8, wherever one holds a node that no finer level covers. */
  readonly updated: number;
  /** Cells of this level that no finer one covers. */
  readonly leafCells: number;
  /** Blocks that were asked for and left out, because this level's pool or a coarser one is full. */
  readonly dropped: number;
}

/** A new object after each change of the mesh. */
export interface MeshSummary {
  /** From the base grid, which has no blocks. */
  readonly levels: readonly LevelSummary[];
  /** Blocks end at the faces of the domain. */
  readonly extent: Point;
  /** Node updates in a step of the base grid. */
  readonly updates: number;
  /** Those over what the uniform grid of the finest level takes for the same time. */
  readonly costShare: number;
  /** Thorimbert et al. (2022), Eq. 30: each leaf cell, weighted by its share of the finest level's steps. */
  readonly effectiveCells: number;
}

/** `dropped` starts at the first level below the base grid. */
export function summarise(
  meshLevels: readonly MeshLevel[],
  updated: readonly number[],
  dropped: readonly number[],
): MeshSummary {
  const { cells } = meshLevels[0]!.plan.scenario.domain;
  const [dimension, finest] = [cells.length, meshLevels.length - 1];
  const refinedFor = (level: number): number =>
    (meshLevels[level]?.layout.blocks ?? []).reduce((sum, { pattern }) => sum + pattern.refinedCells, 0);
  const levels = meshLevels.map(({ plan: { map }, layout: { blocks } }, level): LevelSummary => {
    const corners = new Float64Array(dimension * blocks.length);
    blocks.forEach(({ x, y, z }, block) => {
      for (let axis = 0; axis < dimension; axis++)
        corners[dimension * block + axis] = (axis === 0 ? x : axis === 1 ? y : z) * BLOCK * map.spacing;
    });
    const own = level === 0 ? productOf(cells) : 2 ** dimension * refinedFor(level);
    return {
      spacing: map.spacing,
      corners,
      updated: updated[level]!,
      leafCells: own - refinedFor(level + 1),
      dropped: dropped[level - 1] ?? 0,
    };
  });
  const weighted = (count: (level: LevelSummary) => number): number =>
    levels.reduce((sum, level, index) => sum + count(level) * 2 ** index, 0);
  const updates = weighted((level) => level.updated);
  return {
    levels,
    extent: meshLevels[0]!.plan.map.extent,
    updates,
    costShare: updates / (meshLevels[finest]!.plan.map.grid.cells * 2 ** finest),
    effectiveCells: weighted(({ leafCells }) => leafCells) / 2 ** finest,
  };
}
