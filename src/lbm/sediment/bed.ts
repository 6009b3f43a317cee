// Wall shear stress, erosion and deposition: Morrison and Leder (2018), Eqs. 33-37. The bed is whole cells, with
// half-way walls. A fluid cell asks for an erosion in one pass, and each cell changes only itself in the next.
import type { Kernel } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { all, any, not, type Bool } from '../../kernel/logic.ts';
import { add, div, dot, less, max, min, mul, neg, select, sqrt, sub, type Real } from '../../kernel/real.ts';
import { tammMottSmith } from '../boundary/tms.ts';
import { magnitude } from '../differences.ts';
import { fluidAt, shearRate } from '../dynamics.ts';
import { range } from '../lattice.ts';
import { lowMomentsOf, tensorComponents } from '../moments.ts';
import { denseKernel, type Layout, type Site } from '../site.ts';
import type { Viscous } from '../turbulence/cell-strain.ts';
import { viscousStress } from '../turbulence/eddy-viscosity.ts';
import {
  bare,
  cellAlong,
  isInReach,
  isLoose,
  isOnFace,
  setGround,
  setSuspended,
  type BedModel,
} from './cells.ts';
import { loadPlane, PACKED, PLANE, storePlane } from './state.ts';
import { sharesAt, streamedLoad } from './suspension.ts';

/** How many cells have asked for this one to be eroded. */
export const REQUESTS: BufferRef = { name: 'requests', type: 'u32' };

/** A count that no stress reaches, for a process that is turned off. Counts stop short of it, where floats are still whole. */
export const NEVER = 2 ** 23;

function meetsWall(site: Site, { openings }: BedModel, link: number): Bool {
  const c = site.layout.lattice.velocities[link]!;
  const crossed = openings.filter(({ axis, side }) => c[axis] === side);
  return all(site.isCut(link), not(any(...crossed.map((face) => isOnFace(site, face)))));
}

/** The sum of the links that meet a wall. Its components are whole numbers, so every backend breaks ties alike. */
function towardsWall(site: Site, bed: BedModel): Real[] {
  const { velocities, pairs, dimension } = site.layout.lattice;
  const links = pairs.flat();
  const met = links.map((link) => select(meetsWall(site, bed, link), 1, 0));
  return range(dimension).map((axis) =>
    dot(
      links.map((link) => velocities[link]![axis]!),
      met,
    ),
  );
}

/** The size of the viscous traction's part along the wall. It is zero where there is no normal. */
function shearStress(
  site: Site,
  { model, sponges }: Viscous,
  f: readonly Real[],
  inwards: readonly Real[],
): Real {
  const viscous = viscousStress(fluidAt(site, model), lowMomentsOf(model.lattice, f));
  const normal = inwards.map((part) => div(part, sqrt(max(dot(inwards, inwards), 1))));
  const components = tensorComponents(normal.length);
  const entry = (a: number, b: number): Real =>
    viscous.stress[components.findIndex(([p, q]) => p === Math.min(a, b) && q === Math.max(a, b))]!;
  const traction = normal.map((_, a) =>
    dot(
      normal,
      normal.map((_, b) => entry(a, b)),
    ),
  );
  const along = traction.map((part, axis) => sub(part, mul(dot(traction, normal), normal[axis]!)));
  return mul(
    sub(
      1,
      mul(
        0.5,
        shearRate(site, model, sponges, () => viscous),
      ),
    ),
    magnitude(along),
  );
}

/** Asks for the wall cell that lies most nearly along the normal, if that is loose sand. */
function requestErosion(site: Site, bed: BedModel, inwards: readonly Real[]): void {
  const { velocities, pairs } = site.layout.lattice;
  const uncovered = bare(site);
  let [best, target]: [Real, int.Int] = [0, site.cell];
  for (const link of pairs.flat()) {
    const c = velocities[link]!;
    const alignment = select(meetsWall(site, bed, link), mul(1 / Math.hypot(...c), dot(c, inwards)), 0);
    target = int.select(less(best, alignment), cellAlong(uncovered, link), target);
    best = max(best, alignment);
  }
  site.k.when(isLoose(site, target), () => site.k.atomicAdd(REQUESTS, target, 1));
}

/** Counts stay at zero while the parameter `counting` is 0. */
export function measureStress(layout: Layout, viscous: Viscous, bed: BedModel): Kernel {
  return denseKernel('Stress on the bed', layout, (site, k) => {
    k.when(not(site.touchesWall), () => {
      storePlane(site, PLANE.stress, 0);
      storePlane(site, PLANE.count, 0);
    });
    k.when(all(site.touchesWall, not(site.isSolid)), () => {
      const [f, inwards, before] = [site.arrivals(), towardsWall(site, bed), loadPlane(site, PLANE.count)];
      const stress = shearStress(site, viscous, f, inwards);
      const counted = select(
        less(k.parameter('criticalStress'), stress),
        min(add(max(before, 0), 1), NEVER - 1),
        max(sub(min(before, 0), 1), 1 - NEVER),
      );
      const count = select(less(0, dot(inwards, inwards)), mul(k.parameter('counting'), counted), 0);
      const erodes = not(less(count, k.parameter('erosionSteps')));
      storePlane(site, PLANE.stress, stress);
      storePlane(site, PLANE.count, select(erodes, 0, count));
      k.when(erodes, () => requestErosion(site, bed, inwards));
      if (!bed.tms) return;
      const uncovered = bare(site);
      const meetsSand = (link: number): Bool => all(site.isCut(link), not(uncovered.isCut(link)));
      k.when(any(...layout.lattice.pairs.flat().map(meetsSand)), () =>
        site.setArrivals(tammMottSmith(fluidAt(site, viscous.model), f, meetsSand)),
      );
    });
  });
}

/** Streams the suspension, and then trades cells with it. */
export function exchangeWithBed(layout: Layout, bed: BedModel): Kernel {
  const atRest = sharesAt(
    layout.lattice,
    layout.grid.size.map(() => 0),
  );
  return denseKernel('Stream the suspension, erode and deposit', layout, (site, k) => {
    site.whenFluid(() => {
      const load = streamedLoad(site, bed);
      setSuspended(site, load);
      k.when(site.touchesWall, () => {
        const excess = sub(add(...load), PACKED);
        const hasRested = not(less(neg(loadPlane(site, PLANE.count)), k.parameter('depositionSteps')));
        k.when(all(hasRested, not(less(excess, 0)), isInReach(site, bed)), () => {
          storePlane(site, PLANE.discarded, add(loadPlane(site, PLANE.discarded), excess));
          setGround(
            site,
            'loose',
            load.map(() => 0),
          );
        });
      });
    });
    k.when(site.isSolid, () =>
      k.when(int.notEqual(k.loadInt(REQUESTS, site.cell), 0), () => {
        k.storeInt(REQUESTS, site.cell, 0);
        setGround(
          site,
          'open',
          atRest.map((share) => mul(PACKED, share)),
        );
      }),
    );
  });
}
