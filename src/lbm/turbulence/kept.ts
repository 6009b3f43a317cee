// Values that last from step to step beside the populations. Their planes are the parameter `keptNodes` long, with a
// pool's blocks one after another, so they do not depend on how much room the pool has.
import type { Kernel } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import type { Real } from '../../kernel/real.ts';
import { range } from '../lattice.ts';
import { BLOCK, runOf, runsPerBlock } from '../pool.ts';
import { ORIGINS, packedIndex } from '../refinement/packed-blocks.ts';
import { denseKernel, type Layout, type Site } from '../site.ts';
import { COEFFICIENTS } from './subgrid.ts';

export const KEPT: BufferRef = { name: 'kept', type: 'f32' };
/** With planes that are the parameter `earlierNodes` long. */
export const EARLIER: BufferRef = { name: 'earlier', type: 'f32' };

function keptSlot(site: Site, plane: number): Int {
  return int.add(packedIndex(site), int.mul(site.k.intParameter('keptNodes'), plane));
}

export function loadKept(site: Site, plane: number): Real {
  return site.k.load(KEPT, keptSlot(site, plane));
}

export function storeKept(site: Site, values: readonly Real[]): void {
  values.forEach((value, plane) => site.k.store(KEPT, keptSlot(site, plane), value));
}

/** A subgrid model keeps its coefficient in the first plane, and perhaps more after it. */
export function setCoefficient(site: Site, coefficient: Real, more: readonly Real[] = []): void {
  storeKept(site, [coefficient, ...more]);
  site.k.store(COEFFICIENTS, site.cell, coefficient);
}

export function restoreCoefficients(layout: Layout): Kernel {
  return denseKernel('Restore the coefficients', layout, (site, k) =>
    k.store(COEFFICIENTS, site.cell, loadKept(site, 0)),
  );
}

/** In a pool, a block with no origin is left as it is. */
export function carryKept(layout: Layout, planes: number): Kernel {
  const rows = runsPerBlock(layout.grid);
  return denseKernel('Carry what is kept', layout, (site, k) => {
    const copy = (node: Int): void =>
      storeKept(
        site,
        range(planes).map((plane) =>
          k.load(EARLIER, int.add(node, int.mul(k.intParameter('earlierNodes'), plane))),
        ),
      );
    if (!layout.grid.pool) return copy(site.cell);
    const { run, along } = runOf(k);
    const origin = k.loadInt(ORIGINS, int.div(run, rows));
    const earlierRun = int.add(int.mul(int.sub(origin, 1), rows), int.rem(run, rows));
    k.when(int.notEqual(origin, 0), () => copy(int.add(int.mul(earlierRun, BLOCK), along)));
  });
}
