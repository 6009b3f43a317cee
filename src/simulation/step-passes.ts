import type { Bindings, DeviceBuffer, Pass } from '../backend/backend.ts';
import type { Kernel } from '../kernel/builder.ts';
import type { Parity } from '../lbm/arrangement.ts';
import { LOADS } from '../lbm/boundary/body-walls.ts';
import { listKernel, RETURNS, saveReturns, SUMS } from '../lbm/boundary/link-list.ts';
import { collisionKey } from '../lbm/collision/collision.ts';
import { colliderOf } from '../lbm/dynamics.ts';
import { faceName } from '../lbm/face.ts';
import type { LinkMask } from '../lbm/link-mask.ts';
import { denseKernel } from '../lbm/site.ts';
import type { Collider } from '../lbm/streaming/pattern.ts';
import type { Boundaries } from './boundaries/boundaries.ts';
import type { BoundaryList } from './boundaries/lists.ts';
import { listWallCells, wallShare } from './boundaries/wall-cells.ts';
import { modelKey, type Plan } from './plan.ts';
import type { Job, PopulationStore } from './population-store.ts';
import type { Resources } from './resources.ts';

/** One step that starts from a given parity. */
export interface StepPasses {
  /** Collision and streaming alone. */
  readonly streaming: readonly Pass[];
  readonly plain: readonly Pass[];
  /** The same step, measuring forces and probes too. */
  readonly sampling: readonly Pass[];
  /** What must come first after an edit. */
  readonly refresh: readonly Pass[];
}

/**
 * Past this share of solid and wall cells, the work that a lean step wastes on them outweighs what it saves.
 * On a GPU the mask costs little, and a list's scattered loads much. On the CPU, walls break up the SIMD rows.
 */
const MOST_WALLS_FOR_LEAN_STEP = { webgpu: 0.03, cpu: 0.1, reference: 0.1 } as const;

export function colliderFor({ collision, recipe, model, sponges }: Plan): Collider {
  return colliderOf(collision, recipe, model, sponges);
}

export function colliderKey(plan: Plan): string {
  return `${collisionKey(plan.collision, plan.recipe)} ${modelKey(plan)} ${plan.sponges.map(faceName).join()}`;
}

/** The passes that collide and stream from an even step, in their general form. */
export function stepKernels(plan: Plan): Kernel[] {
  return plan.pattern.step({ ...plan.arrangement, parity: 0 }, colliderFor(plan));
}

function streamingJob(
  { arrangement: { physics }, backend }: PopulationStore,
  plan: Plan,
  mask: LinkMask,
  resources: Resources,
): Job {
  if (physics?.step) return { key: 'step', kernels: physics.step };
  const { leanStep, step, listsWalls } = plan.pattern;
  const isLean =
    leanStep !== undefined &&
    !plan.arrangement.hasLooseBed &&
    wallShare(mask) <= MOST_WALLS_FOR_LEAN_STEP[backend.info.id];
  const wallCells = listsWalls || isLean ? listWallCells(mask) : undefined;
  return {
    key: `step ${isLean} ${colliderKey(plan)}`,
    kernels: (layout) => (isLean ? leanStep : step)(layout, physics?.collider ?? colliderFor(plan)),
    bindings: wallCells && resources.uploadList(wallCells),
    count: wallCells?.count,
  };
}

interface BoundaryJobs {
  readonly before: readonly Job[];
  readonly after: readonly Job[];
  /** After every list has had its turn. */
  readonly last: readonly Job[];
  readonly onlyMeasures?: boolean;
}

function boundaryJobs(
  plan: Plan,
  { rule, links, onlyMeasures }: BoundaryList,
  loads: DeviceBuffer,
  resources: Resources,
): BoundaryJobs {
  const { holdsMoments, refresh } = plan.pattern;
  const directions = plan.model.lattice.weights.length;
  const savesReturns = holdsMoments && rule.readsReturns;
  const bindings: Bindings = {
    ...resources.uploadList(links, rule.scratchWidth?.(plan.model.lattice)),
    [RETURNS.name]: resources.create('f32', savesReturns ? directions * links.count : 0),
    [LOADS.name]: loads,
    [SUMS.name]: resources.create('u32', SUMS.length!),
  };
  const collider = colliderFor(plan);
  // Only among moments does a boundary collide; elsewhere its kernels outlast a change of model.
  const variant = holdsMoments ? colliderKey(plan) : modelKey(plan);
  const job = (name: string, kernels: Job['kernels']): Job[] => [
    { key: `${name} ${variant}`, kernels, bindings, count: links.count },
  ];
  return {
    before: [
      ...(savesReturns ? job('returns', (layout) => saveReturns(layout, collider)) : []),
      ...(rule.before ? job(`before ${rule.key}`, (layout) => rule.before!(layout, collider)) : []),
    ],
    after: job(`after ${rule.key}`, rule.after),
    last: refresh
      ? job('refresh list', (layout) =>
          listKernel('Renew the copies of boundary cells', layout, ({ site }) => refresh(site, collider)),
        )
      : [],
    onlyMeasures,
  };
}

function refreshJobs(plan: Plan): Job[] {
  const { refresh } = plan.pattern;
  if (!refresh) return [];
  const kernels: Job['kernels'] = (layout) =>
    denseKernel('Renew the copies', layout, (site) => refresh(site, colliderFor(plan)));
  return [{ key: `refresh ${colliderKey(plan)}`, kernels }];
}

export async function buildStepPasses(
  store: PopulationStore,
  plan: Plan,
  { mask, lists }: Pick<Boundaries, 'mask' | 'lists'>,
  { loads, probeJob }: { readonly loads: DeviceBuffer; readonly probeJob?: Job },
  resources: Resources,
  streaming: readonly Job[] = [streamingJob(store, plan, mask, resources)],
): Promise<[StepPasses, StepPasses]> {
  const boundaries = lists.map((list) => boundaryJobs(plan, list, loads, resources));
  const needed = boundaries.filter(({ onlyMeasures }) => !onlyMeasures);
  const { physics } = store.arrangement;
  const ending: Job[] = physics?.closing ? [{ key: 'end of step', kernels: physics.closing }] : [];

  async function stepFrom(parity: Parity): Promise<StepPasses> {
    const all = async (jobs: readonly Job[], at: Parity): Promise<Pass[]> =>
      (await Promise.all(jobs.map((job) => store.passes(job, at)))).flat();
    const core = all(streaming, parity);
    const around = async (chosen: readonly BoundaryJobs[], closing: readonly Job[]): Promise<Pass[]> => {
      const after = [
        ...chosen.flatMap((jobs) => jobs.after),
        ...needed.flatMap((jobs) => jobs.last),
        ...ending,
        ...closing,
      ];
      return (
        await Promise.all([
          all(
            chosen.flatMap((jobs) => jobs.before),
            parity,
          ),
          core,
          all(after, parity === 0 ? 1 : 0),
        ])
      ).flat();
    };
    const usual = around(needed, []);
    const [plain, sampling, refresh] = await Promise.all([
      usual,
      needed.length === boundaries.length && !probeJob?.count
        ? usual
        : around(boundaries, probeJob?.count ? [probeJob] : []),
      all(refreshJobs(plan), parity),
    ]);
    return {
      streaming: [...(await core), ...(await all(ending, parity === 0 ? 1 : 0))],
      plain,
      sampling,
      refresh,
    };
  }

  return Promise.all([stepFrom(0), stepFrom(1)]);
}
