// Puts triangles on the grid. Any triangle cuts the links that pass through it, so a fin of no thickness blocks the
// flow. A cell is solid if most of the six rays from it along the axes say so, which outvotes a hole.
import {
  createGrid,
  forEachPosition,
  positionOf,
  shifted,
  wrappedCellAt,
  type Grid,
} from '../../lbm/grid.ts';
import type { Lattice, Vector } from '../../lbm/lattice.ts';
import { triple } from '../frame.ts';
import { toWorld, type GridMap } from '../grid-map.ts';
import type { CutLink, Raster } from '../raster.ts';
import type { Stages } from '../stages.ts';
import { forEachCrossing, meshOnGrid, type NodeBox } from './crossings.ts';
import { boundsOfMesh, type Mesh } from './mesh.ts';

/** The nodes round the mesh, numbered as a grid of their own. */
interface Block extends NodeBox {
  readonly nodes: Grid;
}

/** The fractions of a link's first and last crossing, and the corners of their triangles. */
type Crossings = readonly [first: number, last: number, firstCorner?: number, lastCorner?: number];

const VOTES_NEEDED = 4;
/** In cells. As for other shapes, a centre on the surface is solid. */
const SURFACE = 1e-7;

export function* meshRasterStages(world: Mesh, map: GridMap, lattice: Lattice): Stages<Raster> {
  const { grid } = map;
  const mesh = meshOnGrid(world, map.spacing, map.offset);
  const bounds = boundsOfMesh(mesh);
  // Links across a periodic face end one node beyond it.
  const low = triple((axis) => Math.max(Math.ceil(bounds.low[axis]!) - 1, grid.periodic[axis] ? -1 : 0));
  const high = triple((axis) =>
    Math.min(Math.floor(bounds.high[axis]!) + 1, grid.size[axis]! - (grid.periodic[axis] ? 0 : 1)),
  );
  const size = triple((axis) => high[axis]! - low[axis]! + 1);
  if (size.some((count) => count < 1)) return { solidCells: [], links: [] };
  const block: Block = { low, high, nodes: createGrid(size, [false, false, false]) };
  const inside = yield* insideNodes(mesh, block);
  const isInGrid = (position: Vector): boolean =>
    position.every((value, axis) => value >= 0 && value < grid.size[axis]!);

  const solidCells: number[] = [];
  let node = 0;
  forEachPosition(low, shifted(low, size), (position) => {
    if (inside[node++] && isInGrid(position)) solidCells.push(wrappedCellAt(grid, position));
  });

  const links: CutLink[] = [];
  const addLink = (
    start: Vector,
    covered: boolean,
    direction: number,
    crossing = 0.5,
    corner?: number,
  ): void => {
    if (covered && isInGrid(start)) return;
    // A start inside the body lies beyond a periodic face, where the body has been cut off.
    const fraction = covered ? 0.5 : crossing;
    const point = toWorld(map, shifted(start, lattice.velocities[direction]!, fraction));
    links.push({
      cell: wrappedCellAt(grid, start),
      direction,
      fraction,
      point,
      corner: covered ? undefined : corner,
    });
  };
  for (const [direction, c] of lattice.velocities.entries()) {
    if (c.find((entry) => entry !== 0) !== 1) continue;
    yield;
    const crossings = linkCrossings(mesh, block, c);
    const stride = c.reduce((sum, entry, axis) => sum + entry * block.nodes.strides[axis]!, 0);
    const cut = (from: number): void => {
      const start = shifted(positionOf(block.nodes, from), low);
      const end = shifted(start, c);
      if (nodeAt(block, end) < 0 || !(isInGrid(start) || isInGrid(end))) return;
      // Where the vote has closed a hole there is no triangle, and the wall lies half-way.
      const [first, last, firstCorner, lastCorner] = crossings.get(from) ?? [0.5, 0.5];
      addLink(start, inside[from] === 1, direction, first, firstCorner);
      addLink(end, inside[from + stride] === 1, lattice.opposite[direction]!, 1 - last, lastCorner);
    };
    for (const from of crossings.keys()) if (!inside[from] && !inside[from + stride]) cut(from);
    for (let from = 0; from < inside.length; from++)
      if (inside[from] !== (inside[from + stride] ?? inside[from])) cut(from);
    // Across a periodic face, even a link between two nodes inside the body may have a fluid cell at its far end.
    for (let axis = 0; axis < 3; axis++) {
      if (c[axis] === 0) continue;
      for (const layer of [-1, grid.size[axis]! - 1].map((before) => before + Number(c[axis]! < 0))) {
        forEachPosition(low.with(axis, layer), shifted(low, size).with(axis, layer + 1), (position) => {
          const from = nodeAt(block, position);
          if (inside[from] && inside[from + stride]) cut(from);
        });
      }
    }
  }
  return { solidCells, links };
}

