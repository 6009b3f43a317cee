// Two immiscible fluids of one density: Montessori et al. (2023), Eqs. 4-8. Red and blue collide as their sum; a
// perturbation then adds surface tension, and recolouring sends each colour towards its own side.
import { add, div, dot, less, max, mul, named, select, sub, type Real } from '../../../kernel/real.ts';
import { magnitude } from '../../differences.ts';
import { AXIS_NAMES, type Lattice } from '../../lattice.ts';
import { fromParts, withMass } from '../../moments.ts';

/** Below this, the gradient of the colour is round-off, and has no direction. */
const LEAST_GRADIENT = 1e-6;

export interface ColourGradient {
  readonly size: Real;
  /** Into the red fluid; zero away from an interface. */
  readonly normal: readonly Real[];
}

/** From −1 in the blue fluid to 1 in the red. */
export function colourOf(red: Real, density: Real): Real {
  return sub(mul(2, div(red, density)), 1);
}

export function colourGradient(gradient: readonly Real[]): ColourGradient {
  const size = named('gradient', magnitude(gradient));
  const isInterface = less(LEAST_GRADIENT, size);
  const inverse = select(isInterface, div(1, max(size, LEAST_GRADIENT)), 0);
  return {
    size: select(isInterface, size, 0),
    normal: gradient.map((part, axis) => named(`n${AXIS_NAMES[axis]}`, mul(part, inverse))),
  };
}

/** B_i, which keeps the perturbation from making mass: the usual values, which the paper takes from its references. */
function massBalance({ velocities, weights, dimension }: Lattice, i: number): number {
  if (dimension === 3) return weights[i]! - (i === 0 ? 2 / 3 : 0);
  return [-4 / 27, 2 / 27, 5 / 108][velocities[i]!.filter(Boolean).length]!;
}

/**
 * Eq. 6, with the square that the print lacks. Its second moment is (σω/2) |∇φ| (nn − I), and φ jumps by 2, so the
 * tension is σ with no calibration.
 */
export function perturbation(
  lattice: Lattice,
  { size, normal }: ColourGradient,
  tension: Real,
  rate: Real,
): Real[] {
  const strength = mul(9 / 4, tension, rate, size);
  return fromParts(lattice, (i) => {
    const along = dot(lattice.velocities[i]!, normal);
    return {
      even: mul(strength, sub(mul(lattice.weights[i]!, along, along), massBalance(lattice, i))),
      odd: 0,
    };
  });
}

/**
 * The red part of the populations that leave, which are given as f − w: Eq. 7, with the equilibrium at rest of both
 * colours together. Blue is the remainder.
 */
export function recoloured(
  lattice: Lattice,
  departures: readonly Real[],
  { red, density }: { readonly red: Real; readonly density: Real },
  { normal }: ColourGradient,
  segregation: Real,
): Real[] {
  const { velocities, weights, pairs } = lattice;
  const share = div(red, density);
  const push = mul(segregation, share, sub(density, red));
  const populations: Real[] = [0];
  for (const [i, j] of pairs) {
    const [c, w] = [velocities[i]!, weights[i]!];
    const towardsRed = mul(w / Math.hypot(...c), push, dot(c, normal));
    populations[i] = add(mul(share, add(departures[i]!, w)), towardsRed);
    populations[j] = sub(mul(share, add(departures[j]!, w)), towardsRed);
  }
  return withMass(lattice, populations, red);
}

/** The rate for the harmonic mean of the two viscosities, which keeps the shear stress continuous across a flat interface. */
export function mixedRate(redShare: Real, redViscosity: Real, blueViscosity: Real): Real {
  const fluidity = add(div(redShare, redViscosity), div(sub(1, redShare), blueViscosity));
  return named('omega', div(fluidity, add(3, mul(0.5, fluidity))));
}
