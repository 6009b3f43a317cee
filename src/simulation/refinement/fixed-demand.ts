// The tiles that the scenario itself asks for: its painted regions, and the surfaces of its bodies.
import { distanceToShape, type DistanceField } from '../../geometry/distance.ts';
import type { Raster } from '../../geometry/raster.ts';
import { positionOf } from '../../lbm/grid.ts';
import type { Vector } from '../../lbm/lattice.ts';
import { refinementOf } from '../../scenario/refinement.ts';
import type { Plan } from '../plan.ts';
import { TileMap } from './tile-map.ts';

/** For each level below the base grid. */
export type Demand = readonly TileMap[];

/** Above anything that a sensor gives. */
const SCORE = { painted: 1e4, body: 2e4 } as const;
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
  const { regions, bodies } = refinementOf(plans[0]!.scenario);
  for (const { shape, level } of regions) {
    const parent = Math.min(level, demand.length) - 1;
    paint(demand[parent]!, plans[parent]!, distanceToShape(shape));
  }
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

function paint(tiles: TileMap, { scenario, map: { spacing } }: Plan, shape: DistanceField): void {
  function visit(outer: DistanceField, low: Vector, high: Vector): void {
    const middle = low.map((first, axis) => ((first + high[axis]! + 1) / 2) * spacing);
    const radius = Math.hypot(...low.map((first, axis) => (high[axis]! - first) / 2));
    const gap = outer.at(middle) / spacing - PAINT_REACH;
    if (gap > radius) return;
    if (gap <= -radius) {
      const [[x0 = 0, y0 = 0, z0 = 0], [x1 = 0, y1 = 0, z1 = 0]] = [low, high];
      return tiles.raise(x0 - 1, x1 + 1, y0 - 1, y1 + 1, z0 - 1, z1 + 1, SCORE.painted);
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
