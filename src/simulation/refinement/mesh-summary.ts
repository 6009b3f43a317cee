// What a refined mesh looks like and costs, for those who show it.
import type { Point } from '../../geometry/shape.ts';

export interface LevelSummary {
  readonly spacing: number;
  /** The lower corner of each block in the world, one coordinate after another. A block is 8 spacings wide. */
  readonly corners: Float64Array;
  /** Nodes that a step of this level updates: those in rows with work, but none under a finer level. */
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
