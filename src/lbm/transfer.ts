// Pre-collision populations in and out of any pattern's layout. Switching, editing, checkpoints and starts go through here.
import type { Kernel } from '../kernel/builder.ts';
import type { BufferRef } from '../kernel/graph.ts';
import { add, mul, select, sub, type Real } from '../kernel/real.ts';
import { listKernel, SCRATCH } from './boundary/link-list.ts';
import { fluidAt, type FluidModel } from './dynamics.ts';
import { range } from './lattice.ts';
import { equilibrium, flowOf, flowWith, momentCount, reconstruct, stressOf } from './moments.ts';
import { allScalarPlanes, setAllScalarPlanes, statePlanes } from './scalar/storage.ts';
import { denseKernel, type Layout, type Site } from './site.ts';

/** One plane for each population, or for each moment: ρ − 1, the velocity, and the non-equilibrium stress. */
export const PLANES: BufferRef = { name: 'planes', type: 'f32' };

export function storePlanes(site: Site, buffer: BufferRef, values: readonly Real[]): void {
  values.forEach((value, plane) => site.k.store(buffer, site.slot(plane), select(site.isSolid, 0, value)));
}

export function loadPlanes(site: Site, count: number): Real[] {
  return range(count).map((plane) => site.k.load(PLANES, site.slot(plane)));
}

export function stateAt(site: Site): Real[] {
  return [...site.arrivals(), ...(site.layout.physics?.loadPlanes(site) ?? allScalarPlanes(site))];
}

export function setState(site: Site, values: readonly Real[]): void {
  const directions = site.layout.lattice.weights.length;
  site.setArrivals(values.slice(0, directions));
  (site.layout.physics?.storePlanes ?? setAllScalarPlanes)(site, values.slice(directions));
}

/** The planes of the scalars or the family follow the flow's. */
export function exportPopulations(layout: Layout): Kernel {
  return denseKernel('Export populations', layout, (site) => storePlanes(site, PLANES, stateAt(site)));
}

export function importPopulations(layout: Layout): Kernel {
  return denseKernel('Import populations', layout, (site) =>
    setState(site, loadPlanes(site, statePlanes(layout))),
  );
}

export function exportMoments(layout: Layout, model: FluidModel): Kernel {
  return denseKernel('Export moments', layout, (site) => {
    const [fluid, f] = [fluidAt(site, model), site.arrivals()];
    const flow = flowOf(fluid, f);
    storePlanes(site, PLANES, [flow.excessDensity, ...flow.velocity, ...stressOf(fluid, f, flow)]);
  });
}

export function importMoments(layout: Layout, model: FluidModel): Kernel {
  const { dimension } = layout.lattice;
  return denseKernel('Import moments', layout, (site) => {
    const fluid = fluidAt(site, model);
    const [excessDensity = 0, ...rest] = loadPlanes(site, momentCount(dimension));
    site.setArrivals(
      reconstruct(fluid, flowWith(fluid, excessDensity, rest.slice(0, dimension)), rest.slice(dimension)),
    );
  });
}

/**
 * Before the mask changes: saves the populations of each listed cell. An uncovered cell has none, and is refilled
 * at rest with the density and the scalars of its partner, or with ρ = 1 where that is solid too.
 */
export function saveCells(layout: Layout, model: FluidModel): Kernel {
  return listKernel('Save edited cells', layout, (entry, k) => {
    const [fluid, source] = [fluidAt(entry.partner(), model), entry.partner()];
    const f = source.arrivals();
    const excessDensity = select(source.isSolid, 0, flowOf(fluid, f).excessDensity);
    const refill = reconstruct(
      fluid,
      flowWith(
        fluid,
        excessDensity,
        fluid.force.map(() => 0),
      ),
    );
    const saved = [
      ...f.map((value, i) => select(entry.site.isSolid, refill[i]!, value)),
      ...allScalarPlanes(source).map((value) => select(source.isSolid, 0, value)),
    ];
    saved.forEach((value, plane) => k.store(SCRATCH, entry.ownSlot(plane, saved.length), value));
  });
}

/** After the mask has changed: puts the saved populations where the new links expect them. */
export function restoreCells(layout: Layout): Kernel {
  const count = statePlanes(layout);
  return listKernel('Restore edited cells', layout, (entry, k) =>
    setState(
      entry.site,
      range(count).map((i) => k.load(SCRATCH, entry.ownSlot(i, count))),
    ),
  );
}

/**
 * Draws the velocity of each listed cell towards a target, keeping its density and non-equilibrium part
 * (Kupershtokh's exact difference method, 2004). The record is the share of the way to go, then the target.
 */
export function nudgeCells(layout: Layout, model: FluidModel): Kernel {
  return listKernel('Stir', layout, (entry) => {
    const [fluid, f] = [fluidAt(entry.site, model), entry.site.arrivals()];
    const [share = 0, ...target] = entry.record(0, 1 + layout.lattice.dimension);
    const flow = flowOf(fluid, f);
    const velocity = flow.velocity.map((u, axis) => add(u, mul(share, sub(target[axis]!, u))));
    const before = equilibrium(layout.lattice, flow);
    const after = equilibrium(layout.lattice, flowWith(fluid, flow.excessDensity, velocity));
    entry.site.setArrivals(f.map((value, i) => add(value, sub(after[i]!, before[i]!))));
  });
}
