// The lines that show a mesh's blocks.
import type { Point } from '../geometry/shape.ts';
import { combinations, range, type Vector } from '../lbm/lattice.ts';
import { BLOCK } from '../lbm/pool.ts';
import type { LevelSummary, MeshSummary } from '../simulation/refinement/mesh-summary.ts';

export type Segment = readonly [from: Point, to: Point];

export interface BlockLines {
  /** Where a level ends: its outline in a plane, and its creases in space. */
  readonly rims: readonly Segment[];
  /** Between two blocks of one level. Space has none, as they would hide the flow. */
  readonly seams: readonly Segment[];
}

export interface Cut {
  readonly axis: number;
  readonly at: number;
}

/** The opacity of a seam. */
export const SEAM_SHADE = 0.22;

/** Of all levels. With a cut through a 3D mesh, those in its plane. */
export function blockLines({ levels, extent }: MeshSummary, cut?: Cut): BlockLines {
  const each = levels.slice(1).map((level) => linesOf(level, extent, cut));
  return { rims: each.flatMap(({ rims }) => rims), seams: each.flatMap(({ seams }) => seams) };
}

function linesOf({ corners, spacing }: LevelSummary, extent: Point, cut?: Cut): BlockLines {
  const side = BLOCK * spacing;
  const counts = extent.map((length) => Math.ceil(length / side - 1e-6));
  // A face that ends a tile has blocks of its own, which hold no cell.
  const tiles = range(corners.length / extent.length)
    .map((block) => extent.map((_, axis) => Math.round(corners[block * extent.length + axis]! / side)))
    .filter((tile) => tile.every((place, axis) => place < counts[axis]!))
    .filter((tile) => !cut || tile[cut.axis] === Math.min(Math.floor(cut.at / side), counts[cut.axis]! - 1));
  const axes = range(extent.length).filter((axis) => axis !== cut?.axis);
  const inWorld = (corner: Vector): Point =>
    corner.map((place, axis) => (axis === cut?.axis ? cut.at : Math.min(place * side, extent[axis]!)));

  const lines = { rims: [] as Segment[], seams: [] as Segment[] };
  for (const along of axes) {
    const across = axes.filter((axis) => axis !== along);
    const edges = edgesOf(tiles, along, across, counts);
    const kindAt = (key: number): keyof BlockLines | undefined =>
      kindOf(edges.get(key)?.touching, across.length);
    for (const [key, { start }] of edges) {
      const kind = kindAt(key);
      if (!kind || kindAt(key - 1) === kind) continue;
      let length = 1;
      while (kindAt(key + length) === kind) length++;
      lines[kind].push([inWorld(start), inWorld(start.with(along, start[along]! + length))]);
    }
  }
  return lines;
}

/** The tiles' edges along an axis, each with a bit for each tile that touches it. Edges that continue one another have consecutive keys. */
function edgesOf(
  tiles: readonly Vector[],
  along: number,
  across: readonly number[],
  counts: Vector,
): Map<number, { start: Vector; touching: number }> {
  const edges = new Map<number, { start: Vector; touching: number }>();
  combinations([0, 1], across.length).forEach((offset, bit) => {
    for (const tile of tiles) {
      const start = tile.map((place, axis) => place + (offset[across.indexOf(axis)] ?? 0));
      const key = [...across, along].reduce((sum, axis) => sum * (counts[axis]! + 1) + start[axis]!, 0);
      edges.set(key, { start, touching: (edges.get(key)?.touching ?? 0) | (1 << bit) });
    }
  });
  return edges;
}

/** In space, the edges in a flat side of a level, or inside it. */
const UNCREASED = [0b0011, 0b1100, 0b0101, 0b1010, 0b1111];

function kindOf(touching: number | undefined, axesAcross: number): keyof BlockLines | undefined {
  if (!touching) return undefined;
  if (axesAcross === 1) return touching === 0b11 ? 'seams' : 'rims';
  return UNCREASED.includes(touching) ? undefined : 'rims';
}
