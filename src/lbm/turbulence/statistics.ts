// Running means and covariances by Welford's (1962) rule. Raw sums would outgrow the digits of a single float.
import type { Kernel } from '../../kernel/builder.ts';
import { add, mix, mul, select, sub } from '../../kernel/real.ts';
import { tensorComponents } from '../moments.ts';
import { denseKernel, type Layout } from '../site.ts';
import { strainAt, subgridEnergy, type Viscous } from './cell-strain.ts';
import { loadKept, storeKept } from './kept.ts';

/** In the order of `meansFrom`. */
export function statisticsPlanes(dimension: number): number {
  return dimension + 3 + tensorComponents(dimension).length;
}

/** The parameter `renewal` is 1 over the number of the sample. */
export function addSample(layout: Layout, viscous: Viscous): Kernel {
  return denseKernel('Add a sample to the means', layout, (site, k) => {
    const { flow, eddyViscosity } = strainAt(site, viscous);
    const share = k.parameter('renewal');
    const values = [...flow.velocity, flow.excessDensity, eddyViscosity, subgridEnergy(eddyViscosity)];
    const old = values.map((_, plane) => loadKept(site, plane));
    const changes = values.map((value, plane) => sub(value, old[plane]!));
    const covariances = tensorComponents(layout.lattice.dimension).map(([a, b], entry) =>
      mix(loadKept(site, values.length + entry), mul(sub(1, share), changes[a]!, changes[b]!), share),
    );
    const means = old.map((mean, plane) => add(mean, mul(share, changes[plane]!)));
    storeKept(
      site,
      [...means, ...covariances].map((value) => select(site.isSolid, 0, value)),
    );
  });
}
