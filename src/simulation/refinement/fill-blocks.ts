// Puts a flow into a level whose blocks have changed: what there was where there was any, and elsewhere an
// interpolation of the level above.
import type { DeviceBuffer } from '../../backend/backend.ts';
import { range } from '../../lbm/lattice.ts';
import { BLOCK } from '../../lbm/pool.ts';
import type { Coupling } from '../../lbm/refinement/message.ts';
import {
  fillFromPatches,
  gatherPatches,
  NEW_TILES,
  NEXT_PATCHES,
  PATCHES,
  patchWidth,
  spreadPatches,
} from '../../lbm/refinement/new-blocks.ts';
import { ORIGINS, unpackBlocks } from '../../lbm/refinement/packed-blocks.ts';
import { PLANES } from '../../lbm/transfer.ts';
import type { Level } from '../field-values.ts';
import type { Plan } from '../plan.ts';
import type { Job } from '../population-store.ts';
import { Resources } from '../resources.ts';
import { colliderKey } from '../step-passes.ts';
import type { BlockPattern } from './block-pattern.ts';
import type { BlockPool } from './block-pool.ts';
import type { Block } from './blocks.ts';
import { couplingOf } from './coupling.ts';

/** Populations as `packBlocks` leaves them. */
export interface PackedLevel {
  /** A block that comes with its pattern had the same walls as now, so with that pattern it needs nothing more. */
  readonly blocks: readonly { readonly tile: number; readonly pattern?: BlockPattern }[];
  readonly planes: DeviceBuffer;
}

/** Bounds the memory of the patches. */
const NODES_PER_BATCH = 2 ** 17;

export function fillBlocks(above: Level, plan: Plan, pool: BlockPool, packed?: PackedLevel): Promise<void> {
  const origins = new Uint32Array(pool.blocks.length);
  const old = packed?.blocks ?? [];
  let next = 0;
  const incomplete = pool.blocks.filter(({ tile, pattern }, block) => {
    while (next < old.length && old[next]!.tile < tile) next++;
    if (old[next]?.tile !== tile) return true;
    origins[block] = next + 1;
    return old[next]!.pattern !== pattern;
  });
  const nodesPerBlock = BLOCK ** pool.lattice.dimension;
  return Resources.during(pool.backend, async (resources) => {
    const batch = NODES_PER_BATCH / nodesPerBlock;
    for (let first = 0; first < incomplete.length; first += batch)
      await interpolate(above, { plan, store: pool }, incomplete.slice(first, first + batch));
    if (!packed) return;
    const bindings = { [PLANES.name]: packed.planes, [ORIGINS.name]: resources.upload('u32', origins) };
    await pool.run(
      { key: 'unpack', kernels: unpackBlocks, bindings },
      { packedNodes: old.length * nodesPerBlock },
    );
  });
}

function interpolate(above: Level, level: Level, blocks: readonly Block[]): Promise<void> {
  const { dimension } = level.store.lattice;
  const ofStress = ({ plan }: Level): Coupling => ({ ...couplingOf(plan), carries: 'stress' });
  const [count, width] = [blocks.length * BLOCK ** dimension, patchWidth(ofStress(level))];
  return Resources.during(level.store.backend, async (resources) => {
    const tiles = resources.upload(
      'u32',
      new Uint32Array(blocks.flatMap(({ x, y, z }) => [x, y, z].slice(0, dimension))),
    );
    const patches = range(2).map(() => resources.create('f32', count * width));
    const run = ({ store, plan }: Level, name: string, kernels: Job['kernels']): Promise<void> => {
      patches.reverse();
      const bindings = {
        [NEW_TILES.name]: tiles,
        [PATCHES.name]: patches[0]!,
        [NEXT_PATCHES.name]: patches[1]!,
      };
      return store.run({ key: `${name} ${colliderKey(plan)}`, kernels, bindings, count }, plan.parameters);
    };
    await run(above, 'gather patches', (layout) => gatherPatches(layout, ofStress(above)));
    for (const axis of range(dimension))
      await run(level, `spread patches ${axis}`, () => spreadPatches(width, axis));
    await run(level, 'fill from patches', (layout) => fillFromPatches(layout, ofStress(level)));
  });
}
