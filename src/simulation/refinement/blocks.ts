// The blocks of one level, in the order of their tiles, each with its pattern.
import type { Grid } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { tilesOf } from '../../lbm/pool.ts';
import { blockPattern, TILE, type BlockPattern } from './block-pattern.ts';
import { hasFaceBlocks } from './choose-tiles.ts';
import type { TileMap } from './tile-map.ts';

export interface Block {
  /** Its number among `tilesOf` the level's grid, and that tile's coordinates. */
  readonly tile: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly pattern: BlockPattern;
}

/** A few hundred occur in 2D, but in 3D there is no end to them. */
const MOST_PATTERNS = 20_000;
const patterns = new Map<number, BlockPattern>();

export function blocksOf(wanted: TileMap, grid: Grid, isLinear: boolean): Block[] {
  const dimension = grid.size.length;
  const [width = 1, height = 1] = tilesOf(grid).size;
  const blocks: Block[] = [];
  const lastOf = (place: number, axis: number): number =>
    place === wanted.size[axis]! - 1 && hasFaceBlocks(wanted, axis) ? place + 1 : place;
  wanted.forEachWanted((x0, y0, z0) => {
    for (let z = z0; z <= lastOf(z0, 2); z++)
      for (let y = y0; y <= lastOf(y0, 1); y++)
        for (let x = x0; x <= lastOf(x0, 0); x++)
          blocks.push({
            tile: x + width * (y + height * z),
            x,
            y,
            z,
            pattern: patternAt(wanted, dimension, [x, y, z], isLinear),
          });
  });
  return blocks.sort((a, b) => a.tile - b.tile);
}

function patternAt(
  wanted: TileMap,
  dimension: number,
  place: readonly [number, number, number],
  isLinear: boolean,
): BlockPattern {
  const [x, y, z] = place;
  const depth = dimension - 2;
  let [tiles, bit] = [0, 0];
  for (let dz = -depth; dz <= depth; dz++)
    for (let dy = -1; dy <= 1; dy++)
      for (let dx = -1; dx <= 1; dx++, bit++)
        if (wanted.scores[wanted.indexOf(x + dx, y + dy, z + dz)]! > 0) tiles |= 1 << bit;

  const firstCell = (axis: number): number => (place[axis] === 0 && !wanted.periodic[axis] ? 0 : -TILE);
  const lastCell = (axis: number): number =>
    Math.min(wanted.periodic[axis] ? Infinity : wanted.cells[axis]! - TILE * place[axis]!, 2 * TILE) - 1;
  let key = tiles;
  for (let axis = 0; axis < dimension; axis++)
    key = 32 * key + 2 * (lastCell(axis) + 1) + Number(firstCell(axis) === 0);
  key = 4 * key + 2 * depth + Number(isLinear);

  const known = patterns.get(key);
  if (known) return known;
  if (patterns.size === MOST_PATTERNS) patterns.clear();
  const axes = range(dimension);
  const pattern = blockPattern({
    tiles,
    firstCell: axes.map(firstCell),
    lastCell: axes.map(lastCell),
    isLinear,
  });
  patterns.set(key, pattern);
  return pattern;
}
