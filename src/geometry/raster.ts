// Finds the cells that a body covers and where its surface cuts the links. Links are traced through the distance
// field, not inferred from solid cells, so a plate thinner than a cell still cuts them.
import { boxesMeet, boxHolds, type CellBox } from '../lbm/cell-box.ts';
import { cellAt, forEachPosition, shifted, wrappedCellAt } from '../lbm/grid.ts';
import type { Lattice, Vector } from '../lbm/lattice.ts';
import { changedRegion } from './changed-region.ts';
import { distanceToSolid, type DistanceField } from './distance.ts';
import { toGrid, toWorld, type GridMap } from './grid-map.ts';
import { placedMesh } from './mesh/placed.ts';
import { meshRasterStages } from './mesh/raster.ts';
import { distanceBetween } from './outline.ts';
import type { Point, Solid } from './shape.ts';
import { atOnce, type Stages } from './stages.ts';

export interface CutLink {
  readonly cell: number;
  readonly direction: number;
  /** Where the surface is, from 0 at the cell to 1 at its neighbour. */
  readonly fraction: number;
  /** That place in the world. */
  readonly point: Point;
  /** On a mesh: where the triangle that is met starts among the indices. */
  readonly corner?: number;
}

export interface Raster {
  readonly solidCells: readonly number[];
  /** May list a link twice, and links of cells that the body covers. */
  readonly links: readonly CutLink[];
}

/** In cells. A centre on the surface is solid, whichever way round-off goes. */
const SURFACE = 1e-7;
const FIRST_SMALL_STEP = 1e-4;
const LEAF_SIDE = 4;
const BOXES_A_STAGE = 16;
/** In cells. A change of the surface that is further from a cell cannot alter how its links are traced. */
const REACH = 6;

/** A body ends at the faces of the domain, periodic ones included. */
export function rasterise(solid: Solid, map: GridMap, lattice: Lattice): Raster {
  return atOnce(rasterStages(solid, map, lattice));
}

/** With the raster of an `earlier` form of the solid, only what has changed may need tracing. */
export function* rasterStages(
  solid: Solid,
  map: GridMap,
  lattice: Lattice,
  earlier?: { readonly solid: Solid; readonly raster: Raster },
): Stages<Raster> {
  if (solid.shape.kind === 'mesh') return yield* meshRasterStages(placedMesh(solid.shape), map, lattice);
  const box = earlier && changedBox(earlier.solid, solid, map);
  if (!box) return yield* traced(solid, map, lattice);
  // A cell's links are also found from its neighbours.
  const around = { low: box.low.map((start) => start - 1), high: box.high.map((end) => end + 1) };
  const [old, fresh] = [earlier.raster, yield* traced(solid, map, lattice, around)];
  const isInBox = (cell: number): boolean => boxHolds(map.grid, box, cell);
  return {
    solidCells: old.solidCells.filter((cell) => !isInBox(cell)).concat(fresh.solidCells.filter(isInBox)),
    links: old.links
      .filter(({ cell }) => !isInBox(cell))
      .concat(fresh.links.filter(({ cell }) => isInBox(cell))),
  };
}

/** Undefined too where the change reaches a periodic seam, and so the far side of the grid. */
function changedBox(before: Solid, after: Solid, map: GridMap): CellBox | undefined {
  const region = changedRegion(before, after);
  if (!region) return undefined;
  const { size, periodic } = map.grid;
  const low = toGrid(map, region.low).map((start) => Math.floor(start) - REACH);
  const high = toGrid(map, region.high).map((end) => Math.ceil(end) + REACH);
  if (low.some((start, axis) => periodic[axis] && (start < 1 || high[axis]! >= size[axis]!)))
    return undefined;
  return { low: size.map((_, axis) => low[axis] ?? 0), high: size.map((n, axis) => high[axis] ?? n) };
}

