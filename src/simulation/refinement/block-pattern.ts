// What each node of a block is, which depends only on which of the 3^d tiles around it have blocks. A coarse cell is
// refined if it and all its neighbours lie in such tiles, so a fine region always ends on a line of coarse nodes.
// Beyond a face counts as the nearest cell inside.
import { forEachPosition } from '../../lbm/grid.ts';
import { combinations, range, type Vector } from '../../lbm/lattice.ts';
import { BLOCK } from '../../lbm/pool.ts';
import { interpolationStencil, LINEAR, MIDPOINT_RULES } from '../../lbm/refinement/interpolation.ts';

/** Coarse cells along a tile. */
export const TILE = BLOCK / 2;

/** Bits. The first three say where a node lies on its own level, and the others how it lies to the next finer one. */
export const ROLE = {
  outside: 1,
  /** On the edge, or next to a node that is. */
  rim: 2,
  /** Interpolated from the coarser level. */
  edge: 4,
  /** One cell inside the finer level, and filled from it. */
  overlap: 8,
  /** Deeper inside it, and never stepped. */
  covered: 16,
  /** Solid, or with a cut link or a periodic seam beside it: a run cannot step it. */
  special: 32,
} as const;

export interface Surroundings {
  /** A bit for each tile of `combinations([-1, 0, 1])`. */
  readonly tiles: number;
  /** Along each axis, in coarse cells from the block's corner, and within the neighbouring tiles. */
  readonly firstCell: Vector;
  readonly lastCell: Vector;
  readonly isLinear: boolean;
}

export interface EdgeNode {
  /** Its number in the block, with x running fastest. */
  readonly node: number;
  /** Numbers among the pattern's `senders`. */
  readonly senders: readonly number[];
  readonly weights: readonly number[];
}

/** Positions have three coordinates, even in 2D, and count coarse nodes from the block's corner. */
export interface BlockPattern {
  readonly roles: Uint8Array;
  readonly edge: readonly EdgeNode[];
  readonly senders: readonly Vector[];
  readonly overlap: readonly Vector[];
  readonly covered: readonly Vector[];
  readonly refinedCells: number;
}

/** For each axis, and each first and last of the three tiles along it, the bits of the tiles between. */
function slabsOf(dimension: number): number[][][] {
  const tiles = combinations([0, 1, 2], dimension);
  return range(dimension).map((axis) =>
    range(3).map((first) =>
      range(3).map((last) =>
        tiles.reduce(
          (bits, tile, bit) => (tile[axis]! >= first && tile[axis]! <= last ? bits | (1 << bit) : bits),
          0,
        ),
      ),
    ),
  );
}

const SLABS = [2, 3].map(slabsOf);

export function blockPattern({ tiles, firstCell, lastCell, isLinear }: Surroundings): BlockPattern {
  const dimension = firstCell.length;
  const cube = (side: number, visit: (position: Vector) => void): void =>
    forEachPosition(
      firstCell.map(() => 0),
      firstCell.map(() => side),
      visit,
    );
  const inSpace = ([x = 0, y = 0, z = 0]: Vector): Vector => [x, y, z];

  /** Whether all cells from `low` to `high` of each coordinate are refined. */
  function areRefined(position: Vector, low: (n: number, axis: number) => number, high = low): boolean {
    let needed = -1;
    for (let axis = 0; axis < dimension; axis++) {
      const inside = (cell: number): number => Math.min(Math.max(cell, firstCell[axis]!), lastCell[axis]!);
      const tileBeside = (cell: number, step: number): number =>
        Math.floor(inside(inside(cell) + step) / TILE) + 1;
      const n = position[axis]!;
      needed &= SLABS[dimension - 2]![axis]![tileBeside(low(n, axis), -1)]![tileBeside(high(n, axis), 1)]!;
    }
    return (tiles & needed) === needed;
  }
  const isInDomain = (position: Vector, nodesPerCell: number): boolean =>
    position.every(
      (n, axis) => n >= nodesPerCell * firstCell[axis]! && n <= nodesPerCell * (lastCell[axis]! + 1),
    );
  /** Of a coarse node: all the cells within `reach` are refined. */
  const isWithin = (node: Vector, reach: number): boolean =>
    areRefined(
      node,
      (n) => n - reach,
      (n) => n + reach - 1,
    );

  const roles = new Uint8Array(BLOCK ** dimension);
  const edge: EdgeNode[] = [];
  const senders = new Map<string, { number: number; position: Vector }>();
  const senderAt = (position: Vector): number => {
    const sender = senders.get(position.join()) ?? { number: senders.size, position: inSpace(position) };
    senders.set(position.join(), sender);
    return sender.number;
  };
  const sides = combinations([0, 1], dimension);
  let node = 0;
  cube(BLOCK, (position) => {
    if (!isInDomain(position, 2)) roles[node] = ROLE.outside;
    else if (
      areRefined(
        position,
        (n) => (n - 2) >> 1,
        (n) => (n + 1) >> 1,
      )
    )
      roles[node] = 0;
    else if (
      areRefined(
        position,
        (n) => (n - 1) >> 1,
        (n) => n >> 1,
      )
    )
      roles[node] = ROLE.rim;
    else if (!sides.some((side) => areRefined(position, (n, axis) => (n - side[axis]!) >> 1)))
      roles[node] = ROLE.outside;
    else {
      roles[node] = ROLE.rim | ROLE.edge;
      const rules = isLinear ? [LINEAR] : MIDPOINT_RULES;
      const points = interpolationStencil(
        position,
        rules,
        (coarse) => isInDomain(coarse, 1) && !isWithin(coarse, 1),
      );
      edge.push({
        node,
        senders: points.map((point) => senderAt(point.position)),
        weights: points.map(({ weight }) => weight),
      });
    }
    node++;
  });

  const [overlap, covered]: [Vector[], Vector[]] = [[], []];
  let refinedCells = 0;
  cube(TILE, (position) => {
    if (isInDomain(position, 1) && isWithin(position, 1))
      (isWithin(position, 2) ? covered : overlap).push(inSpace(position));
    if (position.every((cell, axis) => cell <= lastCell[axis]!) && areRefined(position, (cell) => cell))
      refinedCells++;
  });
  return {
    roles,
    edge,
    senders: [...senders.values()].map(({ position }) => position),
    overlap,
    covered,
    refinedCells,
  };
}
