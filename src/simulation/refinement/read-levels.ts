// A refined flow on the host, as cells that tile the domain once. `readFlow` and `readField` give a level's values.
import { combinations, type Vector } from '../../lbm/lattice.ts';
import type { Solver } from '../solver.ts';
import { ROLE } from './block-pattern.ts';
import { LevelLayout } from './level-layout.ts';
import type { MeshLevel } from './mesh.ts';

/** A grid that is not refined is the case of one level. */
export function meshLevelsOf({ hierarchy, plan, store }: Solver): readonly MeshLevel[] {
  return hierarchy?.mesh.levels ?? [{ plan, store, layout: new LevelLayout(store.grid, store.mask) }];
}

/**
 * Visits the cells between a level's nodes that no finer level shows. The overlap goes to the coarser level, so every
 * field is valid at every corner. `position` is the lowest corner's node; `corners` are indices into the level's
 * values, with x running fastest, and the array is reused. A cell at a periodic face has corners across it.
 */
export function forEachLeafCell(
  { layout }: MeshLevel,
  visit: (position: Vector, corners: readonly number[]) => void,
): void {
  const { grid, roles } = layout;
  const offsets = combinations([0, 1], grid.size.length);
  const [nx = 1, ny = 1, nz = 1] = grid.size.map((n, axis) => (grid.periodic[axis] ? n : n - 1));
  const corners = offsets.map(() => 0);
  layout.forEachRun((_, first, y, z, length) => {
    for (let x = first; x < Math.min(first + length, nx) && y < ny && z < nz; x++) {
      let [isShown, isFiner] = [true, true];
      for (let corner = 0; corner < offsets.length && isShown; corner++) {
        const offset = offsets[corner]!;
        const cell = (corners[corner] = layout.cellAt(x + offset[0]!, y + offset[1]!, z + (offset[2] ?? 0)));
        isShown = cell >= 0 && (roles[cell]! & (ROLE.outside | ROLE.rim)) === 0;
        isFiner &&= (roles[cell]! & (ROLE.overlap | ROLE.covered)) !== 0;
      }
      if (isShown && !isFiner) visit(offsets.length === 4 ? [x, y] : [x, y, z], corners);
    }
  });
}
