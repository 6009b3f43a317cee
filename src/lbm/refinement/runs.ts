// The step of a level that has work in some places only: a list of runs of 8 nodes, each with the rows beside it.
// Like pull's lean step it reads no mask, and a list pass then redoes the nodes beside walls.
import type { Kernel } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { combinations, range, type Vector } from '../lattice.ts';
import { RUN_DOMAIN, runOf } from '../pool.ts';
import { Site, type Layout } from '../site.ts';
import type { Collider } from '../streaming/pattern.ts';
import { collideInto, pullArrays } from '../streaming/two-lattice.ts';

/** For each run: the first cell of each of its `rowsAround`, and then the position of its first node. */
export const RUNS: BufferRef = { name: 'runs', type: 'u32' };

/** Steps along y and z, the run's own row among them. */
function rowsAround(dimension: number): Vector[] {
  return combinations([-1, 0, 1], dimension - 1);
}

export function wordsPerRun(dimension: number): number {
  return rowsAround(dimension).length + dimension;
}

/** The parameter `runCount` is the length of the list. */
export function stepRuns(layout: Layout, collider: Collider): Kernel {
  const { dimension } = layout.lattice;
  const rows = rowsAround(dimension);
  return {
    name: 'Gather and collide in runs, ignoring walls',
    domain: RUN_DOMAIN,
    build(k) {
      const { run, along } = runOf(k);
      k.when(int.less(run, k.intParameter('runCount')), () => {
        const words = range(wordsPerRun(dimension)).map((word) =>
          k.loadInt(RUNS, int.add(int.mul(run, wordsPerRun(dimension)), word)),
        );
        const across = (offset: Vector): Int =>
          int.add(
            words[rows.findIndex((row) => row.every((step, axis) => step === offset[axis + 1]))]!,
            along,
          );
        const position = words
          .slice(rows.length)
          .map((start, axis) => int.add(start, axis === 0 ? along : 0));
        const site = Site.ofPlace(k, layout, { position, cell: across([0, 0, 0]), across }, 0);
        collideInto(pullArrays(layout)[1], site, collider);
      });
    },
  };
}
