// A pool's pre-collision populations, block after block, in planes that are the parameter `packedNodes` long.
// Regridding, snapshots and checkpoints all go through this form.
import type { Kernel } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { all, not } from '../../kernel/logic.ts';
import { less, select } from '../../kernel/real.ts';
import { BLOCK, runOf, runsPerBlock } from '../pool.ts';
import { denseKernel, type Layout, type Site } from '../site.ts';
import { PLANES } from '../transfer.ts';

/** In the first plane, for a node that holds no fluid. */
export const ABSENT = 1024;

/** For each block of the pool: 1 more than its number among the packed ones, or 0 if it is not there. */
export const ORIGINS: BufferRef = { name: 'origins', type: 'u32' };

/** In a kernel over all nodes: where this one comes, with none left out between. */
export function packedIndex({ k, layout, cell }: Site): Int {
  if (!layout.grid.pool) return cell;
  const { run, along } = runOf(k);
  return int.add(int.mul(run, BLOCK), along);
}

function inPlane({ k }: Site, plane: number, index: Int): Int {
  return int.add(index, int.mul(k.intParameter('packedNodes'), plane));
}

export function packBlocks(layout: Layout): Kernel {
  return denseKernel('Pack blocks', layout, (site, k) =>
    site
      .arrivals()
      .forEach((value, i) =>
        k.store(
          PLANES,
          inPlane(site, i, packedIndex(site)),
          select(site.isSolid, i === 0 ? ABSENT : 0, value),
        ),
      ),
  );
}

export function unpackBlocks(layout: Layout): Kernel {
  const rows = runsPerBlock(layout.grid);
  return denseKernel('Unpack blocks', layout, (site, k) => {
    const { run, along } = runOf(k);
    const origin = k.loadInt(ORIGINS, int.div(run, rows));
    k.when(int.notEqual(origin, 0), () => {
      const index = int.add(
        int.mul(int.add(int.mul(int.sub(origin, 1), rows), int.rem(run, rows)), BLOCK),
        along,
      );
      const f = layout.lattice.weights.map((_, i) => k.load(PLANES, inPlane(site, i, index)));
      k.when(all(not(site.isSolid), not(less(ABSENT / 2, f[0]!))), () => site.setArrivals(f));
    });
  });
}
