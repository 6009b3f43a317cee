// Where the finer levels of a new solver get their flow. Whatever a seed lacks is interpolated from the level above.
import type { HostArray } from '../../backend/backend.ts';
import { cellAt, forEachPosition } from '../../lbm/grid.ts';
import { isSolid, type LinkMask } from '../../lbm/link-mask.ts';
import { BLOCK } from '../../lbm/pool.ts';
import { ABSENT } from '../../lbm/refinement/packed-blocks.ts';
import { boundaryStages } from '../boundaries/boundaries.ts';
import { inSlices } from '../breathe.ts';
import type { Plan } from '../plan.ts';
import { readPopulations, writeMoments, type Planes } from '../planes.ts';
import { PopulationStore } from '../population-store.ts';
import type { Resources } from '../resources.ts';
import { initialMoments } from '../start/initial-moments.ts';
import type { BlockPool } from './block-pool.ts';
import type { PackedLevel } from './fill-blocks.ts';
import type { MeshLevel } from './mesh.ts';

export interface Seed {
  /** The scores of what the sensor last asked for, level by level. Without them it is asked at once. */
  readonly demand?: readonly Float32Array[];
  /** Pools of the same grids, to be used again. */
  readonly pools?: readonly BlockPool[];
  /** Called before the level's pool changes. Buffers in `resources` last until it is filled. */
  pack?(index: number, level: MeshLevel, resources: Resources): Promise<PackedLevel | undefined>;
}

/** What a pool held, on the host. */
export interface StoredLevel {
  readonly tiles: readonly number[];
  readonly planes: HostArray;
}

/** With `keepsWalls`, the bodies are the same as when these pools were filled. */
export function liveSeed(pools: readonly BlockPool[], demand: Seed['demand'], keepsWalls: boolean): Seed {
  return {
    demand,
    pools,
    async pack(index) {
      const pool = pools[index - 1];
      if (!pool) return undefined;
      await pool.pack(pool.spare);
      return {
        blocks: keepsWalls ? pool.blocks : pool.blocks.map(({ tile }) => ({ tile })),
        planes: pool.spare,
      };
    },
  };
}

export interface SavedLevels extends Seed {
  readonly levels: readonly PackedLevel[];
}

export function savedSeed(levels: readonly PackedLevel[], demand: Seed['demand']): SavedLevels {
  return { levels, demand, pack: async (index) => levels[index - 1] };
}

export function storedSeed(levels: readonly StoredLevel[], demand: Seed['demand']): Seed {
  return { demand, pack: async (index, _, resources) => upload(levels[index - 1], resources) };
}

function upload(level: StoredLevel | undefined, resources: Resources): PackedLevel | undefined {
  return (
    level && { blocks: level.tiles.map((tile) => ({ tile })), planes: resources.upload('f32', level.planes) }
  );
}

/** A consistent start is worked out on a whole grid, which past this size takes too long. */
const MOST_NODES_FOR_OWN_START = 2 ** 20;

/** Gives each level its own start where the profile has detail that the base grid may miss. */
export function profileSeed(): Seed {
  const starts = new Map<Plan, Promise<{ populations: Planes; mask: LinkMask }>>();
  return {
    async pack(_, { plan, store, layout: { blocks } }, resources) {
      const { initial } = plan.scenario;
      const { grid } = plan.map;
      const isPlain = ['rest', 'uniform', 'through-flow'].includes(initial.kind);
      if (isPlain || blocks.length === 0 || grid.cells > MOST_NODES_FOR_OWN_START) return undefined;
      if (!starts.has(plan)) starts.set(plan, startOnWholeGrid(store, plan));
      const { populations, mask } = await starts.get(plan)!;

      const nodes = blocks.length * BLOCK ** grid.size.length;
      const planes = new Float64Array(populations.length * nodes);
      let node = 0;
      for (const { x, y, z } of blocks) {
        const low = [x, y, z].slice(0, grid.size.length).map((place) => BLOCK * place);
        forEachPosition(
          low,
          low.map((start) => start + BLOCK),
          (position) => {
            const cell = cellAt(grid, position);
            if (position.some((n, axis) => n >= grid.size[axis]!) || isSolid(mask, cell))
              planes[node] = ABSENT;
            else populations.forEach((values, plane) => (planes[plane * nodes + node] = values[cell]!));
            node++;
          },
        );
      }
      return upload({ tiles: blocks.map(({ tile }) => tile), planes }, resources);
    },
  };
}

async function startOnWholeGrid(
  { backend }: PopulationStore,
  plan: Plan,
): Promise<{ populations: Planes; mask: LinkMask }> {
  const { mask } = await inSlices(boundaryStages(plan));
  const store = new PopulationStore(backend, plan.arrangement, mask);
  try {
    await writeMoments(store, plan, await initialMoments(plan, mask));
    return { populations: await readPopulations(store), mask };
  } finally {
    store.destroy();
  }
}
