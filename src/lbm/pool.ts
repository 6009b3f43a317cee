// A grid of which only some blocks of 8^d nodes exist. The pool lays its blocks side by side along x, in the order of
// their tiles, so a node's neighbours along x are next to it in memory even across the edge of a block. Rows then load
// contiguously, as on a dense grid, and only a step along y or z looks a block up. There are no halos.
import type { KernelBuilder } from '../kernel/builder.ts';
import type { BufferRef } from '../kernel/graph.ts';
import * as int from '../kernel/integer.ts';
import type { Int } from '../kernel/integer.ts';
import type { Domain } from '../kernel/program.ts';
import { createGrid, type Grid } from './grid.ts';

const BLOCK_BITS = 3;
export const BLOCK = 2 ** BLOCK_BITS;

/** The slot of each tile, and then the coordinates of each slot's tile. Slot 0 stands for every missing block. */
export const BLOCKS: BufferRef = { name: 'blocks', type: 'u32' };

/** A run is one row of a block. Kernels take this many side by side. */
export const RUNS_PER_ROW = 8;
export const RUN_DOMAIN: Domain = { kind: 'grid', size: [RUNS_PER_ROW * BLOCK], counted: true };

/** A tile is the place of one block. */
export function tilesOf({ size, periodic }: Grid): Grid {
  return createGrid(
    size.map((n) => Math.ceil(n / BLOCK)),
    periodic,
  );
}

export function pooledGrid(whole: Grid, capacity: number): Grid {
  // An odd number of 128-byte lines in a row, for the reason that planes have.
  const slots = 4 * (Math.ceil((capacity + 2) / 4) | 1);
  const memory = createGrid(
    whole.size.map((_, axis) => (axis === 0 ? BLOCK * slots : BLOCK)),
    whole.periodic,
  );
  return { ...memory, size: whole.size, pool: { tiles: tilesOf(whole), capacity } };
}

export function runsPerBlock({ size }: Grid): number {
  return BLOCK ** (size.length - 1);
}

/** The number of the invocation's run, and its place in that run. */
export function runOf(k: KernelBuilder): { run: Int; along: Int } {
  const x = k.invocation(0);
  return {
    run: int.add(int.mul(k.invocation(1), RUNS_PER_ROW), int.shiftRight(x, BLOCK_BITS)),
    along: int.and(x, BLOCK - 1),
  };
}

/** Any position gives a cell that may be read. */
export function pooledCell(k: KernelBuilder, grid: Grid, position: readonly Int[]): Int {
  const { tiles } = grid.pool!;
  const tile = int.add(
    ...position.map((coordinate, axis) =>
      int.mul(int.shiftRight(coordinate, BLOCK_BITS), tiles.strides[axis]!),
    ),
  );
  const slot = k.lookUp(BLOCKS, int.min(tile, tiles.cells - 1));
  return cellInSlot(
    grid,
    slot,
    position.map((coordinate) => int.and(coordinate, BLOCK - 1)),
  );
}

interface PooledPlace {
  readonly position: readonly Int[];
  readonly cell: Int;
}

export function placeOfCell(k: KernelBuilder, grid: Grid, cell: Int): PooledPlace {
  const rowStride = grid.strides[1]!;
  const column = int.rem(cell, rowStride);
  const [slot, along] = [int.shiftRight(column, BLOCK_BITS), int.and(column, BLOCK - 1)];
  return {
    cell,
    position: positionInSlot(k, grid, slot, localPosition(grid, along, int.div(cell, rowStride))),
  };
}

/** For a kernel over every node of every block, in the order of the blocks. */
export function placeOfInvocation(k: KernelBuilder, grid: Grid): PooledPlace {
  const { run, along } = runOf(k);
  const slot = int.add(int.div(run, runsPerBlock(grid)), 1);
  const local = localPosition(grid, along, int.rem(run, runsPerBlock(grid)));
  return { cell: cellInSlot(grid, slot, local), position: positionInSlot(k, grid, slot, local) };
}

function localPosition({ size }: Grid, along: Int, row: Int): Int[] {
  return size.length === 2 ? [along, row] : [along, int.and(row, BLOCK - 1), int.shiftRight(row, BLOCK_BITS)];
}

function cellInSlot({ strides }: Grid, slot: Int, local: readonly Int[]): Int {
  return int.add(
    int.mul(slot, BLOCK),
    ...local.map((offset, axis) => int.mul(offset, strides[axis]!)).reverse(),
  );
}

function positionInSlot(k: KernelBuilder, grid: Grid, slot: Int, local: readonly Int[]): Int[] {
  const first = int.add(grid.pool!.tiles.cells, int.mul(slot, local.length));
  return local.map((offset, axis) =>
    int.add(int.mul(k.loadInt(BLOCKS, int.add(first, axis)), BLOCK), offset),
  );
}