/** −1 outside the block. */
function nodeAt({ low, high, nodes }: Block, position: Vector): number {
  let node = 0;
  for (let axis = 0; axis < 3; axis++) {
    if (position[axis]! < low[axis]! || position[axis]! > high[axis]!) return -1;
    node += (position[axis]! - low[axis]!) * nodes.strides[axis]!;
  }
  return node;
}

/** Winding numbers, unlike a count of crossings, keep the overlap of two parts solid. */
function* insideNodes(mesh: Mesh, block: Block): Stages<Uint8Array> {
  const { low, nodes } = block;
  const votes = new Uint8Array(nodes.cells);
  const changes = new Int16Array(nodes.cells);
  for (let axis = 0; axis < 3; axis++) {
    const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
    const [length, stride, width] = [nodes.size[axis]!, nodes.strides[axis]!, nodes.size[i]!];
    const lineStart = (u: number, v: number): number => u * nodes.strides[i]! + v * nodes.strides[j]!;
    const totals = new Int16Array(width * nodes.size[j]!);
    yield;
    changes.fill(0);
    forEachCrossing(mesh, [0, 0, 0].with(axis, 1), block, (u, v, along, winding) => {
      const start = lineStart(u - low[i]!, v - low[j]!);
      const place = along - low[axis]!;
      const next = Math.max(Math.ceil(place - SURFACE), 0);
      totals[u - low[i]! + width * (v - low[j]!)]! += winding;
      if (next >= length) return;
      changes[start + next * stride]! += winding;
      if (next - place <= SURFACE) votes[start + next * stride] = VOTES_NEEDED;
    });
    totals.forEach((total, line) => {
      let node = lineStart(line % width, Math.floor(line / width));
      for (let step = 0, winding = 0; step < length; step++, node += stride) {
        winding += changes[node]!;
        votes[node]! += Number(winding !== 0) + Number(winding !== total);
      }
    });
  }
  for (let node = 0; node < votes.length; node++) votes[node] = Number(votes[node]! >= VOTES_NEEDED);
  return votes;
}

/** For each node whose link along `c` is crossed. */
function linkCrossings(mesh: Mesh, block: Block, c: Vector): Map<number, Crossings> {
  const main = c.indexOf(1);
  const [i, j] = [(main + 1) % 3, (main + 2) % 3];
  const crossings = new Map<number, Crossings>();
  const position = [0, 0, 0];
  forEachCrossing(mesh, c, block, (u, v, along, _winding, corner) => {
    // A crossing on a node belongs to the links on both sides of it.
    for (
      let step = Math.ceil(along - SURFACE) - 1;
      step <= along + SURFACE && step <= block.high[main]!;
      step++
    ) {
      if (step < block.low[main]! - 2) return;
      position[main] = step;
      position[i] = u + c[i]! * step;
      position[j] = v + c[j]! * step;
      const node = nodeAt(block, position);
      if (node < 0) continue;
      const fraction = Math.min(Math.max(along - step, 0), 1);
      const [first, last, firstCorner, lastCorner] = crossings.get(node) ?? [1, 0];
      crossings.set(node, [
        Math.min(first, fraction),
        Math.max(last, fraction),
        fraction <= first ? corner : firstCorner,
        fraction >= last ? corner : lastCorner,
      ]);
    }
  });
  return crossings;
}
