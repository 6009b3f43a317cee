// A mesh that the scenario holds tile by tile. It keeps the cells that it was made on, and so survives another resolution.
import type { Vector } from '../lbm/lattice.ts';
import { tileCounts, type StoredMesh } from './refinement.ts';

/** `levels` has a value for each tile of each level below the base grid, which is positive where a block is wanted. */
export function storeMesh(cells: Vector, levels: readonly ArrayLike<number>[]): StoredMesh | undefined {
  const runs = levels.map(runsOf);
  while (runs.at(-1)?.length === 0) runs.pop();
  return runs.length > 0 ? { cells: [...cells], runs } : undefined;
}

function runsOf(tiles: ArrayLike<number>): number[] {
  const runs = [0];
  for (let tile = 0; tile < tiles.length; tile++) {
    if (tiles[tile]! > 0 !== (runs.length % 2 === 0)) runs.push(0);
    runs[runs.length - 1]!++;
  }
  return runs.length % 2 === 0 ? runs : runs.slice(0, -1);
}

/** Visits the tiles of a level that have a block. A position has three coordinates, even in 2D. */
export function forEachStoredTile(
  { cells, runs }: StoredMesh,
  level: number,
  visit: (position: Vector, tile: number) => void,
): void {
  const [nx = 1, ny = 1] = tileCounts(cells, level);
  let tile = 0;
  runs[level - 1]?.forEach((length, run) => {
    if (run % 2 === 0) tile += length;
    else
      for (const end = tile + length; tile < end; tile++)
        visit([tile % nx, Math.floor(tile / nx) % ny, Math.floor(tile / nx / ny)], tile);
  });
}
