// The nearest wall of every node, by passing the place of that wall from neighbour to neighbour (Danielsson 1980).
// A finer level starts from what the level above has found, since its nearest wall may lie outside it.
import { isCut, isSolid } from '../../lbm/link-mask.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Level } from '../field-values.ts';
import { gridKey } from '../plan.ts';
import { LevelLayout } from '../refinement/level-layout.ts';
import { nodesOf } from './kept-planes.ts';
import { wallPointsOf } from './wall-points.ts';
import { RecentCache } from '../recent-cache.ts';

export interface WallMap {
  /** Those beside a wall. All levels' are numbered together, and this level's start at `firstWall`. */
  readonly cells: Uint32Array;
  readonly firstWall: number;
  /** For each node, packed: the number of the nearest, and the distance in the level's cells, or −1 if there is none. */
  readonly nearest: Uint32Array;
  readonly distance: Float32Array;
}

/** What is known of each cell of a level. */
interface Search {
  readonly layout: LevelLayout;
  readonly wall: Int32Array;
  /** Three to a cell: from its node to that wall. */
  readonly way: Float32Array;
  readonly square: Float32Array;
}

/** Most edits move no wall. */
const uniformMaps = new RecentCache<Scenario['bodies'], { readonly key: string; readonly maps: WallMap[] }>();

export function wallMapsOf(levels: readonly Level[]): WallMap[] {
  const { plan } = levels[0]!;
  if (levels.length > 1) return searchLevels(levels);
  const { bodies, faces, domain } = plan.scenario;
  const key = JSON.stringify([gridKey(plan), domain, faces]);
  if (uniformMaps.get(bodies)?.key !== key) uniformMaps.set(bodies, { key, maps: searchLevels(levels) });
  return uniformMaps.get(bodies)!.maps;
}

function searchLevels(levels: readonly Level[]): WallMap[] {
  let above: Search | undefined;
  let walls = 0;
  return levels.map((level) => {
    const layout = level.layout ?? new LevelLayout(level.store.grid, level.store.mask);
    const [points, firstWall] = [wallPointsOf(level.plan, layout), walls];
    const { cells } = layout.grid;
    const search = {
      layout,
      wall: new Int32Array(cells).fill(-1),
      way: new Float32Array(3 * cells),
      square: new Float32Array(cells).fill(Infinity),
    };
    if (above) inherit(search, above);
    for (const { cell, position, foot } of points) {
      const [x = 0, y = 0, z = 0] = foot.map((value, axis) => value - position[axis]!);
      // A link across a periodic face has its foot on the other side of the domain.
      const near = (way: number, axis: number): number => {
        const period = layout.grid.size[axis] ?? 1;
        return layout.grid.periodic[axis] ? way - period * Math.round(way / period) : way;
      };
      search.square[cell] = Infinity;
      offer(search, cell, walls++, near(x, 0), near(y, 1), near(z, 2));
    }
    spread(search, level);
    above = search;
    const [nearest, distance] = [new Uint32Array(nodesOf(level)), new Float32Array(nodesOf(level)).fill(-1)];
    layout.forEachRun((first, _x, _y, _z, length, packed) => {
      for (let along = 0; along < length; along++) {
        if (search.wall[first + along]! < 0) continue;
        nearest[packed + along] = search.wall[first + along]!;
        distance[packed + along] = Math.sqrt(search.square[first + along]!);
      }
    });
    return { cells: Uint32Array.from(points, ({ cell }) => cell), firstWall, nearest, distance };
  });
}

/** Gains smaller than this share are round-off, and would keep the search going. */
const LEAST_GAIN = 1 - 1e-4;

function offer(
  { wall, way, square }: Search,
  cell: number,
  which: number,
  x: number,
  y: number,
  z: number,
): boolean {
  const offered = x * x + y * y + z * z;
  if (!(offered < LEAST_GAIN * square[cell]!)) return false;
  square[cell] = offered;
  wall[cell] = which;
  way[3 * cell] = x;
  way[3 * cell + 1] = y;
  way[3 * cell + 2] = z;
  return true;
}

function inherit(search: Search, { layout, wall, way }: Search): void {
  search.layout.forEachRun((first, start, y, z, length) => {
    for (let x = start; x < start + length; x++) {
      const cell = first + x - start;
      const parent = isSolid(search.layout.mask, cell) ? -1 : layout.cellAt(x >> 1, y >> 1, z >> 1);
      if (parent < 0 || wall[parent]! < 0) continue;
      const at = 3 * parent;
      offer(
        search,
        cell,
        wall[parent]!,
        2 * way[at]! - (x & 1),
        2 * way[at + 1]! - (y & 1),
        2 * way[at + 2]! - (z & 1),
      );
    }
  });
}

/** Goes along open links only, so the two sides of a thin plate each keep their own wall. */
function spread(search: Search, { store: { lattice } }: Level): void {
  const { layout, wall, way } = search;
  const steps = lattice.velocities.flatMap(([x = 0, y = 0, z = 0], direction) =>
    Math.hypot(x, y, z) === 1 ? [{ x, y, z, direction }] : [],
  );
  const isQueued = new Uint8Array(wall.length);
  // Four numbers an entry: the cell and its position.
  let front: number[] = [];
  layout.forEachRun((first, x, y, z, length) => {
    for (let along = 0; along < length; along++)
      if (wall[first + along]! >= 0) front.push(first + along, x + along, y, z);
  });
  const [nx = 1, ny = 1, nz = 1] = layout.grid.size;
  while (front.length > 0) {
    const next: number[] = [];
    for (let entry = 0; entry < front.length; entry += 4) {
      const cell = front[entry]!;
      isQueued[cell] = 0;
      for (const step of steps) {
        if (isCut(layout.mask, cell, step.direction)) continue;
        const x = (front[entry + 1]! + step.x + nx) % nx;
        const y = (front[entry + 2]! + step.y + ny) % ny;
        const z = (front[entry + 3]! + step.z + nz) % nz;
        const other = layout.cellAt(x, y, z);
        if (other < 0 || isSolid(layout.mask, other)) continue;
        const at = 3 * cell;
        const gains = offer(
          search,
          other,
          wall[cell]!,
          way[at]! - step.x,
          way[at + 1]! - step.y,
          way[at + 2]! - step.z,
        );
        if (!gains || isQueued[other]) continue;
        isQueued[other] = 1;
        next.push(other, x, y, z);
      }
    }
    front = next;
  }
}
