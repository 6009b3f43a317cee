// Particles wait ahead of the inlets and are let in at a steady rate. One invocation does it all, so the slots that they
// get do not depend on threads; a step seldom has more than one to let in.
import type { Kernel } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { all, not } from '../../kernel/logic.ts';
import { hash } from '../../kernel/random.ts';
import { add, less, min, select, sub } from '../../kernel/real.ts';
import { fluidAt, type FluidModel } from '../dynamics.ts';
import type { Grid } from '../grid.ts';
import { flowOf } from '../moments.ts';
import { Site, type Layout } from '../site.ts';
import { BIN_COUNTS, binOf, forEachNear, putInBin, type Bins } from './neighbours.ts';
import { inGrid, Particle, particleKernel, recordShape, Row, STATUS, type RecordShape } from './pool.ts';

/** Places to enter from, each as likely as the next. */
export const GATES: BufferRef = { name: 'gates', type: 'f32' };
export const GATE_COUNT = 4096;
export const FEED: BufferRef = { name: 'feed', type: 'f32' };
/** How many are due, the slot to try next, and whether the place being tried is taken. */
export const FEED_SHAPE = recordShape({ owed: 1, slot: 1, isBlocked: 1 });

const SLOTS_PER_TRY = 32;

export function gateShape(dimension: number): RecordShape<'cell' | 'offset' | 'velocity'> {
  return recordShape({ cell: dimension, offset: dimension, velocity: dimension });
}

/** After the bins are filled. `draw` is a random word for the step. What a jam keeps out beyond `mostOwed` never comes. */
export function feedParticles(grid: Grid, bins: Bins | undefined): Kernel {
  return {
    name: 'Feed particles',
    domain: { kind: 'list' },
    build(k) {
      const feed = new Row(k, FEED, FEED_SHAPE, 0);
      const candidate = (): Particle => new Particle(k, grid, int.round(feed.one('slot')));
      feed.set('owed', [min(add(feed.one('owed'), k.parameter('feedRate')), k.parameter('mostOwed'))]);
      k.loop(k.intParameter('tries'), (turn) =>
        k.when(not(less(feed.one('owed'), 1)), () => {
          k.loop(SLOTS_PER_TRY, () =>
            k.when(candidate().exists, () => {
              const next = add(feed.one('slot'), 1);
              feed.set('slot', [select(less(next, k.parameter('capacity')), next, 0)]);
            }),
          );
          const drawn = int.and(hash(k.intParameter('draw'), turn), GATE_COUNT - 1);
          const gate = new Row(k, GATES, gateShape(grid.size.length), drawn);
          const place = { cell: gate.get('cell'), offset: gate.get('offset') };
          feed.set('isBlocked');
          if (bins) forEachNear(k, grid, bins, place, () => feed.set('isBlocked', [1]));
          const { exists, row } = candidate();
          k.when(all(not(exists), less(feed.one('isBlocked'), 0.5)), () => {
            for (const part of ['spin', 'turns', 'load', 'origin'] as const) row.set(part);
            for (const part of ['cell', 'offset', 'velocity'] as const) row.set(part, gate.get(part));
            row.set('status', [STATUS.entering]);
            feed.set('owed', [sub(feed.one('owed'), 1)]);
            if (!bins) return;
            const bin = binOf(bins, place.cell);
            const rank = k.loadInt(BIN_COUNTS, bin);
            putInBin(k, bins, bin, rank, int.round(feed.one('slot')));
            k.storeInt(BIN_COUNTS, bin, int.add(rank, 1));
          });
        }),
      );
    },
  };
}

/** Gives each particle that is adrift the velocity of the fluid at its centre. */
export function joinFlow(layout: Layout, model: FluidModel): Kernel {
  return particleKernel('Start particles with the flow', layout.grid, (particle, k) =>
    k.when(particle.is('adrift'), () => {
      const site = Site.at(k, layout, inGrid(layout.grid, particle.cell));
      particle.row.set('velocity', flowOf(fluidAt(site, model), site.arrivals()).velocity);
      particle.row.set('status', [STATUS.free]);
    }),
  );
}
