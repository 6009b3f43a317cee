// The shallow water equations are those of a gas whose density is the depth h, and whose pressure is g h²/2.
// Hennig, Holzer and Rüde (2023), section 5.2. Here the density is the depth over that of the still water, H.
import { mul, sub, type Real } from '../../../kernel/real.ts';
import { standardBasis } from '../../collision/basis.ts';
import { collideInMoments } from '../../collision/calculus.ts';
import { centralFromRaw, exponentsOf, orderOf, type MomentTable } from '../../collision/chimera.ts';
import { discreteMoments } from '../../collision/equilibria.ts';
import { scale, total, ZERO, type Split } from '../../collision/split.ts';
import type { Flow, Fluid } from '../../moments.ts';

export type WaterSpace = 'central' | 'cumulant';

/** Three times the pressure, which is what the density itself is to the lattice's ideal gas. `gravity` is g H. */
function tripledPressure(density: Split, gravity: Real): Split {
  return { background: 1, deviation: sub(mul(1.5, gravity, total(density), total(density)), 1) };
}

function targetOf(
  { lattice }: Fluid,
  space: WaterSpace,
  gravity: Real,
  density: Split,
  flow: Flow,
): MomentTable {
  const pressure = tripledPressure(density, gravity);
  // Venturi's method: the Maxwellian with c_s² = g h/2, whose cumulants end at the second order.
  if (space === 'cumulant')
    return exponentsOf(lattice.dimension).map((e) =>
      orderOf(e) === 0 ? density : orderOf(e) === 2 && e.includes(2) ? scale(1 / 3, pressure) : ZERO,
    );
  // De Rosis's method: Zhou's equilibrium, Eq. 5.3 as in Listing 1. It is the usual polynomial, with the pressure in
  // its moving populations and the rest of the water at rest.
  return centralFromRaw(
    discreteMoments(lattice, pressure, flow).with(0, density),
    flow.velocity,
    flow.velocity.map(() => 0),
  );
}

/** Every rate but the shear rate is 1. */
export function collideWater(
  fluid: Fluid,
  f: readonly Real[],
  space: WaterSpace,
  rate: Real,
  gravity: Real,
): Real[] {
  const basis = standardBasis(fluid.lattice);
  return collideInMoments(fluid, f, {
    space,
    basis,
    rates: basis.map(({ group }) => (group === 'kept' ? 0 : group === 'shear' ? rate : 1)),
    storage: 'well-conditioned',
    forcing: 'central',
    target: (density, flow) => targetOf(fluid, space, gravity, density, flow),
  });
}

/** With every rate at 1, nothing is left of the populations but their depth and velocity. */
export function waterEquilibrium(fluid: Fluid, f: readonly Real[], space: WaterSpace, gravity: Real): Real[] {
  return collideWater({ ...fluid, force: fluid.force.map(() => 0) }, f, space, 1, gravity);
}
