// Applies a wall rule on the links that bodies cut, and measures the momentum exchanged on them (Ladd 1994).
// With shifted populations the force leaves out the pressure of the fluid at rest, even for a body on a wall.
import type { Kernel } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { any } from '../../kernel/logic.ts';
import { add, mul } from '../../kernel/real.ts';
import type { Vector } from '../lattice.ts';
import type { Layout } from '../site.ts';
import { addToSum } from './fixed-point.ts';
import { listKernel, SCRATCH, type BoundaryRule } from './link-list.ts';
import type { WallRule } from './wall-rules.ts';

/** Fixed-point sums: for each sample and body, the force and then the torque. */
export const LOADS: BufferRef = { name: 'loads', type: 'u32' };

export function loadComponents(dimension: number): number {
  return dimension === 2 ? 3 : 6;
}

/** `wallSpeed` is c_i·u_wall; `arm` is r × c_i about the body's centre, which has one component in 2D. */
export function bodyLinkRecord(fraction: number, wallSpeed: number, body: number, arm: Vector): number[] {
  return [fraction, wallSpeed, body, ...arm];
}

export function fractionOfRecord(record: readonly number[]): number {
  return record[0]!;
}

/** Measures when the parameter `sampling` is 1, into the sums from `firstLoad` on, in the base grid's units. */
export function bodyWalls(rule: WallRule): BoundaryRule {
  const saveUncollided: BoundaryRule['before'] = (layout) =>
    listKernel('Save populations beside bodies', layout, (entry, k) => {
      const count = layout.lattice.velocities.length;
      for (const i of layout.lattice.pairs.flat()) {
        k.when(entry.has(i), () => k.store(SCRATCH, entry.ownSlot(i, count), entry.site.arrival(i)));
      }
    });
  return {
    key: `bodies ${rule.id}`,
    readsReturns: true,
    scratchWidth: ({ weights }) => (rule.needsUncollided ? weights.length : 0),
    before: rule.needsUncollided ? saveUncollided : undefined,
    after: (layout) => reflectKernel(layout, rule),
  };
}

function reflectKernel(layout: Layout, rule: WallRule): Kernel {
  const { velocities, weights, opposite, pairs, dimension } = layout.lattice;
  const components = loadComponents(dimension);
  return listKernel(`Walls of bodies: ${rule.label}`, layout, (entry, k) => {
    const { site } = entry;
    for (const pair of pairs) {
      k.when(any(...pair.map((i) => entry.has(i))), () => {
        // In a gap, each link's store replaces what the other link reads, so both read first.
        // Only half-way walls go with moments, and they need nothing but what returned.
        const departures = pair.map((i) => (layout.pattern.holdsMoments ? 0 : site.departure(i)));
        const arrivals = pair.map((i) => entry.returned(opposite[i]!));
        pair.forEach((i, end) =>
          k.when(entry.has(i), () => {
            const [fraction = 0, wallSpeed = 0, body = 0, ...arm] = entry.record(
              i,
              3 + components - dimension,
            );
            const outgoing = arrivals[1 - end]!;
            const reflected = rule.reflect({
              fraction,
              outgoing,
              receding: departures[1 - end]!,
              following: arrivals[end]!,
              inGap: site.isCut(opposite[i]!),
              uncollided: k.load(SCRATCH, entry.ownSlot(i, velocities.length)),
              wallTerm: mul(6 * weights[i]!, wallSpeed, k.parameter('ramp')),
            });
            site.replaceArrival(opposite[i]!, outgoing, reflected);

            k.when(int.equal(k.intParameter('sampling'), 1), () => {
              const first = int.add(k.intParameter('firstLoad'), int.mul(int.round(body), components));
              const levers = [...velocities[i]!, ...arm.map((part) => mul(part, k.parameter('armScale')))];
              const exchanged = mul(k.parameter('forceScale'), add(outgoing, reflected));
              levers.forEach((factor, component) => {
                if (factor !== 0) addToSum(k, LOADS, int.add(first, component), mul(factor, exchanged));
              });
            });
          }),
        );
      });
    }
  });
}
