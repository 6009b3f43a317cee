// The walls of particles, and the momentum exchanged on them: Schuster (2021), chapter 2, with the Galilean-invariant
// sum of Wen et al. (2014). A lattice line that meets a particle has one link at each end of its chord, so an invocation
// takes one line of each direction and no cell is searched for. It stores its share of the load, which needs no atomics.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { all, any, not, type Bool } from '../../kernel/logic.ts';
import { add, dot, floor, less, mul, sub, type Real } from '../../kernel/real.ts';
import type { Layout } from '../arrangement.ts';
import { cross, loadComponents } from '../boundary/body-walls.ts';
import type { WallLink, WallRule } from '../boundary/wall-rules.ts';
import { fluidIn, type FluidModel } from '../dynamics.ts';
import { range, type Lattice, type Vector } from '../lattice.ts';
import { maskRef } from '../link-mask.ts';
import { flowOf } from '../moments.ts';
import { Site } from '../site.ts';
import { pullArrays } from '../streaming/two-lattice.ts';
import { ceiling, chord, coverAt, owns } from './cover.ts';
import { cellOf, inGrid, Particle, wholeOf } from './pool.ts';
import { either, minus, plus, times, type Reals } from './vectors.ts';
import type { Grid } from '../grid.ts';
import { QUEUE, QUEUE_LENGTH } from './neighbours.ts';

/** For each row of lines of each particle: a run of `width` values for each component of the load. */
export const SHARES: BufferRef = { name: 'shares', type: 'f32' };

/** The lines of one direction that may meet a particle. In 2D the depth is 1. */
export interface Bundle {
  readonly width: number;
  readonly depth: number;
}

export function bundleFor({ dimension, velocities }: Lattice, diameter: number): Bundle {
  const [straight, slanted] = [1, Math.SQRT2].map((stretch) => Math.floor(stretch * diameter) + 1) as [
    number,
    number,
  ];
  const hasCorners = velocities.some((c) => c.every(Boolean));
  return { width: 4 * Math.ceil(slanted / 4), depth: dimension === 2 ? 1 : hasCorners ? slanted : straight };
}

export function shareSlot(dimension: number, { width }: Bundle, row: Int, component: number): Int {
  return int.add(int.mul(row, width * loadComponents(dimension)), component * width);
}

/** A cell on the line that has these numbers in its bundle, counted from the particle's own cell. */
function lineThrough(k: KernelBuilder, { offset }: Particle, c: Vector, numbers: Reals): Real[] {
  const lead = c.findIndex(Boolean);
  const others = range(c.length)
    .filter((axis) => axis !== lead)
    .sort((a, b) => Math.abs(c[b]!) - Math.abs(c[a]!));
  return c.map((slope, axis) => {
    if (axis === lead) return 0;
    const centre = sub(offset[axis]!, mul(slope, offset[lead]!));
    const first = ceiling(sub(centre, mul(Math.hypot(1, slope), k.parameter('radius'))));
    return add(first, numbers[others.indexOf(axis)]!);
  });
}

/** For coordinates less than a period outside the grid. Beyond a face that is not periodic, it is any cell. */
function cellNear({ size, periodic, strides, cells }: Grid, position: readonly Int[]): Int {
  const terms = position.map((coordinate, axis) => {
    const period = size[axis]!;
    // A negative number is a large one, so the least of the three is the one in the grid.
    const wrapped = periodic[axis]
      ? int.min(int.min(int.add(coordinate, period), int.sub(coordinate, period)), coordinate)
      : coordinate;
    return int.mul(wrapped, strides[axis]!);
  });
  return int.min(int.add(...terms), cells - 1);
}

/** Link i leads from the cell at `position` into a particle, if the line `hits` one of its cells. */
interface Link {
  readonly i: number;
  readonly position: Reals;
  readonly fraction: Real;
  /** From the centre to where the surface cuts the link. */
  readonly lever: Reals;
  readonly hits: Bool;
}

/** A link and what lies behind it. */
interface Surveyed extends Link {
  /** The covered cell, the fluid one, and the next two. */
  readonly cells: readonly [Int, Int, Int, Int];
  readonly mask: Int;
  /** It is one that this particle must close. */
  readonly isOpen: Bool;
  readonly inGap: Bool;
  readonly hasRoom: Bool;
}

/** Both links of this invocation's line in each direction. */
function linksOf(
  k: KernelBuilder,
  { velocities, pairs }: Lattice,
  particle: Particle,
  numbers: Reals,
): Link[] {
  return pairs.flatMap((pair) => {
    const c = velocities[pair[0]]!;
    const through = lineThrough(k, particle, c, numbers);
    const from = minus(through, particle.offset);
    const { middle, reach, hits } = chord(k, from, c);
    return pair.map((i, end): Link => {
      const sign = end === 0 ? -1 : 1;
      const surface = add(mul(sign, middle), reach);
      const steps = add(floor(surface), 1);
      return {
        i,
        position: plus(plus(particle.cell, through), times(mul(sign, steps), c)),
        fraction: sub(steps, surface),
        lever: plus(from, times(mul(sign, surface), c)),
        // A short chord may pass between two cells.
        hits: all(hits, less(sub(surface, mul(2, reach)), floor(surface))),
      };
    });
  });
}

