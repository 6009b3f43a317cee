// The bed that a scenario describes, cell by cell.
import { distanceToShape } from '../../geometry/distance.ts';
import { toGrid, toWorld, type GridMap } from '../../geometry/grid-map.ts';
import { boundsOf } from '../../geometry/outline.ts';
import type { CutLink, Raster } from '../../geometry/raster.ts';
import type { Shape } from '../../geometry/shape.ts';
import { facesOf } from '../../lbm/face.ts';
import { cellAt, forEachPosition, positionOf, shifted, wrappedCellAt } from '../../lbm/grid.ts';
import type { Vector } from '../../lbm/lattice.ts';
import type { LinkMask } from '../../lbm/link-mask.ts';
import type { BedModel } from '../../lbm/sediment/cells.ts';
import { GROUND } from '../../lbm/sediment/state.ts';
import { conditionOn } from '../../scenario/grid.ts';
import type { Sediment } from '../../scenario/sediment.ts';
import { CLEARANCE } from '../boundaries/inlets.ts';
import { buildMask } from '../boundaries/mask.ts';
import { gridKey, type Plan } from '../plan.ts';
import { RecentCache } from '../recent-cache.ts';

/** The lists of an inlet or an outlet are made once, so sand stays put as deep as they look, and in their sponges. */
export function bedModelOf({ scenario, map }: Plan): BedModel {
  const { variant, tms, apron } = scenario.sediment!;
  const margin = (axis: number, side: -1 | 1): number => {
    const { kind, sponge } = conditionOn(scenario, { axis, side });
    return kind === 'inlet' || kind === 'outlet'
      ? Math.max(CLEARANCE + 1, Math.round(Math.max(apron, sponge) / map.spacing))
      : 0;
  };
  return {
    variant,
    tms,
    openings: facesOf(map.extent.length).flatMap((face) => {
      const { kind } = conditionOn(scenario, face);
      return kind === 'inlet' || kind === 'outlet' || kind === 'slip' ? { ...face, kind } : [];
    }),
    reach: map.grid.size.map((cells, axis) => [margin(axis, -1), Math.max(cells - margin(axis, 1), 0)]),
  };
}

export function reachTest(plan: Plan): (position: Vector) => boolean {
  const { reach } = bedModelOf(plan);
  return (position) => reach.every(([first, end], axis) => position[axis]! >= first && position[axis]! < end);
}

export function forEachCellIn(
  shape: Shape,
  map: GridMap,
  visit: (position: Vector, cell: number) => void,
): void {
  const [field, { low, high }, { grid }] = [distanceToShape(shape), boundsOf(shape), map];
  const [from, to] = [toGrid(map, low), toGrid(map, high)];
  forEachPosition(
    grid.size.map((_, axis) => Math.max(Math.ceil(from[axis] ?? 0), 0)),
    grid.size.map((cells, axis) => Math.min(Math.floor(to[axis] ?? cells) + 1, cells)),
    (position) => {
      if (field.at(toWorld(map, position)) <= 0) visit(position, cellAt(grid, position));
    },
  );
}

function levelRows({ scenario, map }: Plan): number {
  return Math.min(Math.round(scenario.sediment!.depth / map.spacing), map.grid.size[1]!);
}

/** Equal for plans with the same level bed and the same part of it fixed. */
export function levelBedKey(plan: Plan): string {
  return JSON.stringify([gridKey(plan), levelRows(plan), bedModelOf(plan).reach]);
}

function levelBed(plan: Plan): Uint8Array {
  const [{ grid }, isInReach] = [plan.map, reachTest(plan)];
  const ground = new Uint8Array(grid.cells);
  forEachPosition(
    grid.size.map(() => 0),
    grid.size.with(1, levelRows(plan)),
    (position) => (ground[cellAt(grid, position)] = isInReach(position) ? GROUND.loose : GROUND.fixed),
  );
  return ground;
}

const startingBeds = new RecentCache<Sediment, { readonly key: string; readonly ground: Uint8Array }>();

/** One of `GROUND` for each cell, whatever the bodies. It must not be changed. */
export function startingBed(plan: Plan): Uint8Array {
  const [sediment, key] = [plan.scenario.sediment!, `${levelBedKey(plan)} ${plan.map.spacing}`];
  const known = startingBeds.get(sediment);
  if (known?.key === key) return known.ground;
  const [ground, isInReach] = [levelBed(plan), reachTest(plan)];
  for (const { shape, clear } of sediment.regions) {
    forEachCellIn(shape, plan.map, (position, cell) => {
      if (isInReach(position)) ground[cell] = clear ? GROUND.open : GROUND.loose;
    });
  }
  startingBeds.set(sediment, { key, ground });
  return ground;
}

function rasterOf({ map, model: { lattice } }: Plan, ground: Uint8Array, kind: number): Raster {
  const [solidCells, links]: [number[], CutLink[]] = [[], []];
  ground.forEach((own, solid) => {
    if (own !== kind) return;
    solidCells.push(solid);
    const position = positionOf(map.grid, solid);
    lattice.velocities.forEach((c, direction) => {
      const cell = wrappedCellAt(map.grid, shifted(position, c, -1));
      if (cell >= 0 && ground[cell] !== kind)
        links.push({ cell, direction, fraction: 0.5, point: toWorld(map, shifted(position, c, -0.5)) });
    });
  });
  return { solidCells, links };
}

let lastFixed: { readonly key: string; readonly raster: Raster } | undefined;

/** The same object while it is the same sand, so that the lists of the faces are kept. */
export function fixedSand(plan: Plan): Raster {
  const key = levelBedKey(plan);
  if (lastFixed?.key !== key) lastFixed = { key, raster: rasterOf(plan, levelBed(plan), GROUND.fixed) };
  return lastFixed.raster;
}

/** With the loose sand in it, for the starting flow to go round. */
export function startingMask(plan: Plan, bare: LinkMask): LinkMask {
  const loose = rasterOf(plan, startingBed(plan), GROUND.loose);
  return buildMask(plan.map.grid, plan.model.lattice, [loose]).map((word, cell) => word | bare[cell]!);
}
