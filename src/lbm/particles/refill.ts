// Populations for a cell that a particle has left: Schuster (2021), chapter 2. Each method falls back on the one
// before it where the cells that it needs were not fluid both before and after the move.
import type { Kernel } from '../../kernel/builder.ts';
import * as int from '../../kernel/integer.ts';
import { all, not, type Bool } from '../../kernel/logic.ts';
import { add, div, dot, less, max, mul, type Real } from '../../kernel/real.ts';
import { fluidIn, type FluidModel } from '../dynamics.ts';
import { bareMomentum, flowOf, flowWith, lowMomentsOf, reconstruct } from '../moments.ts';
import { Site, type Layout } from '../site.ts';
import { coverAt, uncoveredKernel } from './cover.ts';
import { inGrid, isInside } from './pool.ts';
import { either, minus, plus, times, type Reals } from './vectors.ts';

export type Refill = 'equilibrium' | 'non-equilibrium' | 'extrapolation' | 'constrained';

function stayedClear({ k, layout: { grid }, cell }: Site): Bool {
  return int.equal(int.or(coverAt(k, grid, cell), coverAt(k, grid, cell, 'before')), 0);
}

/** Another invocation may be refilling a cell that is not wanted, so this one is read in its place. */
function arrivalsIf(isWanted: Bool, other: Site, own: Site): Real[] {
  const position = other.position.map((coordinate, axis) =>
    int.select(isWanted, coordinate, own.position[axis]!),
  );
  return Site.ofPlace(own.k, own.layout, {
    position,
    cell: int.select(isWanted, other.cell, own.cell),
  }).arrivals();
}

/** Of the neighbours that stayed fluid; that of rest if there is none. */
function meanExcessDensity(site: Site): Real {
  const { velocities } = site.layout.lattice;
  const sums = velocities.slice(1).map((_, index) => {
    const neighbour = site.beside(index + 1);
    const counts = stayedClear(neighbour);
    return either(counts, [add(...arrivalsIf(counts, neighbour, site)), 1]);
  });
  const [mass = 0, count = 0] = sums.reduce(plus);
  return div(mass, max(count, 1));
}

/** The lattice velocity that is best aligned with a vector. */
function nearestDirection({ lattice }: Layout, vector: Reals): Reals {
  const scored = lattice.velocities
    .slice(1)
    .map((c): Real[] => [mul(1 / Math.hypot(...c), dot(c, vector)), ...c]);
  return scored.reduce((best, next) => either(less(best[0]!, next[0]!), next, best)).slice(1);
}

export function refillCells(layout: Layout, model: FluidModel, method: Refill, side: number): Kernel {
  const { grid, lattice } = layout;
  return uncoveredKernel(`Refill: ${method}`, grid, side, (k, cell, particle) => {
    const [site, fluid] = [Site.ofCell(k, layout, cell), fluidIn(k, model)];
    const position = site.position.map(int.toReal);
    const lever = times(-1, particle.from({ cell: position, offset: position.map(() => 0) }));
    const flow = flowWith(fluid, meanExcessDensity(site), particle.velocityAt(lever));
    let f: Reals = reconstruct(fluid, flow);

    const outwards = nearestDirection(layout, lever);
    let isOpen: Bool = true;
    const [first, second, third] = [1, 2, 3].map((steps): Behind => {
      const place = plus(position, times(steps, outwards));
      const other = Site.at(k, layout, inGrid(grid, place));
      // A thin wall may lie between any two cells that have cut links.
      isOpen = all(isOpen, isInside(grid, place), stayedClear(other), not(other.touchesWall));
      return { isOpen, f: arrivalsIf(isOpen, other, site) };
    }) as [Behind, Behind, Behind];

    if (method !== 'equilibrium') {
      const off = minus(first.f, reconstruct(fluid, flowOf(fluid, first.f)));
      f = either(first.isOpen, plus(f, off), f);
    }
    if (method === 'extrapolation' || method === 'constrained') {
      f = either(second.isOpen, minus(times(2, first.f), second.f), f);
      f = either(third.isOpen, plus(times(3, minus(first.f, second.f)), third.f), f);
    }
    if (method === 'constrained') {
      const { mass, momentum } = lowMomentsOf(lattice, f);
      const lack = minus(bareMomentum(fluid, flowWith(fluid, mass, flow.velocity)), momentum);
      f = f.map((value, i) => add(value, mul(3 * lattice.weights[i]!, dot(lattice.velocities[i]!, lack))));
    }
    site.whenFluid(() => site.setArrivals(f));
  });
}

interface Behind {
  readonly isOpen: Bool;
  readonly f: Reals;
}
