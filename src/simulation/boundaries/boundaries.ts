import type { Parameters } from '../../backend/backend.ts';
import { rasterStages, type Raster } from '../../geometry/raster.ts';
import { atOnce, type Stages } from '../../geometry/stages.ts';
import { liesOnNodes } from '../../lbm/boundary/node-faces.ts';
import type { Grid } from '../../lbm/grid.ts';
import type { LinkMask } from '../../lbm/link-mask.ts';
import { MOST_LEVELS } from '../../scenario/refinement.ts';
import type { Body, Method } from '../../scenario/schema.ts';
import { gridKey, type Plan } from '../plan.ts';
import { bodyLinks } from './body-links.ts';
import { faceLinks, netInflow } from './face-links.ts';
import { faceNodes } from './face-nodes.ts';
import { CLEARANCE } from './inlets.ts';
import type { BoundaryList } from './lists.ts';
import { buildMask } from './mask.ts';
import { sandCode, turbulentCode } from './on-demand.ts';
import type { InflowClock } from './inflow.ts';

export interface Boundaries {
  readonly mask: LinkMask;
  /** Of the scenario's bodies. */
  readonly rasters: readonly Raster[];
  /** In the order of their passes. Bodies come first, because they read departures that the faces replace. */
  readonly lists: readonly BoundaryList[];
  readonly parameters: Parameters;
  /** More parameters, for a step that ends at a given time. Only where an inlet is turbulent. */
  readonly inflowAt?: InflowClock;
}

interface OnFaces {
  readonly key: string;
  /** The bodies that these lists depend on. */
  readonly rasters: readonly Raster[];
  readonly lists: readonly BoundaryList[];
  readonly inflow: number;
  readonly inflowAt?: InflowClock;
}

/** An edit leaves the other bodies the same objects, so only the one that changed is rasterised again. */
const rasterCache = new WeakMap<Body, { readonly key: string; readonly raster: Raster }[]>();
/** In 3D the faces have tens of thousands of cells, and most edits leave them alone. Each side has its own method. */
const faceCache = new WeakMap<Method, OnFaces>();

export function boundariesOf(plan: Plan): Boundaries {
  return atOnce(boundaryStages(plan));
}

export function* rastersOf(plan: Plan): Stages<Raster[]> {
  const key = `${gridKey(plan)} ${plan.map.spacing}`;
  const rasters: Raster[] = [];
  for (const body of plan.scenario.bodies) {
    const known = rasterCache.get(body) ?? [];
    const cached = known.find((entry) => entry.key === key);
    const raster = cached?.raster ?? (yield* rasterStages(body, plan.map, plan.model.lattice));
    if (!cached) rasterCache.set(body, [{ key, raster }, ...known].slice(0, MOST_LEVELS));
    rasters.push(raster);
  }
  return rasters;
}

export function* boundaryStages(plan: Plan): Stages<Boundaries> {
  const rasters = yield* rastersOf(plan);
  const solids = rasters.concat(sandCode(plan)?.fixedSand(plan) ?? []);
  const mask = buildMask(plan.map.grid, plan.model.lattice, solids);
  const { lists, inflow, inflowAt } = yield* onFaces(plan, mask, solids);
  return {
    mask,
    rasters,
    lists: [...onBodies(plan, mask, rasters), ...lists].filter(({ links }) => links.count > 0),
    parameters: { inflow },
    inflowAt,
  };
}

function onBodies(plan: Plan, mask: LinkMask, rasters: readonly Raster[]): BoundaryList[] {
  const turbulent = turbulentCode(plan);
  if (!turbulent) return [bodyLinks(plan, mask, rasters)];
  const sheared = turbulent.shearLinksOnBodies(plan, mask, rasters);
  return [
    bodyLinks(plan, mask, rasters, (cell, direction) => sheared.has(turbulent.linkKey(cell, direction))),
    ...turbulent.shearLists(plan, mask, [...sheared.values()]),
  ];
}

function* onFaces(plan: Plan, mask: LinkMask, all: readonly Raster[]): Stages<OnFaces> {
  const { domain, faces, reference, initial, fluid, method } = plan.scenario;
  const knowsFluid = Object.values(faces).some((face) =>
    face?.kind === 'inlet'
      ? ['initial', 'boundary-layer'].includes(face.profile)
      : face?.kind === 'wall' && face.surface,
  );
  const key = JSON.stringify([domain, faces, reference.speed, knowsFluid && [initial, fluid]]);
  // Once one body touches an inlet, any other may seal a pocket in front of it.
  const rasters = all.some((raster) => isNearFace(plan.map.grid, raster)) ? all : [];
  const cached = faceCache.get(method);
  if (
    cached?.key === key &&
    cached.rasters.length === rasters.length &&
    rasters.every((raster, body) => raster === cached.rasters[body])
  )
    return cached;
  yield;
  const turbulent = turbulentCode(plan);
  const lists = liesOnNodes(method.faces)
    ? faceNodes(plan, mask)
    : [
        ...(turbulent?.shearLists(plan, mask, turbulent.shearLinksOnFaces(plan, mask)) ?? []),
        ...faceLinks(plan, mask),
      ];
  yield;
  const built = {
    key,
    rasters,
    lists,
    inflow: netInflow(plan, mask),
    inflowAt: turbulent?.inflowClock(plan, mask),
  };
  faceCache.set(method, built);
  yield;
  return built;
}

/** No rule of a face looks deeper than an inlet does. */
function isNearFace({ size, strides, periodic }: Grid, { links, solidCells }: Raster): boolean {
  const isNear = (cell: number): boolean =>
    size.some((n, axis) => {
      const place = Math.floor(cell / strides[axis]!) % n;
      return !periodic[axis] && Math.min(place, n - 1 - place) < CLEARANCE;
    });
  return links.some(({ cell }) => isNear(cell)) || solidCells.some(isNear);
}
