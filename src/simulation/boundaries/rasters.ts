// The rasters of a scenario's bodies. An edit leaves the other bodies the same objects, so theirs are remembered.
import { rasterStages, type Raster } from '../../geometry/raster.ts';
import type { Stages } from '../../geometry/stages.ts';
import { boxAround, type CellBox } from '../../lbm/cell-box.ts';
import type { Grid } from '../../lbm/grid.ts';
import { MOST_LEVELS } from '../../scenario/refinement.ts';
import type { Body } from '../../scenario/schema.ts';
import { gridKey, type Plan } from '../plan.ts';
import { RecentCache } from '../recent-cache.ts';

/** Beside those of the scenario, for a few steps of undo. */
const SPARE_BODIES = 4;

const rasterCache = new RecentCache<Body, { readonly key: string; readonly raster: Raster }[]>(Infinity);
const boxCache = new WeakMap<Raster, CellBox>();

function keyOf(plan: Plan): string {
  return `${gridKey(plan)} ${plan.map.spacing}`;
}

/** What the solver before an edit holds is used first, since other runs may have pushed it out of the cache. */
export function* rastersOf(
  plan: Plan,
  earlier?: { readonly plan: Plan; readonly rasters: readonly Raster[] },
): Stages<Raster[]> {
  const key = keyOf(plan);
  const before = earlier && keyOf(earlier.plan) === key ? earlier.plan.scenario.bodies : [];
  const held = new Map(before.map((body, index) => [body, earlier!.rasters[index]!]));
  const rasters: Raster[] = [];
  rasterCache.age(plan.scenario.bodies.length + SPARE_BODIES);
  for (const [index, body] of plan.scenario.bodies.entries()) {
    const [known, solid] = [rasterCache.get(body) ?? [], before[index]];
    const raster =
      held.get(body) ??
      known.find((entry) => entry.key === key)?.raster ??
      (yield* rasterStages(body, plan.map, plan.model.lattice, solid && { solid, raster: held.get(solid)! }));
    rasterCache.set(
      body,
      [{ key, raster }, ...known.filter((entry) => entry.key !== key)].slice(0, MOST_LEVELS),
    );
    rasters.push(raster);
  }
  return rasters;
}

/** Those that are covered or have a cut link, some of them more than once. */
export function cellsOf({ solidCells, links }: Raster): number[] {
  return solidCells.concat(links.map(({ cell }) => cell));
}

export function boxOf(grid: Grid, raster: Raster): CellBox {
  if (!boxCache.has(raster)) boxCache.set(raster, boxAround(grid, cellsOf(raster)));
  return boxCache.get(raster)!;
}
