// A scalar's boundaries, half-way along the links. Streaming alone bounces it back, which insulates. Every other
// condition is linear in what a cell knows, so one pass serves them all, and a link's record holds the coefficients.
// Xu, Zhao, Shi and Xu (2018), section 2.
import type { Kernel } from '../../kernel/builder.ts';
import * as int from '../../kernel/integer.ts';
import { not } from '../../kernel/logic.ts';
import { add, div, dot, less, max, mul, select, sqrt, sub, type Real } from '../../kernel/real.ts';
import { addToSum, clearSum, loadSum } from '../boundary/fixed-point.ts';
import { listKernel, SCRATCH, SUMS, type BoundaryRule, type ListEntry } from '../boundary/link-list.ts';
import type { Layout } from '../site.ts';
import { loadScalarPlane, scalarArrays, scalarValue, storeScalarPlane, type ScalarSet } from './storage.ts';
import { scalarParameters } from './transport.ts';

/** What comes in along a link is a constant, plus these multiples of what the cell knows. */
export interface ScalarLink {
  readonly constant?: number;
  /** What left along the link. */
  readonly outgoing?: number;
  /** What left the opposite way. */
  readonly receding?: number;
  /** The value in the cell before the step, and in the next one away from the wall. */
  readonly near?: number;
  readonly far?: number;
  /** The link is open, and crosses the low (−1) or the high (1) periodic face of a fully developed cell. */
  readonly seam?: -1 | 1;
}

const RECORD_WIDTH = 6;

export function scalarLinkRecord({
  constant = 0,
  outgoing = 0,
  receding = 0,
  near = 0,
  far = 0,
  seam,
}: ScalarLink): number[] {
  return [constant, outgoing, receding, near, far, seam ?? 0];
}

/** `pair` is the equilibrium of a unit value in the link's direction and its opposite together. Eq. 10. */
export function fixedValue(pair: number, value: number): ScalarLink {
  return { constant: pair * value, outgoing: -1 };
}

/** `inflow` is what the link brings in each step. */
export function fixedFlux(inflow: number): ScalarLink {
  return { constant: inflow, outgoing: 1 };
}

/** The link's own flux equals the rate of the reaction, so one cell is enough. `rate` includes the link's area. */
export function localReaction(pair: number, rate: number, equilibrium: number): ScalarLink {
  return { constant: (pair * rate * equilibrium) / (pair + rate), outgoing: (pair - rate) / (pair + rate) };
}

/** The wall's value from a one-sided gradient through two cells, as in the paper. `damkoehler` is rate over diffusivity. */
export function gradientReaction(pair: number, damkoehler: number, equilibrium: number): ScalarLink {
  const share = pair / (8 + 3 * damkoehler);
  return { constant: 3 * damkoehler * equilibrium * share, outgoing: -1, near: 9 * share, far: -share };
}

export const OUTFLOW: ScalarLink = { receding: 1 };

/** After a step, each entry's scratch holds for each population what left along its link, and then what came in. */
export function scratchWidthOf({ directions }: ScalarSet): number {
  return 2 * directions.length;
}

export function scalarWallsName({ index }: ScalarSet): string {
  return `Walls of scalar ${index + 1}`;
}

/** What crosses the high face, what crosses the low one, and what the walls take, for each parity. */
function sumsOf(parity: number): [forward: number, backward: number, lost: number] {
  return [3 * parity, 3 * parity + 1, 3 * parity + 2];
}

/** The links of a set: its plane, the flow's direction, and the plane of the opposite direction. */
function forEachLink(
  { lattice }: Layout,
  { directions }: ScalarSet,
  visit: (plane: number, direction: number, back: number) => void,
): void {
  directions.forEach((direction, plane) => {
    if (direction !== 0) visit(plane, direction, directions.indexOf(lattice.opposite[direction]!));
  });
}

