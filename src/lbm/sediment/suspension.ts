// The suspended load: entropic advection and diffusion on D2Q5 or D3Q7, sinking along −y.
// Morrison and Leder (2018), Eqs. 26-32. The fluid does not feel it.
import type { Kernel } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { all } from '../../kernel/logic.ts';
import { add, div, dot, mul, select, sub, type Real } from '../../kernel/real.ts';
import { fluidAt, type FluidModel } from '../dynamics.ts';
import type { Lattice } from '../lattice.ts';
import { flowOf } from '../moments.ts';
import { denseKernel, type Layout, type Site } from '../site.ts';
import { cellAlong, isOnFace, setSuspended, type BedModel } from './cells.ts';
import { loadDirections, loadPlane, PLANE, sedimentSlot, storePlane, suspendedAt } from './state.ts';

/** The populations between their collision and their streaming. */
export const COLLIDED: BufferRef = { name: 'collidedLoad', type: 'f32' };

/** As a share of the concentration. A smaller Δh points wherever round-off takes it, so its rate fades to 1. */
const SMALLEST_EXCESS = 1e-4;
/** For clear water. */
const SMALLEST_NORM = 1e-28;

/** c_s², which is also the weight of the rest direction. */
export function squaredSoundSpeed(dimension: number): number {
  return 1 / (dimension + 1);
}

/** The equilibrium of a concentration of 1. The paper's scalar product divides by φ times this, which in clear water is 0/0. */
export function sharesAt({ dimension, velocities }: Lattice, velocity: readonly Real[]): Real[] {
  const rest = squaredSoundSpeed(dimension);
  return loadDirections(dimension).map((i) =>
    i === 0 ? rest : mul(0.5, add(rest, dot(velocities[i]!, velocity))),
  );
}

/** Variant A relaxes the flux at `rate`. B relaxes the deviator there, and leaves the flux to the entropic rate, near 1. */
function collideLoad(
  lattice: Lattice,
  variant: BedModel['variant'],
  g: readonly Real[],
  velocity: readonly Real[],
  rate: Real,
): Real[] {
  const [concentration, shares] = [add(...g), sharesAt(lattice, velocity)];
  const excess = g.map((value, i) => sub(value, mul(concentration, shares[i]!)));
  const meanOfMoving = mul(0.5 / lattice.dimension, add(...excess.slice(1)));
  const slow = excess.map((value, i) => {
    const back = excess[lattice.opposite[i]!]!;
    if (i === 0) return 0;
    return variant === 'a' ? mul(0.5, sub(value, back)) : sub(mul(0.5, add(value, back)), meanOfMoving);
  });
  const rest = excess.map((value, i) => sub(value, slow[i]!));
  const weighed = rest.map((value, i) => div(value, shares[i]!));
  const norm = add(
    dot(rest, weighed),
    mul(SMALLEST_EXCESS ** 2, concentration, concentration),
    SMALLEST_NORM,
  );
  const ratio = div(dot(slow, weighed), norm);
  const entropicRate = add(1, mul(sub(1, rate), ratio));
  const losses = g.map((_, i) => add(mul(rate, slow[i]!), mul(entropicRate, rest[i]!))).slice(1);
  // The rest direction gains exactly what the others lose, so rounded weights make no sand.
  return g.map((value, i) => (i === 0 ? add(value, add(...losses)) : sub(value, losses[i - 1]!)));
}

function grainVelocity(site: Site, model: FluidModel): Real[] {
  const { velocity } = flowOf(fluidAt(site, model), site.arrivals());
  return velocity.with(1, sub(velocity[1]!, site.k.parameter('settling')));
}

export function collideSuspension(layout: Layout, model: FluidModel, { variant }: BedModel): Kernel {
  return denseKernel('Collide the suspension', layout, (site, k) =>
    site.whenFluid(() =>
      collideLoad(
        layout.lattice,
        variant,
        suspendedAt(site),
        grainVelocity(site, model),
        k.parameter('loadRate'),
      ).forEach((value, i) => k.store(COLLIDED, sedimentSlot(site, i), value)),
    ),
  );
}

/** Nothing passes a wall or a slip face. An inlet brings clear water, and an outlet copies from the cell before it. */
export function streamedLoad(site: Site, { openings }: BedModel): Real[] {
  const { k, layout } = site;
  const { velocities, opposite, dimension } = layout.lattice;
  return loadDirections(dimension).map((i) => {
    if (i === 0) return k.load(COLLIDED, site.cell);
    const back = opposite[i]!;
    const source = int.select(
      site.isCut(back),
      sedimentSlot(site, back),
      sedimentSlot(site, i, cellAlong(site, back)),
    );
    const arrived = k.load(COLLIDED, source);
    const face = openings.find(({ axis, side, kind }) => kind !== 'slip' && velocities[back]![axis] === side);
    if (!face) return arrived;
    const isOpen = all(site.isCut(back), isOnFace(site, face));
    const entering = face.kind === 'inlet' ? 0 : k.load(COLLIDED, sedimentSlot(site, i));
    k.when(isOpen, () =>
      storePlane(site, PLANE.left, add(loadPlane(site, PLANE.left), sub(arrived, entering))),
    );
    return select(isOpen, entering, arrived);
  });
}

/** For a start: keeps each cell's concentration, and puts it at its equilibrium. */
export function equilibrateSuspension(layout: Layout, model: FluidModel): Kernel {
  return denseKernel('Start the suspension', layout, (site) =>
    site.whenFluid(() => {
      const concentration = add(...suspendedAt(site));
      setSuspended(
        site,
        sharesAt(layout.lattice, grainVelocity(site, model)).map((share) => mul(share, concentration)),
      );
    }),
  );
}
