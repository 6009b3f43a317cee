// Applies a wall rule on the links that bodies cut, and measures the momentum exchanged on them (Ladd 1994).
// With shifted populations the force leaves out the pressure of the fluid at rest, even for a body on a wall.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { all, any, not } from '../../kernel/logic.ts';
import { add, mul, sub, type Real } from '../../kernel/real.ts';
import { fluidAt, type FluidModel } from '../dynamics.ts';
import type { Lattice, Vector } from '../lattice.ts';
import { flowOf } from '../moments.ts';
import type { Layout, Site } from '../site.ts';
import { addToSum } from './fixed-point.ts';
import { listKernel, SCRATCH, type BoundaryRule } from './link-list.ts';
import type { WallLink, WallRule } from './wall-rules.ts';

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

/** One component in 2D. */
export function cross(a: readonly Real[], b: readonly Real[]): Real[] {
  const component = (i: number, j: number): Real => sub(mul(a[i]!, b[j]!), mul(a[j]!, b[i]!));
  return a.length === 2 ? [component(0, 1)] : [component(1, 2), component(2, 0), component(0, 1)];
}

/** Adds `amount` times a force and a torque to a body's sums from `firstLoad` on, in the base grid's units. */
export function addLoad(
  k: KernelBuilder,
  body: Real,
  force: readonly Real[],
  torque: readonly Real[],
  amount: Real,
): void {
  const first = int.add(k.intParameter('firstLoad'), int.mul(int.round(body), force.length + torque.length));
  const scaled = mul(k.parameter('forceScale'), amount);
  [...force, ...torque.map((part) => mul(part, k.parameter('armScale')))].forEach((factor, component) => {
    if (factor !== 0) addToSum(k, LOADS, int.add(first, component), mul(factor, scaled));
  });
}

/** Measures when the parameter `sampling` is 1. */
export function bodyWalls(rule: WallRule, model: FluidModel): BoundaryRule {
  const { weights, pairs } = model.lattice;
  const remember: BoundaryRule['before'] = (layout) =>
    listKernel('Save the flow beside bodies', layout, (entry, k) => {
      const { site } = entry;
      const fluid = fluidAt(site, model);
      const cell = { site, fluid, flow: flowOf(fluid, site.arrivals()) };
      for (const i of pairs.flat()) {
        k.when(entry.has(i), () => {
          const [fraction = 0] = entry.record(i, recordWidth(model.lattice));
          k.store(SCRATCH, entry.ownSlot(i, weights.length), rule.remember!(cell, i, fraction));
        });
      }
    });
  const finish = (layout: Layout): Kernel =>
    listKernel('Finish the cells beside bodies', layout, (entry) => {
      const { site } = entry;
      site.setArrivals(rule.finish!(fluidAt(site, model), site.arrivals(), (link) => entry.has(link)));
    });
  return {
    key: `bodies ${rule.id}`,
    readsReturns: true,
    scratchWidth: () => (rule.remember ? weights.length : 0),
    before: rule.remember && remember,
    after: (layout) => [
      reflectKernel(`Walls of bodies: ${rule.label}`, layout, rule),
      ...(rule.finish ? [finish(layout)] : []),
    ],
  };
}

function recordWidth({ dimension }: Lattice): number {
  return 3 + loadComponents(dimension) - dimension;
}

/** For a wall whose surface slides at a speed that follows the flow. */
export interface Sliding {
  readonly measures: boolean;
  /** Of what each link's record has after the usual numbers. */
  readonly width: number;
  /** What that adds to c_i·u_wall. */
  slide(k: KernelBuilder, record: readonly Real[], direction: number): Real;
}

export function reflectKernel(name: string, layout: Layout, rule: WallRule, sliding?: Sliding): Kernel {
  const { velocities, weights, opposite, pairs } = layout.lattice;
  const width = recordWidth(layout.lattice);
  return listKernel(name, layout, (entry, k) => {
    const { site } = entry;
    for (const pair of pairs) {
      k.when(any(...pair.map((i) => entry.has(i))), () => {
        // In a gap, each link's store replaces what the other link reads, so both read first.
        // Only half-way walls go with moments, and they need nothing but what returned.
        const departures = pair.map((i) => (layout.pattern.holdsMoments ? 0 : site.departure(i)));
        const arrivals = pair.map((i) => entry.returned(opposite[i]!));
        pair.forEach((i, end) =>
          k.when(entry.has(i), () => {
            const record = entry.record(i, width + (sliding?.width ?? 0));
            const [fraction = 0, wallSpeed = 0, body = 0, ...arm] = record.slice(0, width);
            const slide = sliding?.slide(k, record.slice(width), i) ?? 0;
            const outgoing = arrivals[1 - end]!;
            const link: WallLink = {
              fraction,
              outgoing,
              receding: departures[1 - end]!,
              following: arrivals[end]!,
              inGap: site.isCut(opposite[i]!),
              remembered: k.load(SCRATCH, entry.ownSlot(i, velocities.length)),
              tau: k.parameter('tau'),
              wallTerm: mul(6 * weights[i]!, add(mul(wallSpeed, k.parameter('ramp')), slide)),
            };
            const finish = (further?: WallLink['further']): void => {
              const reflected = rule.reflect({ ...link, further });
              site.replaceArrival(opposite[i]!, outgoing, reflected);
              k.when(
                all(sliding?.measures ?? true, not(site.isBuried), int.equal(k.intParameter('sampling'), 1)),
                () =>
                  addLoad(
                    k,
                    body,
                    velocities[i]!,
                    arm,
                    mul(layout.physics?.inertia?.(site) ?? 1, add(outgoing, reflected)),
                  ),
              );
            };
            if (rule.reachesFurther) lookFurther(site, i, finish);
            else finish();
          }),
        );
      });
    }
  });
}

/** Where there is no room, the slots are those that another wall replaces, and so are not even read. */
function lookFurther(site: Site, i: number, finish: (further?: WallLink['further']) => void): void {
  const back = site.layout.lattice.opposite[i]!;
  const behind = site.beside(back);
  const isCramped = behind.isCut(back);
  site.k.when(isCramped, finish);
  site.k.when(not(isCramped), () =>
    finish({ difference: sub(behind.arrival(i), behind.departure(back)), hasRoom: true }),
  );
}