/** `readsValues`: some link needs `near` or `far`. `isDeveloped`: the list holds the seams too. */
export function scalarWalls(set: ScalarSet, readsValues: boolean, isDeveloped: boolean): BoundaryRule {
  const scratch = (entry: ListEntry, plane: number, half: 0 | 1): int.Int =>
    entry.ownSlot(2 * plane + half, scratchWidthOf(set));

  const saveValues = (layout: Layout): Kernel =>
    listKernel(`Save scalar ${set.index + 1} beside walls`, layout, (entry, k) => {
      const near = scalarValue(entry.site, set);
      forEachLink(layout, set, (plane, direction) =>
        k.when(entry.has(direction), () => {
          k.store(SCRATCH, scratch(entry, plane, 0), near);
          k.store(
            SCRATCH,
            scratch(entry, plane, 1),
            scalarValue(entry.site.beside(layout.lattice.opposite[direction]!), set),
          );
        }),
      );
    });

  const apply = (layout: Layout): Kernel =>
    listKernel(scalarWallsName(set), layout, (entry, k) => {
      const { site } = entry;
      const [forward, backward, lost] = sumsOf(layout.parity);
      const perRange = k.parameter(scalarParameters(set).perRange);
      // In a gap, each link's store replaces what the other reads, so all read first.
      const own = set.directions.map((_, plane) =>
        site.k.load(scalarArrays(layout)[0], site.slot(set.firstPlane + plane)),
      );
      forEachLink(layout, set, (plane, direction, back) =>
        k.when(entry.has(direction), () => {
          const record = entry.record(direction, RECORD_WIDTH);
          const isSeam = isDeveloped && less(0.5, mul(record[5]!, record[5]!));
          const values = [0, 1].map((half) =>
            readsValues ? k.load(SCRATCH, scratch(entry, plane, half as 0 | 1)) : 0,
          );
          k.when(not(isSeam), () => {
            const incoming = dot(record.slice(0, 5), [1, own[plane]!, own[back]!, ...values]);
            storeScalarPlane(site, set, back, incoming);
            k.store(SCRATCH, scratch(entry, plane, 0), own[plane]!);
            k.store(SCRATCH, scratch(entry, plane, 1), incoming);
            if (isDeveloped) addToSum(k, SUMS, lost, mul(perRange, sub(own[plane]!, incoming)));
          });
          k.when(isSeam, () => {
            const crossing = loadScalarPlane(site, set, back);
            k.store(SCRATCH, scratch(entry, plane, 0), crossing);
            addToSum(k, SUMS, int.select(less(record[5]!, 0), forward, backward), mul(perRange, crossing));
          });
        }),
      );
    });

  /**
   * A fully developed scalar repeats with a factor λ from one period to the next. What wraps round is scaled by it, and
   * it is the factor that makes up for the walls' loss, so the scalar's total stays as it is.
   */
  const scaleSeams = (layout: Layout): Kernel =>
    listKernel(`Fully developed scalar ${set.index + 1}`, layout, (entry, k) => {
      const factor = decayFactor(sumsOf(layout.parity).map((sum) => loadSum(k, SUMS, sum)));
      forEachLink(layout, set, (plane, direction, back) =>
        k.when(entry.has(direction), () => {
          const seam = entry.record(direction, RECORD_WIDTH)[5]!;
          k.when(less(0.5, mul(seam, seam)), () => {
            const scaled = mul(
              k.load(SCRATCH, scratch(entry, plane, 0)),
              select(less(seam, 0), div(1, factor), factor),
            );
            storeScalarPlane(entry.site, set, back, scaled);
            k.store(SCRATCH, scratch(entry, plane, 1), scaled);
          });
        }),
      );
      k.when(int.equal(k.invocation(), 0), () => {
        for (const sum of sumsOf(1 - layout.parity)) clearSum(k, SUMS, sum);
      });
    });

  return {
    key: `scalar ${set.index} ${readsValues} ${isDeveloped}`,
    scratchWidth: () => scratchWidthOf(set),
    before: readsValues ? saveValues : undefined,
    after: (layout) => [apply(layout), ...(isDeveloped ? [scaleSeams(layout)] : [])],
  };
}

/** The root of A/λ + Bλ = A + B + R that is 1 where nothing is lost. With nothing to carry it is 1. */
function decayFactor([forward = 0, backward = 0, lost = 0]: readonly Real[]): Real {
  const total = add(forward, backward, lost);
  const root = sqrt(max(sub(mul(total, total), mul(4, forward, backward)), 0));
  const factor = div(mul(2, forward), add(total, select(less(total, 0), mul(-1, root), root)));
  return select(less(1e-12, mul(forward, total)), factor, 1);
}
