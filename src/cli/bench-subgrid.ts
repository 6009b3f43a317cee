import { COLLISION_GRIDS } from '../benchmark/collisions.ts';
import { benchmarkSubgrid, SUBGRID_COLLISIONS, type SubgridResult } from '../benchmark/subgrid.ts';
import type { Method } from '../scenario/schema.ts';
import { withProgress } from './progress.ts';
import {
  describeBackend,
  figure,
  print,
  printJson,
  table,
  withBackend,
  type CommonOptions,
} from './terminal.ts';

export function benchSubgrid(
  options: CommonOptions,
  seconds: number,
  only?: Method['collision'],
): Promise<void> {
  return withBackend(options, async (backend) => {
    const [{ info }, subgrid] = [backend, [] as SubgridResult[]];
    for (const cells of Object.values(COLLISION_GRIDS))
      for (const collision of only ? [only] : SUBGRID_COLLISIONS)
        subgrid.push(
          ...(await withProgress(`Subgrid models with ${collision} in ${cells.length}D`, (onProgress) =>
            benchmarkSubgrid(backend, cells, collision, { seconds, onProgress }),
          )),
        );
    if (options.json)
      return printJson({ backend: info.id, adapter: info.device, software: info.software, subgrid });
    const grids = Object.values(COLLISION_GRIDS).map((cells) => cells.join(' × '));
    const rows = subgrid.map((row) => [
      row.lattice,
      row.collision,
      row.subgrid,
      figure(row.mlups, 3),
      row.subgrid === 'none' ? '' : (100 * row.extraTime).toFixed(1),
    ]);
    print(`${describeBackend(info)}\n\n${grids.join(' and ')} cells with a cylinder, pull`);
    print(table([['Lattice', 'Collision', 'Subgrid model', 'Million updates/s', 'Extra time (%)'], ...rows]));
  });
}
