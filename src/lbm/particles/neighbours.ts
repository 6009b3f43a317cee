// Cell lists. The order within a bin depends on the threads, so each particle sorts the neighbours that it finds.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { all } from '../../kernel/logic.ts';
import { add, clamp, dot, floor, less, mul } from '../../kernel/real.ts';
import { createGrid, type Grid } from '../grid.ts';
import { combinations } from '../lattice.ts';
import { cellOf, isInside, Particle, particleKernel } from './pool.ts';
import { plus, type Reals } from './vectors.ts';

export const BIN_COUNTS: BufferRef = { name: 'binCounts', type: 'u32' };
export const BIN_MEMBERS: BufferRef = { name: 'binMembers', type: 'u32' };
/** For each particle: how many it may touch in this step, and then their numbers in rising order. */
export const NEIGHBOURS: BufferRef = { name: 'neighbours', type: 'u32' };

/** The particles that exist, bin by bin, and how many they are. Passes over the grid take them so, which suits the cache. */
export const QUEUE: BufferRef = { name: 'queue', type: 'u32' };
export const QUEUE_LENGTH: BufferRef = { name: 'queueLength', type: 'u32' };

/** In cells: how much nearer two particles may come within a step. */
const SKIN = 1;

export interface Bins {
  readonly grid: Grid;
  /** Bins per cell, along each axis. */
  readonly scale: readonly number[];
  /** More centres than fit into one bin, however they are packed. */
  readonly room: number;
}

/** `side` is a whole number of cells that is more than the diameter. A particle is binned by its cell alone. */
export function binsFor({ size, periodic }: Grid, side: number): Bins {
  const counts = size.map((cells) => Math.max(Math.floor(cells / (side + SKIN + 1)), 1));
  // Those at an open face also hold the particles beyond it.
  const room = size.reduce((product, cells, axis) => product * (cells / counts[axis]! / (side - 1) + 1.5), 1);
  return {
    grid: createGrid(counts, periodic),
    scale: counts.map((count, axis) => count / size[axis]!),
    room: Math.ceil(room),
  };
}

/** With its count. Twice as many as can touch, since the skin and the overlap let in more. */
export function neighbourWidth(dimension: number): number {
  return dimension === 2 ? 16 : 32;
}

function placeAmong({ grid, scale }: Bins, cell: Reals): Reals {
  return cell.map((whole, axis) => clamp(floor(mul(add(whole, 0.5), scale[axis]!)), 0, grid.size[axis]! - 1));
}

export function binOf(bins: Bins, cell: Reals): Int {
  return cellOf(bins.grid, placeAmong(bins, cell));
}

export function putInBin(k: KernelBuilder, { room }: Bins, bin: Int, rank: Int, particle: Int): void {
  k.when(int.less(rank, room), () => k.storeInt(BIN_MEMBERS, int.add(int.mul(bin, room), rank), particle));
}

export function fillBins(grid: Grid, bins: Bins): Kernel {
  return particleKernel('Sort particles into bins', grid, ({ cell }, k) => {
    const bin = binOf(bins, cell);
    putInBin(k, bins, bin, k.takeNumber(BIN_COUNTS, bin), k.invocation());
  });
}

/** Over the bins. The order depends on the threads, and no result depends on the order. */
export function queueParticles({ room }: Bins): Kernel {
  return {
    name: 'Queue particles by bin',
    domain: { kind: 'list' },
    build: (k) =>
      k.loop(int.min(k.loadInt(BIN_COUNTS, k.invocation()), room), (rank) => {
        const particle = k.loadInt(BIN_MEMBERS, int.add(int.mul(k.invocation(), room), rank));
        k.storeInt(QUEUE, k.takeNumber(QUEUE_LENGTH, 0), particle);
      }),
  };
}

/** Visits each particle whose surface is within the skin of one at this place, in no fixed order. */
export function forEachNear(
  k: KernelBuilder,
  grid: Grid,
  bins: Bins,
  place: Pick<Particle, 'cell' | 'offset'>,
  visit: (other: Int) => void,
): void {
  const { size, periodic } = bins.grid;
  const reach = add(mul(2, k.parameter('radius')), SKIN);
  // Round a short periodic axis, two steps would lead to the same bin.
  const steps = combinations([0, 1, -1], size.length).filter((step) =>
    step.every((along, axis) => !periodic[axis] || [0, 1, -1].indexOf(along) < size[axis]!),
  );
  for (const step of steps) {
    const position = plus(placeAmong(bins, place.cell), step);
    const bin = cellOf(bins.grid, position);
    const count = int.select(
      isInside(bins.grid, position),
      int.min(k.loadInt(BIN_COUNTS, bin), bins.room),
      0,
    );
    k.loop(count, (rank) => {
      const other = k.loadInt(BIN_MEMBERS, int.add(int.mul(bin, bins.room), rank));
      const apart = new Particle(k, grid, other).from(place);
      k.when(less(dot(apart, apart), mul(reach, reach)), () => visit(other));
    });
  }
}

export function listNeighbours(grid: Grid, bins: Bins): Kernel {
  const width = neighbourWidth(grid.size.length);
  return particleKernel('List neighbours', grid, (particle, k) => {
    const first = int.mul(k.invocation(), width);
    k.storeInt(NEIGHBOURS, first, 0);
    forEachNear(k, grid, bins, particle, (other) => {
      const count = k.loadInt(NEIGHBOURS, first);
      k.when(all(int.notEqual(other, k.invocation()), int.less(count, width - 1)), () => {
        const last = int.add(first, count, 1);
        k.storeInt(NEIGHBOURS, first, int.add(count, 1));
        k.storeInt(NEIGHBOURS, last, other);
        k.loop(count, (turn) => {
          const slot = int.sub(last, turn);
          const earlier = k.loadInt(NEIGHBOURS, int.sub(slot, 1));
          k.when(int.less(other, earlier), () => {
            k.storeInt(NEIGHBOURS, slot, earlier);
            k.storeInt(NEIGHBOURS, int.sub(slot, 1), other);
          });
        });
      });
    });
  });
}

export function forEachNeighbour(k: KernelBuilder, dimension: number, visit: (other: Int) => void): void {
  const first = int.mul(k.invocation(), neighbourWidth(dimension));
  k.loop(k.loadInt(NEIGHBOURS, first), (rank) => visit(k.loadInt(NEIGHBOURS, int.add(first, rank, 1))));
}