function survey(k: KernelBuilder, { grid, lattice }: Layout, particle: Int, link: Link): Surveyed {
  const [c, back, start] = [
    lattice.velocities[link.i]!,
    lattice.opposite[link.i]!,
    link.position.map(wholeOf),
  ];
  const cells = [1, 0, -1, -2].map((steps) =>
    cellNear(
      grid,
      start.map((coordinate, axis) => int.add(coordinate, steps * c[axis]!)),
    ),
  ) as [Int, Int, Int, Int];
  const [covered, cell, behind, further] = cells;
  const maskAt = (at: Int): Int => k.loadInt(maskRef(lattice, grid.cells), at);
  const isCovered = (at: Int): Bool => int.notEqual(coverAt(k, grid, at), 0);
  const mask = maskAt(cell);
  const isOpen = all(
    link.hits,
    ...start.map((coordinate, axis) => grid.periodic[axis]! || int.less(coordinate, grid.size[axis]!)),
    not(int.hasBit(mask, link.i)),
    not(isCovered(cell)),
    owns(particle, coverAt(k, grid, covered)),
  );
  const inGap = any(int.hasBit(mask, back), isCovered(behind));
  const hasRoom = all(isOpen, not(any(inGap, int.hasBit(maskAt(behind), back), isCovered(further))));
  return { ...link, cells, mask, isOpen, inGap, hasRoom };
}

function slotOf({ grid }: Layout, direction: number, cell: Int): Int {
  return int.add(cell, direction * grid.planeStride);
}

function fetchPopulations(
  k: KernelBuilder,
  layout: Layout,
  link: Surveyed,
): Pick<WallLink, 'outgoing' | 'receding' | 'following' | 'further'> {
  const { i, isOpen, inGap, hasRoom } = link;
  const [back, [, cell, behind, further]] = [layout.lattice.opposite[i]!, link.cells];
  // A slot that is not wanted may be one that another line replaces, so one that nothing writes is read in its place.
  const left = (isWanted: Bool, direction: number, from: Int): Real =>
    k.load(pullArrays(layout)[0], int.select(isWanted, slotOf(layout, direction, from), 0));
  return {
    outgoing: left(isOpen, i, cell),
    receding: left(all(isOpen, not(inGap)), back, cell),
    following: left(all(isOpen, not(inGap)), i, behind),
    further: { difference: sub(left(hasRoom, i, further), left(hasRoom, back, behind)), hasRoom },
  };
}

/** What the rule would have saved before the step. The other array still holds the populations of that time. */
function recall(
  k: KernelBuilder,
  layout: Layout,
  model: FluidModel,
  rule: WallRule,
  { i, position, fraction, mask }: Surveyed,
): Real {
  if (!rule.remember) return 0;
  const before: Layout = {
    ...layout,
    pattern: { ...layout.pattern, arrays: () => [[pullArrays(layout)[1]]] },
  };
  const place = { cell: cellOf(layout.grid, position), position: inGrid(layout.grid, position) };
  const [site, fluid] = [Site.ofPlace(k, before, place, mask), fluidIn(k, model)];
  return rule.remember({ site, fluid, flow: flowOf(fluid, site.arrivals()) }, i, fraction);
}

/** After a step of the pull pattern, whose array holds what left each cell. */
export function movingWalls(layout: Layout, model: FluidModel, rule: WallRule, bundle: Bundle): Kernel {
  const { grid, lattice } = layout;
  const { velocities, weights, opposite, dimension } = lattice;
  return {
    name: `Walls of particles: ${rule.label}`,
    domain: { kind: 'grid', size: [bundle.width], counted: true },
    build(k) {
      const [line, turn, layer] = [
        k.invocation(0),
        int.div(k.invocation(1), bundle.depth),
        int.rem(k.invocation(1), bundle.depth),
      ];
      const index = k.loadInt(QUEUE, turn);
      const row = int.add(int.mul(index, bundle.depth), layer);
      const particle = new Particle(k, grid, index);
      const numbers = [int.toReal(line), int.toReal(layer)];
      k.when(int.less(turn, k.loadInt(QUEUE_LENGTH, 0)), () => {
        // Nearly every load misses the cache. Taken stage by stage for all links, they wait together and not in turn.
        const links = linksOf(k, lattice, particle, numbers).map((link) => survey(k, layout, index, link));
        const fetched = links.map((link) => fetchPopulations(k, layout, link));
        const loads = links.map((link, number) => {
          const { i, lever, isOpen } = link;
          const [c, wallVelocity, { outgoing }] = [
            velocities[i]!,
            particle.velocityAt(lever),
            fetched[number]!,
          ];
          const reflected = rule.reflect({
            ...link,
            ...fetched[number]!,
            remembered: recall(k, layout, model, rule, link),
            tau: k.parameter('tau'),
            wallTerm: mul(6 * weights[i]!, dot(c, wallVelocity)),
          });
          k.when(isOpen, () =>
            k.store(pullArrays(layout)[0], slotOf(layout, opposite[i]!, link.cells[0]), reflected),
          );
          const [sum = 0, difference = 0] = either(isOpen, [
            add(outgoing, reflected),
            sub(reflected, outgoing),
          ]);
          const force = plus(times(sum, c), times(difference, wallVelocity));
          return [...force, ...cross(lever, force)];
        });
        for (const [component, value] of loads.reduce(plus).entries())
          k.store(SHARES, int.add(shareSlot(dimension, bundle, row, component), line), value);
      });
    },
  };
}
