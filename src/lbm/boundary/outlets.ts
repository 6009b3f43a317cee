// An outlet makes up the populations that would enter the last cell N from outside. No such rule fixes the pressure,
// so each also takes away a share of the excess density, unless the face is left unanchored.
import type { KernelBuilder } from '../../kernel/builder.ts';
import { add, div, mul, sub, type Real } from '../../kernel/real.ts';
import { faceName, inwardNormal, type Face } from '../face.ts';
import type { RegistryEntry } from '../registry.ts';
import type { Layout, Site } from '../site.ts';
import { listKernel, SCRATCH, type BoundaryRule, type ListEntry } from './link-list.ts';

export interface OutletRule<Id extends string = string> extends RegistryEntry<Id> {
  /** The factor on w_i (ρ − 1), for a domain of this many cells along the face's normal. */
  anchoring(length: number): number;
  /** What to keep of the previous step's f_i(N) and f_i(N − 1). */
  remember?(last: Real, inner: Real): Real;
  /** f_i(N), from the new f_i(N − 1). */
  extend(inner: Real, remembered: Real, k: KernelBuilder): Real;
}

const SOUND_SPEED = Math.sqrt(1 / 3);

const pressure: OutletRule<'pressure'> = {
  id: 'pressure',
  label: 'Fixed pressure',
  sentence: 'Holds the pressure at zero on the face: exact for steady channel flow, but it echoes sound.',
  source: 'After Guo, Zheng and Shi (2002)',
  // The face is 1.5 cells from cell N − 1, so this continues a straight pressure drop that ends at zero there.
  anchoring: () => 1 / 1.5,
  extend: (inner) => inner,
};

const copy: OutletRule<'copy'> = {
  id: 'copy',
  label: 'Copy',
  sentence: 'Copies from the neighbour inside: simple, but it disturbs vortices and echoes some sound.',
  source: 'Geier et al. (2015), Eq. F.1',
  anchoring: slowAnchoring,
  extend: (inner) => inner,
};

const nonReflecting: OutletRule<'non-reflecting'> = {
  id: 'non-reflecting',
  label: 'Non-reflecting',
  sentence: 'Carries populations outwards at the speed of sound, so that pressure waves leave.',
  source: 'Geier et al. (2015), Eq. F.2',
  anchoring: (length) => SOUND_SPEED * slowAnchoring(length),
  remember: (last, inner) => add(mul(SOUND_SPEED, inner), mul(1 - SOUND_SPEED, last)),
  extend: (_inner, remembered) => remembered,
};

const convective: OutletRule<'convective'> = {
  id: 'convective',
  label: 'Convective',
  sentence: 'Carries populations outwards at the reference speed, so that vortices leave undisturbed.',
  source: 'Premnath, Pattison and Banerjee (2013), Eq. 14',
  anchoring: () => 0.06,
  remember: (last) => last,
  extend: (inner, remembered, k) =>
    div(add(remembered, mul(k.parameter('speed'), inner)), add(1, k.parameter('speed'))),
};

export const OUTLET_RULES = [pressure, nonReflecting, convective, copy] as const;

/** Acts over the time that sound needs to cross the domain, so it reflects only the longest waves (Poinsot and Lele 1992). */
function slowAnchoring(length: number): number {
  return Math.min(1 / length, 0.1);
}

export function outletFace(rule: OutletRule, face: Face, anchored: boolean): BoundaryRule {
  const innerOf = (site: Site): Site => site.neighbour(inwardNormal(face, site.layout.lattice.dimension));
  const forEachUnknown = (layout: Layout, entry: ListEntry, build: (unknown: number) => void): void =>
    layout.lattice.velocities.forEach((c, i) => {
      if (c[face.axis] === face.side)
        entry.site.k.when(entry.has(i), () => build(layout.lattice.opposite[i]!));
    });

  const before: BoundaryRule['before'] = (layout) =>
    listKernel(`Save the outlet ${faceName(face)}`, layout, (entry, k) => {
      const inner = innerOf(entry.site);
      forEachUnknown(layout, entry, (i) => {
        const remembered = rule.remember!(entry.site.arrival(i), inner.arrival(i));
        k.store(SCRATCH, entry.ownSlot(i, layout.lattice.weights.length), remembered);
      });
    });

  const after: BoundaryRule['after'] = (layout) =>
    listKernel(`Outlet ${faceName(face)}: ${rule.label}`, layout, (entry, k) => {
      const { weights } = layout.lattice;
      const inner = innerOf(entry.site).arrivals();
      const surplus = anchored ? mul(rule.anchoring(layout.grid.size[face.axis]!), add(...inner)) : 0;
      forEachUnknown(layout, entry, (i) => {
        const remembered = k.load(SCRATCH, entry.ownSlot(i, weights.length));
        entry.site.setArrival(i, sub(rule.extend(inner[i]!, remembered, k), mul(weights[i]!, surplus)));
      });
    });

  return { key: `outlet ${rule.id} ${faceName(face)} ${anchored}`, before: rule.remember && before, after };
}
