import type { DeviceBuffer, Parameters } from '../../backend/backend.ts';
import { BLOCK, RUNS_PER_ROW, tilesOf } from '../../lbm/pool.ts';
import { RUNS, stepRuns, wordsPerRun } from '../../lbm/refinement/runs.ts';
import { pull } from '../../lbm/streaming/two-lattice.ts';
import { blockLimitOf, refinementOf } from '../../scenario/refinement.ts';
import type { Level } from '../field-values.ts';
import type { Plan } from '../plan.ts';
import type { Job, PopulationStore } from '../population-store.ts';
import { Resources } from '../resources.ts';
import { buildStepPasses, colliderFor, colliderKey } from '../step-passes.ts';
import { BlockPool } from './block-pool.ts';
import { blocksOf } from './blocks.ts';
import type { ChosenTiles } from './choose-tiles.ts';
import { listInterface } from './interface-lists.ts';
import { buildInterfacePasses } from './interface-passes.ts';
import { LevelLayout } from './level-layout.ts';
import type { LevelWalls, ListPiece } from './level-walls.ts';
import { summarise, type MeshSummary } from './mesh-summary.ts';
import type { MeshPasses } from './schedule.ts';
import { listWork, pickBoundaries, type WorkLists } from './work-lists.ts';

export interface MeshLevel extends Level {
  readonly layout: LevelLayout;
}

/** What stays the same from one mesh of a scenario to the next. */
export interface Terrain {
  readonly base: PopulationStore;
  readonly baseRoles: Uint8Array<ArrayBuffer>;
  readonly baseLists: readonly ListPiece[];
  /** Of every level. */
  readonly plans: readonly Plan[];
  readonly parameters: readonly Parameters[];
  /** Of each level below the base grid. */
  readonly walls: readonly LevelWalls[];
}

/** A pool that grows needs its kernels compiled again, so it starts roomy and doubles. */
const LEAST_POOLED_NODES = 2 ** 16;

/** One arrangement of blocks, with the passes that step it. Its pools hold no flow until they adopt its layouts. */
export class Mesh {
  readonly levels: readonly MeshLevel[];
  readonly pools: readonly BlockPool[];
  readonly chosen: readonly ChosenTiles[];
  readonly passes: MeshPasses;
  readonly summary: MeshSummary;
  readonly resources: Resources;

  private constructor(parts: Omit<Mesh, 'destroy' | 'bytes'>) {
    ({
      levels: this.levels,
      pools: this.pools,
      chosen: this.chosen,
      passes: this.passes,
      summary: this.summary,
      resources: this.resources,
    } = parts);
  }

  /** Takes a share in each of `oldPools` that is large enough, and changes nothing in them. */
  static async create(
    terrain: Terrain,
    chosen: readonly ChosenTiles[],
    loads: DeviceBuffer,
    oldPools: readonly BlockPool[],
  ): Promise<Mesh> {
    const { base, plans, walls } = terrain;
    const { backend, lattice } = base;
    const { interpolation, filter } = refinementOf(plans[0]!.scenario);
    const [resources, pools] = [new Resources(backend), [] as BlockPool[]];
    try {
      const levels: MeshLevel[] = [
        {
          plan: plans[0]!,
          store: base,
          layout: new LevelLayout(base.grid, base.mask, [], terrain.baseRoles.slice()),
        },
      ];
      const pieces = [terrain.baseLists];
      chosen.forEach(({ tiles }, above) => {
        const [plan, own] = [plans[above + 1]!, walls[above]!];
        const blocks = blocksOf(tiles, plan.map.grid, interpolation === 'linear');
        const store = poolFor(terrain, above + 1, blocks.length, oldPools[above]);
        pools.push(store);
        levels.push({ plan, store, layout: LevelLayout.ofBlocks(store.grid, lattice, blocks, own) });
        pieces.push([own.bodies, ...blocks.flatMap((block) => own.of(block).faces)]);
      });
      const between = pools.map((_, above) =>
        listInterface(levels[above]!.layout, levels[above + 1]!.layout, lattice),
      );
      const work = levels.map(({ layout }) => listWork(layout, lattice));
      const [steps, interfaces] = await Promise.all([
        Promise.all(
          levels.map(({ store, plan, layout }, level) => {
            const boundaries = { mask: layout.mask, lists: pickBoundaries(layout, pieces[level]!) };
            return buildStepPasses(
              store,
              plan,
              boundaries,
              { loads },
              resources,
              streamingJobs(plan, work[level]!, resources),
            );
          }),
        ),
        Promise.all(
          between.map((lists, above) =>
            buildInterfacePasses(levels[above]!, levels[above + 1]!, lists, filter, resources),
          ),
        ),
      ]);
      const summary = summarise(
        levels,
        work.map(({ updated }) => updated),
        chosen.map(({ dropped }) => dropped),
      );
      return new Mesh({ levels, pools, chosen, passes: { steps, interfaces }, summary, resources });
    } catch (error) {
      for (const owned of [resources, ...pools]) owned.destroy();
      throw error;
    }
  }

  get bytes(): number {
    return this.pools.reduce((sum, { bytes }) => sum + bytes, this.resources.bytes);
  }

  destroy(): void {
    for (const owned of [this.resources, ...this.pools]) owned.destroy();
  }
}

function poolFor({ base, plans }: Terrain, level: number, blocks: number, old?: BlockPool): BlockPool {
  if (old && old.capacity >= blocks) return old.share();
  const [plan, limit] = [plans[level]!, blockLimitOf(plans[0]!.scenario)];
  const wanted = Math.max(1.25 * blocks, LEAST_POOLED_NODES / BLOCK ** plan.model.lattice.dimension);
  return new BlockPool(
    base.backend,
    plan,
    level,
    Math.min(2 ** Math.ceil(Math.log2(wanted)), limit, tilesOf(plan.map.grid).cells),
  );
}

function streamingJobs(plan: Plan, { runs, singles }: WorkLists, resources: Resources): Job[] {
  const runCount = runs.length / wordsPerRun(plan.model.lattice.dimension);
  return [
    {
      key: `runs ${colliderKey(plan)}`,
      kernels: (layout) => stepRuns(layout, colliderFor(plan)),
      bindings: { [RUNS.name]: resources.upload('u32', runs) },
      count: Math.ceil(runCount / RUNS_PER_ROW),
      parameters: { runCount },
      ignoresParity: true,
    },
    {
      key: `singles ${colliderKey(plan)}`,
      kernels: (layout) => pull.leanStep!(layout, colliderFor(plan))[1],
      bindings: resources.uploadList(singles),
      count: singles.count,
      ignoresParity: true,
    },
  ];
}
