// Where the nodes of one level are in memory, and what each of them is. Regridding runs many times a second, so
// positions are three plain numbers here, even in 2D.
import type { Grid } from '../../lbm/grid.ts';
import type { Lattice } from '../../lbm/lattice.ts';
import { createMask, outsideWord, type LinkMask } from '../../lbm/link-mask.ts';
import { BLOCK, runsPerBlock } from '../../lbm/pool.ts';
import { ROLE } from './block-pattern.ts';
import type { Block } from './blocks.ts';
import { isOnSeam, type LevelWalls } from './level-walls.ts';

/** The roles that the base grid's nodes have on every mesh. */
export function baseRoles(grid: Grid, mask: LinkMask): Uint8Array<ArrayBuffer> {
  const width = grid.size[0]!;
  return new Uint8Array(grid.cells).map((_, cell) =>
    mask[cell] !== 0 || isOnSeam(grid, cell % width) ? ROLE.special : 0,
  );
}

/** Up to 8 nodes along x, from this cell and position. `packed` is the first one's `packedIndex`. */
export type RunVisitor = (
  cell: number,
  x: number,
  y: number,
  z: number,
  length: number,
  packed: number,
) => void;

export class LevelLayout {
  /** As the level's store has it. */
  readonly grid: Grid;
  readonly mask: LinkMask;
  /** Bits of `ROLE`, for each cell. */
  readonly roles: Uint8Array;
  /** The base grid has none. */
  readonly blocks: readonly Block[];
  /** The contents of `BLOCKS`. */
  readonly table: Uint32Array;
  readonly #nx: number;
  readonly #ny: number;
  readonly #nz: number;
  readonly #rowStride: number;
  readonly #tilesAlong: readonly [number, number] | undefined;

  constructor(grid: Grid, mask: LinkMask, blocks: readonly Block[] = [], roles = new Uint8Array(grid.cells)) {
    [this.grid, this.mask, this.blocks] = [grid, mask, blocks];
    [this.#nx = 1, this.#ny = 1, this.#nz = 1] = grid.size;
    this.#rowStride = grid.strides[1]!;
    this.roles = roles;
    const [tiles, dimension] = [grid.pool?.tiles, grid.size.length];
    this.#tilesAlong = tiles && [tiles.size[0]!, tiles.size[1]!];
    this.table = new Uint32Array(tiles ? tiles.cells + (blocks.length + 1) * dimension : 0);
    blocks.forEach(({ tile, x, y, z }, block) => {
      const first = tiles!.cells + (block + 1) * dimension;
      this.table[tile] = block + 1;
      [this.table[first], this.table[first + 1]] = [x, y];
      if (dimension === 3) this.table[first + 2] = z;
    });
  }

  static ofBlocks(grid: Grid, lattice: Lattice, blocks: readonly Block[], walls: LevelWalls): LevelLayout {
    const layout = new LevelLayout(grid, createMask(lattice, grid.cells).fill(outsideWord(lattice)), blocks);
    layout.roles.fill(ROLE.outside);
    const [mask, roles] = [new Int32Array(layout.mask.buffer), new Int32Array(layout.roles.buffer)];
    const slotsPerRow = grid.strides[1]! / BLOCK;
    blocks.forEach((block, number) => {
      const nodes = walls.nodesOf(block);
      copyRuns(nodes.mask, mask, (BLOCK / 4) * layout.mask.BYTES_PER_ELEMENT, number + 1, slotsPerRow);
      copyRuns(nodes.roles, roles, BLOCK / 4, number + 1, slotsPerRow);
    });
    return layout;
  }

  /** The cell of a node in a block, by their numbers. */
  cellIn(block: number, node: number): number {
    return BLOCK * (block + 1) + (node & 7) + (node >> 3) * this.#rowStride;
  }

  /** A position may lie beyond a periodic face. Gives −1 where there is no block. */
  cellAt(x: number, y: number, z: number): number {
    const nx = this.#nx;
    const ny = this.#ny;
    const nz = this.#nz;
    if (x < 0 || x >= nx) x = (x + nx) % nx;
    if (y < 0 || y >= ny) y = (y + ny) % ny;
    if (z < 0 || z >= nz) z = (z + nz) % nz;
    const tiles = this.#tilesAlong;
    if (!tiles) return x + nx * (y + ny * z);
    const slot = this.table[(x >> 3) + tiles[0] * ((y >> 3) + tiles[1] * (z >> 3))]!;
    return slot === 0 ? -1 : BLOCK * slot + (x & 7) + ((y & 7) + BLOCK * (z & 7)) * this.#rowStride;
  }

  /** The same, for a node that is numbered as on the level's whole grid. */
  cellOf(node: number): number {
    if (!this.#tilesAlong) return node;
    const row = Math.floor(node / this.#nx);
    return this.cellAt(node % this.#nx, row % this.#ny, Math.floor(row / this.#ny));
  }

  /** In the order of memory. */
  forEachRun(visit: RunVisitor): void {
    if (this.#tilesAlong) {
      const [{ blocks }, rows] = [this, runsPerBlock(this.grid)];
      for (let row = 0; row < rows; row++) {
        for (let block = 0; block < blocks.length; block++) {
          const { x, y, z } = blocks[block]!;
          const cell = BLOCK * (block + 1) + row * this.#rowStride;
          visit(
            cell,
            BLOCK * x,
            BLOCK * y + (row & 7),
            BLOCK * z + (row >> 3),
            BLOCK,
            BLOCK * (block * rows + row),
          );
        }
      }
      return;
    }
    for (let z = 0; z < this.#nz; z++) {
      for (let y = 0; y < this.#ny; y++) {
        for (let x = 0; x < this.#nx; x += BLOCK) {
          const cell = this.cellAt(x, y, z);
          visit(cell, x, y, z, Math.min(BLOCK, this.#nx - x), cell);
        }
      }
    }
  }
}

function copyRuns(
  block: Int32Array,
  pool: Int32Array,
  wordsPerRun: number,
  slot: number,
  slotsPerRow: number,
): void {
  for (let from = 0, to = slot * wordsPerRun; from < block.length; to += (slotsPerRow - 1) * wordsPerRun)
    for (let word = 0; word < wordsPerRun; word++) pool[to++] = block[from++]!;
}
