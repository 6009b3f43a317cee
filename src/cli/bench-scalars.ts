import { COLLISION_GRIDS } from '../benchmark/collisions.ts';
import { benchmarkScalars } from '../benchmark/scalars.ts';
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

export function benchScalars(
  options: CommonOptions,
  seconds: number,
  collision: Method['collision'] = 'bgk',
): Promise<void> {
  const cells = COLLISION_GRIDS.D2Q9;
  return withBackend(options, async (backend) => {
    const { info } = backend;
    const scalars = await withProgress('Scalars', (onProgress) =>
      benchmarkScalars(backend, cells, collision, { seconds, onProgress }),
    );
    if (options.json)
      return printJson({
        backend: info.id,
        adapter: info.device,
        software: info.software,
        cells,
        collision,
        scalars,
      });
    const rows = scalars.map((row) => [
      String(row.scalars),
      row.scheme ?? '',
      figure(row.mlups, 3),
      row.share.toFixed(2),
      row.bytesPerCell.toFixed(1),
    ]);
    print(`${describeBackend(info)}\n\n${cells.join(' × ')} cells with a cylinder, ${collision}, pull`);
    print(table([['Scalars', 'Scheme', 'Million updates/s', 'Share of none', 'Bytes stored'], ...rows]));
  });
}
