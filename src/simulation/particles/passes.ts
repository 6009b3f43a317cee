// The buffers and passes that move the particles of one plan.
import type { Bindings, DeviceBuffer, Pass } from '../../backend/backend.ts';
import { centerOf } from '../../geometry/outline.ts';
import { toGrid } from '../../geometry/grid-map.ts';
import type { Parity } from '../../lbm/arrangement.ts';
import { loadComponents } from '../../lbm/boundary/body-walls.ts';
import { WORDS_PER_SUM } from '../../lbm/boundary/fixed-point.ts';
import { WALL_RULES } from '../../lbm/boundary/wall-rules.ts';
import { COVER, layerCount, mapCover, RUNS, WORDS_PER_ROW } from '../../lbm/particles/cover.ts';
import { feedParticles, joinFlow } from '../../lbm/particles/feed.ts';
import { IMPULSES, tallyImpacts } from '../../lbm/particles/impacts.ts';
import { beginMotion, CHANGES, changesShape, endMotion, subStep } from '../../lbm/particles/motion.ts';
import { SURROUNDINGS, surroundingsShape, type Mechanics } from '../../lbm/particles/motion.ts';
import { movingWalls, SHARES } from '../../lbm/particles/moving-walls.ts';
import { BIN_COUNTS, BIN_MEMBERS, fillBins, listNeighbours } from '../../lbm/particles/neighbours.ts';
import {
  NEIGHBOURS,
  neighbourWidth,
  QUEUE,
  QUEUE_LENGTH,
  queueParticles,
} from '../../lbm/particles/neighbours.ts';
import { BODIES, bodyShape, CLEARANCE } from '../../lbm/particles/obstacles.ts';
import { refillCells } from '../../lbm/particles/refill.ts';
import { range } from '../../lbm/lattice.ts';
import { entryOf } from '../../lbm/registry.ts';
import type { Level } from '../field-values.ts';
import { modelKey, type Plan } from '../plan.ts';
import type { Job } from '../population-store.ts';
import type { Resources } from '../resources.ts';
import { clearanceOf } from './clearance.ts';
import { packRecords } from './records.ts';
import { mechanicsOf, radiusOf, sideOf } from './set-up.ts';

export interface ParticlePasses {
  /** Once, on the present step. */
  readonly start: readonly Pass[];
  /** After a step, by the parity that it has left. */
  readonly step: readonly (readonly Pass[])[];
}

/** Nothing in them lasts from step to step that the pool does not determine. */
function workingBuffers(
  plan: Plan,
  { grid, bundle, bins, hasBodies }: Mechanics,
  capacity: number,
  resources: Resources,
): Record<string, DeviceBuffer> {
  const dimension = grid.size.length;
  const loads = loadComponents(dimension);
  const { bodies, domain } = plan.scenario;
  const bodyRecords = bodies.map(({ shape, spin }) => ({
    centre: toGrid(
      plan.map,
      domain.size.map((length, axis) => centerOf(shape)[axis] ?? length / 2),
    ),
    spin: [0, 0, spin * plan.units.time].slice(dimension - loads),
  }));
  return {
    [SURROUNDINGS.name]: resources.create('f32', capacity * surroundingsShape(dimension).width),
    [CHANGES.name]: resources.create('f32', 2 * capacity * changesShape(dimension).width),
    ...(bundle && {
      [COVER.name]: resources.create('u32', 2 * grid.planeStride),
      [RUNS.name]: resources.create('u32', capacity * sideOf(plan) ** (dimension - 1) * WORDS_PER_ROW),
      [QUEUE.name]: resources.create('u32', capacity),
      [QUEUE_LENGTH.name]: resources.create('u32', 1),
      [SHARES.name]: resources.create('f32', capacity * bundle.width * bundle.depth * loads),
    }),
    ...(bins && {
      [BIN_COUNTS.name]: resources.create('u32', bins.grid.cells),
      [BIN_MEMBERS.name]: resources.create('u32', bins.grid.cells * bins.room),
      [NEIGHBOURS.name]: resources.create('u32', capacity * neighbourWidth(dimension)),
    }),
    ...(hasBodies && {
      [CLEARANCE.name]: resources.upload('f32', clearanceOf(plan, radiusOf(plan))),
      [BODIES.name]: resources.upload('f32', packRecords(bodyShape(dimension), bodyRecords)),
      [IMPULSES.name]: resources.create('u32', bodies.length * loads * WORDS_PER_SUM),
    }),
  };
}

/** `state` binds the pool, the tallies, the recorder's loads and, where particles are fed, the gates. */
export async function particlePasses(
  { plan, store }: Level,
  {
    capacity,
    isFed,
    state,
  }: { readonly capacity: number; readonly isFed: boolean; readonly state: Bindings },
  resources: Resources,
): Promise<ParticlePasses> {
  const { walls, refill, subSteps } = plan.scenario.particles!;
  const [mechanics, side, { model }] = [mechanicsOf(plan), sideOf(plan), plan];
  const { grid, bundle, bins } = mechanics;
  const bindings = { ...state, ...workingBuffers(plan, mechanics, capacity, resources) };
  const job = (name: string, variant: unknown, kernels: Job['kernels'], count = capacity): Job => ({
    key: `particles ${name} ${JSON.stringify(variant)}`,
    kernels,
    bindings,
    count,
    ignoresParity: true,
  });
  const atTurn = (each: Job, turn: number): Job => ({ ...each, parameters: { turn } });
  const layers = capacity * layerCount(side, grid.size.length);
  const rule = entryOf(WALL_RULES, walls);

  const cover = bundle && job('cover', side, () => mapCover(grid, side), layers);
  const contacts = job('contacts', { ...mechanics, bundle: null, bins: Boolean(bins) }, () =>
    subStep(mechanics),
  );
  const step = [
    bins && job('bins', bins, () => fillBins(grid, bins)),
    isFed && job('feed', bins, () => feedParticles(grid, bins), 1),
    bundle && job('queue', bins, () => queueParticles(bins!), bins!.grid.cells),
    bundle &&
      job(
        'walls',
        [walls, bundle, modelKey(plan)],
        (layout) => movingWalls(layout, model, rule, bundle),
        capacity * bundle.depth,
      ),
    bins && job('neighbours', bins, () => listNeighbours(grid, bins)),
    job('begin', [bundle, mechanics.hasBodies], () => beginMotion(mechanics)),
    ...range(subSteps).map((turn) => atTurn(contacts, turn)),
    atTurn(
      job('end', [mechanics.inlets, bins, bundle], () => endMotion(mechanics)),
      subSteps,
    ),
    mechanics.hasBodies &&
      job('impacts', 0, () => tallyImpacts, plan.scenario.bodies.length * loadComponents(grid.size.length)),
    cover,
    bundle &&
      job(
        'refill',
        [refill, side, modelKey(plan)],
        (layout) => refillCells(layout, model, refill, side),
        layers,
      ),
  ];
  const start = [job('start', modelKey(plan), (layout) => joinFlow(layout, model)), cover, cover];

  const passesOf = async (jobs: readonly (Job | false | undefined)[], parity: Parity): Promise<Pass[]> =>
    (await Promise.all(jobs.flatMap((each) => (each ? store.passes(each, parity) : [])))).flat();
  const [first, ...each] = await Promise.all([
    passesOf(start, store.parity),
    passesOf(step, 0),
    passesOf(step, 1),
  ]);
  return { start: first, step: each };
}
