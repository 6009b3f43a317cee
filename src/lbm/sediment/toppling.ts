// Toppling is Eddylab's extension: Morrison and Leder (2018) name it only as future work. Sand with nothing under it
// falls, and the top cell of a column moves to a much lower one. Each pass works on pairs that share no cell.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { all, any, not, type Bool } from '../../kernel/logic.ts';
import { directionOf, range } from '../lattice.ts';
import { Site, type Layout } from '../site.ts';
import { bare, isInReach, isLoose, setGround, type BedModel } from './cells.ts';
import { suspendedAt } from './state.ts';

/** For each column, the row of its lowest open cell. */
export const HEIGHTS: BufferRef = { name: 'heights', type: 'u32' };

/** Columns `apart` may differ by `drop`. Together they hold a slope of 2/3, or 33.7°. */
const SLOPES = [
  { apart: 1, drop: 1 },
  { apart: 3, drop: 2 },
] as const;

/** The CPU has no loops inside a kernel, so a column is climbed in turns. */
const ROWS_A_TURN = 16;

/** A column is named by a position, whose y is ignored. */
type Column = readonly Int[];

/** Its list is all the columns. */
function columnKernel(
  name: string,
  { grid }: Layout,
  turns: number,
  build: (k: KernelBuilder, column: Column, turn: Int) => void,
): Kernel {
  return {
    name,
    domain: { kind: 'list' },
    turns,
    build(k) {
      const column = [int.rem(k.invocation(), grid.size[0]!), 0, int.div(k.invocation(), grid.size[0]!)];
      build(k, column.slice(0, grid.size.length), k.intParameter('turn'));
    },
  };
}

function heightSlot({ grid }: Layout, [x = 0, , z = 0]: Column): Int {
  return int.add(x, int.mul(z, grid.size[0]!));
}

/** With the links that it has without sand. Rows past either end stand for the top one. */
function cellOf(k: KernelBuilder, layout: Layout, column: Column, row: Int): Site {
  const { size, strides } = layout.grid;
  const position = column.with(1, int.min(row, size[1]! - 1));
  const cell = int.add(...position.map((coordinate, axis) => int.mul(coordinate, strides[axis]!)));
  return bare(Site.ofPlace(k, layout, { position, cell }, 0));
}

function isOpen(site: Site): Bool {
  return not(any(site.isSolid, isLoose(site)));
}

function linkAlong({ lattice }: Layout, axis: number, sign: number): number {
  return directionOf(
    lattice,
    range(lattice.dimension).map((other) => (other === axis ? sign : 0)),
  );
}

/** The cell that is left takes the suspension of the one that is filled. */
function moveSand(from: Site, to: Site, bed: BedModel, condition: Bool, then?: () => void): void {
  from.k.when(all(condition, isLoose(from), isOpen(to), isInReach(to, bed)), () => {
    const displaced = suspendedAt(to);
    setGround(from, 'open', displaced);
    setGround(
      to,
      'loose',
      displaced.map(() => 0),
    );
    then?.();
  });
}

function fall(layout: Layout, bed: BedModel): Kernel {
  const { size } = layout.grid;
  return {
    name: 'Let unsupported sand fall',
    domain: { kind: 'grid', size: size.with(1, Math.floor(size[1]! / 2)) },
    turns: 2,
    build(k) {
      const column = size.map((_, axis) => k.invocation(axis));
      const row = int.add(int.mul(k.invocation(1), 2), k.intParameter('turn'));
      const [lower, upper] = [cellOf(k, layout, column, row), cellOf(k, layout, column, int.add(row, 1))];
      moveSand(upper, lower, bed, not(lower.isCut(linkAlong(layout, 1, 1))));
    },
  };
}

function measureHeights(layout: Layout): Kernel {
  const rows = layout.grid.size[1]!;
  return columnKernel(
    'Find the heights of the columns',
    layout,
    Math.ceil(rows / ROWS_A_TURN),
    (k, column, turn) => {
      const first = int.mul(turn, ROWS_A_TURN);
      const reached = int.select(int.equal(turn, 0), 0, k.loadInt(HEIGHTS, heightSlot(layout, column)));
      k.when(int.equal(reached, first), () => {
        const height = range(ROWS_A_TURN).reduce<Int>((below, offset) => {
          const row = int.add(first, offset);
          const isFull = all(int.equal(below, row), not(isOpen(cellOf(k, layout, column, row))));
          return int.select(isFull, int.add(row, 1), below);
        }, reached);
        k.storeInt(HEIGHTS, heightSlot(layout, column), int.min(height, rows));
      });
    },
  );
}

/** Pairs start in every other run of `apart` columns, then in the runs between, and last across a periodic seam. */
function topple(
  layout: Layout,
  bed: BedModel,
  axis: number,
  { apart, drop }: (typeof SLOPES)[number],
): Kernel {
  const count = layout.grid.size[axis]!;
  const wraps = layout.grid.periodic[axis]! && count >= 2 * apart;
  return columnKernel('Topple steep slopes', layout, wraps ? 3 : 2, (k, first, turn) => {
    const place = first[axis]!;
    const ownTurn = int.select(int.less(int.add(place, apart), count), int.and(int.div(place, apart), 1), 2);
    k.when(int.equal(turn, ownTurn), () => {
      const columns = range(apart + 1).map((step) => first.with(axis, int.rem(int.add(place, step), count)));
      const heights = [first, columns[apart]!].map((column) =>
        k.loadInt(HEIGHTS, heightSlot(layout, column)),
      );
      [columns, columns.toReversed()].forEach((path, end) => {
        const [high, low] = [heights[end]!, heights[1 - end]!];
        k.when(int.less(int.add(low, drop), high), () => {
          const way = path.slice(0, -1).map((column) => cellOf(k, layout, column, int.sub(high, 1)));
          const isWalledOff = any(
            ...way.map((site) => site.isCut(linkAlong(layout, axis, end === 0 ? 1 : -1))),
          );
          moveSand(way[0]!, cellOf(k, layout, path[apart]!, low), bed, not(isWalledOff), () => {
            k.storeInt(HEIGHTS, heightSlot(layout, path[0]!), int.sub(high, 1));
            k.storeInt(HEIGHTS, heightSlot(layout, path[apart]!), int.add(low, 1));
          });
        });
      });
    });
  });
}

export function topplingSweep(layout: Layout, bed: BedModel): Kernel[] {
  const level = range(layout.lattice.dimension).filter((axis) => axis !== 1);
  return [
    fall(layout, bed),
    measureHeights(layout),
    ...SLOPES.flatMap((slope) => level.map((axis) => topple(layout, bed, axis, slope))),
  ];
}