function* traced(solid: Solid, map: GridMap, lattice: Lattice, within?: CellBox): Stages<Raster> {
  const { grid, spacing, offset } = map;
  const longestLink = Math.sqrt(lattice.dimension);
  const solidCells: number[] = [];
  const links: CutLink[] = [];

  const linkLengths = lattice.velocities.map((c) => Math.hypot(...c));
  // One array serves every probe of the field: there are hundreds for each cell on the surface.
  const probe = grid.size.map(() => 0.5);
  /** Signed distance in cells, at a grid position or a fraction of the way along a link from it. */
  function gap(field: DistanceField, position: Vector, direction = 0, fraction = 0): number {
    const c = lattice.velocities[direction]!;
    for (let axis = 0; axis < probe.length; axis++)
      probe[axis] = (position[axis]! + fraction * c[axis]! + offset) * spacing;
    return field.at(probe) / spacing - SURFACE;
  }
  const isBeyondFace = (position: Vector): boolean =>
    position.some((value, axis) => value < 0 || value >= grid.size[axis]!);

  /** A start inside the body lies beyond a periodic face, where the body has been cut off. */
  function trace(field: DistanceField, start: Vector, direction: number): number | undefined {
    if (gap(field, start) <= 0) return 0.5;
    return firstCrossing((fraction) => gap(field, start, direction, fraction), linkLengths[direction]!);
  }

  function addLink(start: Vector, direction: number, fraction: number): void {
    const point = toWorld(map, shifted(start, lattice.velocities[direction]!, fraction));
    links.push({ cell: wrappedCellAt(grid, start), direction, fraction, point });
  }

  function visitCell(field: DistanceField, position: Vector, distance: number): void {
    const covered = distance <= 0;
    if (covered) solidCells.push(cellAt(grid, position));
    const onSeam = position.some(
      (value, axis) => grid.periodic[axis] && (value === 0 || value === grid.size[axis]! - 1),
    );
    if (covered ? !onSeam : distance > longestLink) return;
    for (let direction = 1; direction < lattice.velocities.length; direction++) {
      const end = shifted(position, lattice.velocities[direction]!);
      if (wrappedCellAt(grid, end) < 0 || (covered && !isBeyondFace(end))) continue;
      const fraction = covered ? 0.5 : trace(field, position, direction);
      if (fraction === undefined) continue;
      if (!covered) addLink(position, direction, fraction);
      // Cutting the far end here too keeps the mask symmetric where a link only grazes the surface.
      const back = lattice.opposite[direction]!;
      if (isBeyondFace(end) || gap(field, end) > 0)
        addLink(end, back, trace(field, end, back) ?? 1 - fraction);
    }
  }

  const waiting = [{ outer: distanceToSolid(solid), low: grid.size.map(() => 0) as Vector, high: grid.size }];
  function visitBox({ outer, low, high }: (typeof waiting)[number]): void {
    if (within && !boxesMeet(within, { low, high })) return;
    const middle = low.map((start, axis) => (start + high[axis]! - 1) / 2);
    const radius = distanceBetween(middle, low) + longestLink;
    const distance = gap(outer, middle);
    if (distance > radius) return;
    const field = outer.near(toWorld(map, middle), radius * spacing);
    if (distance < -radius) return forEachPosition(low, high, (position) => visitCell(field, position, -1));
    const sides = low.map((start, axis) => high[axis]! - start);
    const axis = sides.indexOf(Math.max(...sides));
    if (sides[axis]! <= LEAF_SIDE) {
      return forEachPosition(low, high, (position) => visitCell(field, position, gap(field, position)));
    }
    const cut = low[axis]! + (sides[axis]! >> 1);
    waiting.push(
      { outer: field, low: low.with(axis, cut), high },
      { outer: field, low, high: high.with(axis, cut) },
    );
  }

  for (let visits = 1; waiting.length > 0; visits++) {
    visitBox(waiting.pop()!);
    if (visits % BOXES_A_STAGE === 0) yield;
  }
  return { solidCells, links };
}

/** Steps along a link by the distance to the surface, which cannot skip anything, and then bisects the last step. */
function firstCrossing(gapAt: (fraction: number) => number, length: number): number | undefined {
  let [outside, gap, smallStep] = [0, gapAt(0), FIRST_SMALL_STEP];
  while (outside < 1) {
    // Small steps grow, or a link that runs along the surface would take thousands.
    if (gap < smallStep) [gap, smallStep] = [smallStep, 1.3 * smallStep];
    let inside = Math.min(outside + gap / length, 1);
    gap = gapAt(inside);
    if (gap <= 0) {
      // A gap of about zero is a link that ends on the surface or meets it head on.
      while (inside - outside > 1e-6 && gap < -10 * SURFACE) {
        const middle = (outside + inside) / 2;
        const middleGap = gapAt(middle);
        if (middleGap <= 0) [inside, gap] = [middle, middleGap];
        else outside = middle;
      }
      return inside;
    }
    outside = inside;
  }
  return undefined;
}
