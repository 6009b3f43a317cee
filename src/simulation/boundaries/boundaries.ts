import type { Parameters } from '../../backend/backend.ts';
import type { Raster } from '../../geometry/raster.ts';
import { atOnce, type Stages } from '../../geometry/stages.ts';
import { liesOnNodes } from '../../lbm/boundary/node-faces.ts';
import { boxAround, type CellBox } from '../../lbm/cell-box.ts';
import { facesOf } from '../../lbm/face.ts';
import type { LinkMask } from '../../lbm/link-mask.ts';
import { conditionOn } from '../../scenario/grid.ts';
import type { FaceCondition, Method } from '../../scenario/schema.ts';
import type { Plan } from '../plan.ts';
import { bodyLinks } from './body-links.ts';
import { faceLinks, netInflow } from './face-links.ts';
import { faceNodes } from './face-nodes.ts';
import { CLEARANCE } from './inlets.ts';
import type { BoundaryList } from './lists.ts';
import { buildMask } from './mask.ts';
import { sandCode, turbulentCode } from './on-demand.ts';
import { canPatch, patched, type OnBodies } from './patch.ts';
import { boxOf, rastersOf } from './rasters.ts';
import type { InflowClock } from './inflow.ts';
import { RecentCache } from '../recent-cache.ts';

export interface Boundaries extends OnBodies {
  readonly onFaces: OnFaces;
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

/** What there was before an edit. */
interface Earlier {
  readonly plan: Plan;
  readonly boundaries: Boundaries;
}

/** In 3D the faces have tens of thousands of cells, and most edits leave them alone. Each side has its own method. */
const faceCache = new RecentCache<Method, OnFaces>();

export function boundariesOf(plan: Plan, earlier?: Earlier): Boundaries {
  return atOnce(boundaryStages(plan, earlier));
}

export function* boundaryStages(plan: Plan, earlier?: Earlier): Stages<Boundaries> {
  const rasters = yield* rastersOf(
    plan,
    earlier && { plan: earlier.plan, rasters: earlier.boundaries.rasters },
  );
  const solids = rasters.concat(sandCode(plan)?.fixedSand(plan) ?? []);
  const isPlain = (each: Plan): boolean => !turbulentCode(each) && !sandCode(each);
  const old =
    earlier && canPatch(earlier.plan, plan) && [earlier.plan, plan].every(isPlain)
      ? earlier.boundaries
      : undefined;
  const { shearLists, ...bodies } = old
    ? { ...(yield* patched(old, plan, rasters)), shearLists: [] }
    : onBodies(plan, buildMask(plan.map.grid, plan.model.lattice, solids), rasters);
  yield;
  const changed = bodies.change && boxAround(plan.map.grid, bodies.change.cells);
  const sparesFaces = changed && !isNearFace(plan, changed);
  const faces = yield* onFaces(plan, bodies.mask, solids, sparesFaces ? old?.onFaces : undefined);
  return {
    ...bodies,
    onFaces: faces,
    lists: [bodies.bodyList, ...shearLists, ...faces.lists].filter(({ links }) => links.count > 0),
    parameters: { inflow: faces.inflow },
    inflowAt: faces.inflowAt,
  };
}

function onBodies(
  plan: Plan,
  mask: LinkMask,
  rasters: readonly Raster[],
): OnBodies & { shearLists: BoundaryList[] } {
  const turbulent = turbulentCode(plan);
  if (!turbulent) return { mask, rasters, bodyList: bodyLinks(plan, mask, rasters), shearLists: [] };
  const sheared = turbulent.shearLinksOnBodies(plan, mask, rasters);
  return {
    mask,
    rasters,
    bodyList: bodyLinks(plan, mask, rasters, (cell, direction) =>
      sheared.has(turbulent.linkKey(cell, direction)),
    ),
    shearLists: turbulent.shearLists(plan, mask, [...sheared.values()]),
  };
}

/** `spared` was built for a mask that is the same near the faces. */
function* onFaces(plan: Plan, mask: LinkMask, all: readonly Raster[], spared?: OnFaces): Stages<OnFaces> {
  const { domain, faces, reference, initial, fluid, method } = plan.scenario;
  const knowsFluid = Object.values(faces).some((face) =>
    face?.kind === 'inlet'
      ? ['initial', 'boundary-layer'].includes(face.profile)
      : face?.kind === 'wall' && face.surface,
  );
  const key = JSON.stringify([domain, faces, reference.speed, knowsFluid && [initial, fluid]]);
  // Once one body touches an inlet, any other may seal a pocket in front of it.
  const touchesInlet = all.some((raster) => isNearFace(plan, boxOf(plan.map.grid, raster), 'inlet'));
  const rasters = touchesInlet ? all : all.filter((raster) => isNearFace(plan, boxOf(plan.map.grid, raster)));
  if (spared?.key === key && !touchesInlet) return spared;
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
function isNearFace({ scenario, map }: Plan, { low, high }: CellBox, kind?: FaceCondition['kind']): boolean {
  const { size, periodic } = map.grid;
  return facesOf(size.length).some(
    (face) =>
      !periodic[face.axis] &&
      (!kind || conditionOn(scenario, face).kind === kind) &&
      (face.side < 0 ? low[face.axis]! : size[face.axis]! - high[face.axis]!) < CLEARANCE,
  );
}
