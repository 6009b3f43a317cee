// From what is asked for to a mesh that can run: nested, clear of outlets, and within its pools.
import type { Face } from '../../lbm/face.ts';
import { facesWith } from '../../scenario/grid.ts';
import { blockLimitOf } from '../../scenario/refinement.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { TILE } from './block-pattern.ts';
import type { Demand } from './fixed-demand.ts';
import type { TileMap } from './tile-map.ts';

export interface ChosenTiles {
  readonly tiles: TileMap;
  /** For want of room. */
  readonly dropped: number;
}

/** The mesh is a function of the scenario and these demands alone. */
export function chooseTiles(scenario: Scenario, [first, ...others]: readonly Demand[]): ChosenTiles[] {
  const maps = first!.map((map, level) => {
    const all = map.copy();
    for (const { scores } of others.map((demand) => demand[level]!))
      for (let tile = 0; tile < scores.length; tile++)
        if (scores[tile]! > all.scores[tile]!) all.scores[tile] = scores[tile]!;
    return all;
  });
  for (let level = maps.length - 1; level > 0; level--) {
    const [fine, coarse] = [maps[level]!, maps[level - 1]!];
    fine.forEachWanted((x, y, z, tile) => {
      const [x0, y0, z0] = [TILE * (x >> 1), TILE * (y >> 1), TILE * (z >> 1)];
      coarse.raise(x0 - TILE, x0 + TILE, y0 - TILE, y0 + TILE, z0 - TILE, z0 + TILE, fine.scores[tile]!);
    });
  }

  // These rules read their neighbours and average over their whole face, so it must lie on one level.
  const outlets = facesWith(scenario, (face) => face.kind === 'outlet' && face.rule !== 'pressure');
  if (outlets.length > 0) {
    clearBeside(outlets, maps[0]!);
    maps.slice(1).forEach((map, above) => dropUnnested(map, maps[above]!));
  }
  let isShort = false;
  return maps.map((tiles, level) => {
    const orphans = isShort ? dropUnnested(tiles, maps[level - 1]!) : 0;
    const dropped = orphans + dropLowest(tiles, blockLimitOf(scenario));
    isShort ||= dropped > 0;
    return { tiles, dropped };
  });
}

/** A node lies on a face that is not periodic, so where the cells fill their last tile, that face has blocks of its own. */
export function hasFaceBlocks({ cells, periodic }: TileMap, axis: number): boolean {
  return periodic[axis] === false && cells[axis]! % TILE === 0;
}

function blocksFor(map: TileMap, ...position: number[]): number {
  return position.reduce(
    (count, place, axis) => (place === map.size[axis]! - 1 && hasFaceBlocks(map, axis) ? 2 * count : count),
    1,
  );
}

function clearBeside(faces: readonly Face[], map: TileMap): void {
  map.forEachWanted((x, y, z, tile) => {
    if (faces.some(({ axis, side }) => [x, y, z][axis] === (side < 0 ? 0 : map.size[axis]! - 1)))
      map.scores[tile] = 0;
  });
}

/** A tile needs the tile that it lies in and all those around that, which keeps interfaces 4 cells apart. */
function dropUnnested(fine: TileMap, coarse: TileMap): number {
  let dropped = 0;
  fine.forEachWanted((x, y, z, tile) => {
    for (let around = 0; around < 27; around++) {
      const [dx, dy, dz] = [(around % 3) - 1, (Math.floor(around / 3) % 3) - 1, Math.floor(around / 9) - 1];
      if (coarse.scores[coarse.indexOf((x >> 1) + dx, (y >> 1) + dy, (z >> 1) + dz)]! > 0) continue;
      fine.scores[tile] = 0;
      dropped += blocksFor(fine, x, y, z);
      return;
    }
  });
  return dropped;
}

function dropLowest(map: TileMap, limit: number): number {
  const wanted: { tile: number; blocks: number }[] = [];
  map.forEachWanted((x, y, z, tile) => wanted.push({ tile, blocks: blocksFor(map, x, y, z) }));
  const total = wanted.reduce((sum, { blocks }) => sum + blocks, 0);
  if (total <= limit) return 0;
  let dropped = 0;
  for (const { tile, blocks } of wanted.sort(
    (a, b) => map.scores[a.tile]! - map.scores[b.tile]! || b.tile - a.tile,
  )) {
    if (total - dropped <= limit) break;
    map.scores[tile] = 0;
    dropped += blocks;
  }
  return dropped;
}
