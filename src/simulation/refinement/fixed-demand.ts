// The tiles that the scenario itself asks for: its painted regions, its stored mesh, and the surfaces of its bodies.
import { distanceToShape, type DistanceField } from '../../geometry/distance.ts';
import type { Raster } from '../../geometry/raster.ts';
import { positionOf } from '../../lbm/grid.ts';
import type { Vector } from '../../lbm/lattice.ts';
import { refinementOf, type StoredMesh } from '../../scenario/refinement.ts';
import { forEachStoredTile } from '../../scenario/stored-mesh.ts';
import type { Plan } from '../plan.ts';
import { TILE } from './block-pattern.ts';
import { TileMap } from './tile-map.ts';

/** For each level below the base grid. */
export type Demand = readonly TileMap[];

/** Above anything that a sensor gives. */
export const SCORE = { stored: 5e3, painted: 1e4, body: 2e4 } as const;
/** In cells of the level above: room for the stencils of walls and of the interface to stay apart. */
const BODY_MARGIN = 2;
/** In cells. A cell counts as painted if its centre is this near the shape, so that a thin stroke leaves a trace. */
const PAINT_REACH = 0.25;

/** `plans` are those of all levels. */
export function emptyDemand(plans: readonly Plan[]): TileMap[] {
  return plans.slice(0, -1).map(({ scenario, map }) => new TileMap(scenario.domain.cells, map.grid.periodic));
}

/** `rasters` are those of the bodies on the finest level. */
export function fixedDemand(plans: readonly Plan[], rasters: readonly Raster[]): Demand {
  const demand = emptyDemand(plans);
  const { regions, stored, bodies } = refinementOf(plans[0]!.scenario);
  for (const { shape, level } of regions) {
    const field = distanceToShape(shape);
    demand.forEach((tiles, parent) => {
      if (level === 0) forEachBoxIn(field, plans[parent]!, tiles.clear.bind(tiles));
      else if (parent === Math.min(level, demand.length) - 1)
        forEachBoxIn(field, plans[parent]!, (x0, x1, y0, y1, z0, z1) =>
          tiles.raise(x0 - 1, x1 + 1, y0 - 1, y1 + 1, z0 - 1, z1 + 1, SCORE.painted),
        );
    });
  }
  stored?.runs.forEach((_, above) => raiseStored(demand[above] ?? demand.at(-1)!, stored, above + 1));
  const { grid } = plans.at(-1)!.map;
  for (const { links } of bodies ? rasters : []) {
    links.forEach(({ cell }, index) => {
      if (cell === links[index - 1]?.cell) return;
      const [x = 0, y = 0, z = 0] = positionOf(grid, cell);
      // An odd node lies between two coarse ones, and takes both, which keeps a symmetric body's mesh symmetric.
      const [low, high] = [-BODY_MARGIN - 1, BODY_MARGIN];
      demand
        .at(-1)!
        .raise(
          (x >> 1) + low,
          ((x + 1) >> 1) + high,
          (y >> 1) + low,
          ((y + 1) >> 1) + high,
          (z >> 1) + low,
          ((z + 1) >> 1) + high,
          SCORE.body,
        );
    });
  }
  return demand;
}

/** On another grid than its own, a stored tile asks for every tile that it overlaps. */
function raiseStored(tiles: TileMap, stored: StoredMesh, level: number): void {
  const spanOf = (place: number, axis: number): [first: number, last: number] => {
    const [own, then] = [tiles.cells[axis]!, (stored.cells[axis] ?? 1) * 2 ** (level - 1)];
    const end = Math.min(Math.ceil((TILE * (place + 1) * own) / then), own);
    return [Math.floor((TILE * place * own) / then), end - 1];
  };
  forEachStoredTile(stored, level, ([x = 0, y = 0, z = 0]) =>
    tiles.raise(...spanOf(x, 0), ...spanOf(y, 1), ...spanOf(z, 2), SCORE.stored),
  );
}

/** Visits boxes that together hold the shape's cells. */
function forEachBoxIn(
  shape: DistanceField,
  { scenario, map: { spacing } }: Plan,
  take: TileMap['clear'],
): void {
  function visit(outer: DistanceField, low: Vector, high: Vector): void {
    const middle = low.map((first, axis) => ((first + high[axis]! + 1) / 2) * spacing);
    const radius = Math.hypot(...low.map((first, axis) => (high[axis]! - first) / 2));
    const gap = outer.at(middle) / spacing - PAINT_REACH;
    if (gap > radius) return;
    if (gap <= -radius) {
      const [[x0 = 0, y0 = 0, z0 = 0], [x1 = 0, y1 = 0, z1 = 0]] = [low, high];
      return take(x0, x1, y0, y1, z0, z1);
    }
    const field = outer.near(middle, (radius + 1) * spacing);
    const sides = low.map((first, axis) => high[axis]! - first);
    const axis = sides.indexOf(Math.max(...sides));
    const cut = low[axis]! + (sides[axis]! >> 1);
    visit(field, low, high.with(axis, cut));
    visit(field, low.with(axis, cut + 1), high);
  }
  const { cells } = scenario.domain;
  visit(
    shape,
    cells.map(() => 0),
    cells.map((n) => n - 1),
  );
}
