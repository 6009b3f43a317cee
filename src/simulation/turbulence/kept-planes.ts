import type { Bindings, DeviceBuffer, Parameters } from '../../backend/backend.ts';
import { BLOCK } from '../../lbm/pool.ts';
import { ORIGINS } from '../../lbm/refinement/packed-blocks.ts';
import { carryKept, EARLIER, KEPT } from '../../lbm/turbulence/kept.ts';
import { InputError } from '../../scenario/errors.ts';
import type { Level } from '../field-values.ts';
import { Resources } from '../resources.ts';
import type { KeptLevel } from './companion.ts';

function nodesWith({ store: { grid } }: Level, blocks: number): number {
  return grid.pool ? blocks * BLOCK ** grid.size.length : grid.cells;
}

export function nodesOf(level: Level): number {
  return nodesWith(level, level.layout?.blocks.length ?? 0);
}

/** What a kernel needs to reach the planes. */
export function accessTo(
  level: Level,
  { values }: KeptLevel<DeviceBuffer>,
): { bindings: Bindings; parameters: Parameters } {
  return { bindings: { [KEPT.name]: values }, parameters: { keptNodes: nodesOf(level) } };
}

/** New planes for a level as it is now: what `earlier` holds wherever that has the node, and zeros elsewhere. */
export async function keptPlanes(
  level: Level,
  planes: number,
  resources: Resources,
  earlier?: KeptLevel,
): Promise<KeptLevel<DeviceBuffer>> {
  const tiles = level.layout?.blocks.map(({ tile }) => tile) ?? [];
  const kept = { tiles, values: resources.create('f32', planes * nodesOf(level)) };
  if (!earlier) return kept;
  const earlierNodes = nodesWith(level, earlier.tiles.length);
  if (earlier.values.length !== planes * earlierNodes)
    throw new InputError('The checkpoint is damaged: its running means do not fit its grid.');
  const numbers = new Map(earlier.tiles.map((tile, block) => [tile, block + 1]));
  await Resources.during(level.store.backend, (passing) => {
    const { bindings, parameters } = accessTo(level, kept);
    const sources = {
      [EARLIER.name]: 'destroy' in earlier.values ? earlier.values : passing.upload('f32', earlier.values),
      [ORIGINS.name]: passing.upload(
        'u32',
        Uint32Array.from(tiles, (tile) => numbers.get(tile) ?? 0),
      ),
    };
    return level.store.run(
      {
        key: `carry ${planes}`,
        kernels: (layout) => carryKept(layout, planes),
        bindings: { ...bindings, ...sources },
      },
      { ...parameters, earlierNodes },
    );
  });
  return kept;
}
