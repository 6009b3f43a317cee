// What a step costs in memory traffic and dispatches.
import { elementBytes } from '../backend/buffers.ts';
import { productOf, sumOf } from '../kernel/numbers.ts';
import { maskRef } from '../lbm/link-mask.ts';
import type { Solver } from './solver.ts';
import { scalarPlanes } from '../lbm/scalar/storage.ts';

/** For each cell of the bulk, over an even and an odd step: the pattern's own arrays, the scalars', and the mask where a pass reads it. */
export function bytesMoved({ passes, store }: Solver): number {
  const { name, type } = maskRef(store.lattice, store.grid.cells);
  const maskReads = passes
    .flatMap(({ streaming }) => streaming)
    .map(({ kernel: { program } }) => {
      const { domain, bindings } = program;
      if (domain.kind === 'list' || !bindings.some((binding) => binding.name === name)) return 0;
      return domain.kind === 'grid' ? productOf(domain.size) / store.grid.cells : 1;
    });
  const mask = (elementBytes(type) * sumOf(maskReads)) / passes.length;
  const ofFamily = store.arrangement.physics?.bytesMoved;
  return (
    (ofFamily ?? store.pattern.bytesMoved(store.arrangement)) + 8 * scalarPlanes(store.arrangement) + mask
  );
}

/** Those that collide and stream, without the boundaries' own. */
export function passesPerStep({ passes }: Solver): number {
  return passes[0].streaming.filter(({ count }) => count !== 0).length;
}
