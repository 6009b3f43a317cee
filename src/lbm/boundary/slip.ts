// Specular reflection. What leaves a cell through the face belongs to its neighbour along the face, and that neighbour
// has bounced back what belongs here. So slip is an exchange of two slots, made by one of the two cells.
import type { Int } from '../../kernel/integer.ts';
import { all, not } from '../../kernel/logic.ts';
import { sub } from '../../kernel/real.ts';
import { directionOf, type Lattice, type Vector } from '../lattice.ts';
import { listKernel, SCRATCH, type BoundaryRule, type ListEntry } from './link-list.ts';

export interface SlipPartner {
  readonly offset: Vector;
  /** The partner's link that leaves through the same faces. */
  readonly direction: number;
}

/** The partner of a link that crosses slip faces on `axes`, if this end makes the exchange or `bothEnds` do. */
export function slipPartner(
  lattice: Lattice,
  direction: number,
  axes: readonly number[],
  bothEnds = false,
): SlipPartner | undefined {
  const c = lattice.velocities[direction]!;
  const offset = c.map((component, axis) => (axes.includes(axis) ? 0 : component));
  if (
    axes.some((axis) => c[axis] === 0) ||
    !offset.some(Boolean) ||
    (!bothEnds && offset.find(Boolean) !== 1)
  )
    return undefined;
  return {
    offset,
    direction: directionOf(
      lattice,
      c.map((component, axis) => component - 2 * offset[axis]!),
    ),
  };
}

export function slipFaces(axes: readonly number[]): BoundaryRule {
  return {
    key: `slip ${axes.join()}`,
    after: (layout) =>
      listKernel('Slip faces', layout, (entry, k) => {
        const { lattice } = layout;
        for (const i of lattice.pairs.flat()) {
          const partner = slipPartner(lattice, i, axes);
          if (!partner) continue;
          const isBlocked = layout.hasLooseBed
            ? entry.site.isCut(directionOf(lattice, partner.offset))
            : false;
          k.when(all(entry.has(i), not(isBlocked)), () => {
            const other = entry.site.neighbour(partner.offset);
            const [here, there] = [lattice.opposite[i]!, lattice.opposite[partner.direction]!];
            const [mine, theirs] = [entry.site.arrival(here), other.arrival(there)];
            entry.site.setArrival(here, theirs);
            other.setArrival(there, mine);
            for (const set of layout.physics?.populationSets?.filter(({ has }) => has(i)) ?? []) {
              const [own, others] = [set.arrival(entry.site, here), set.arrival(other, there)];
              set.setArrival(entry.site, here, others);
              set.setArrival(other, there, own);
            }
          });
        }
      }),
  };
}

/** Where memory holds moments, a cell may change only its own. It works out beforehand what its partners will send. */
export function slipFacesInMoments(axes: readonly number[]): BoundaryRule {
  const forEachLink = (
    entry: ListEntry,
    build: (i: number, partner: SlipPartner, slot: Int) => void,
  ): void => {
    const { lattice } = entry.site.layout;
    for (const i of lattice.pairs.flat()) {
      const partner = slipPartner(lattice, i, axes, true);
      if (partner)
        entry.site.k.when(entry.has(i), () => build(i, partner, entry.ownSlot(i, lattice.weights.length)));
    }
  };
  return {
    key: `slip in moments ${axes.join()}`,
    scratchWidth: ({ weights }) => weights.length,
    before: (layout, collider) =>
      listKernel('Save what slips past', layout, (entry, k) => {
        const own = collider.fromMoments(entry.site, entry.site.moments());
        forEachLink(entry, (i, { offset, direction }, slot) => {
          const other = entry.site.neighbour(offset);
          k.store(SCRATCH, slot, sub(collider.fromMoments(other, other.moments())[direction]!, own[i]!));
        });
      }),
    after: (layout) =>
      listKernel('Slip faces', layout, (entry, k) =>
        forEachLink(entry, (i, _, slot) =>
          entry.site.addToArrival(layout.lattice.opposite[i]!, k.load(SCRATCH, slot)),
        ),
      ),
  };
}
