// Latt (2007), Eq. 8.31: the relaxation time τ* that the flow would need if it were averaged over boxes of three cells.
// With R = ⟨uu⟩ − ⟨u⟩⟨u⟩, each off-diagonal component gives τ*/τ = 1 − 3R/(2τS). It is a diagnostic, and no closure.
import { add, div, dot, mul, select, sub, type Real } from '../../kernel/real.ts';
import { storedVelocity } from '../differences.ts';
import { combinations } from '../lattice.ts';
import { tensorComponents } from '../moments.ts';
import type { Site } from '../site.ts';

/** As a share of U/L: a shear that is much weaker is round-off. */
const LEAST_SHEAR = 1e-2;
/** Of the offsets −1, 0 and 1. */
const VARIANCE = 2 / 3;

/**
 * The two sums of a least-squares fit of the ratio less 1, which is their quotient. They may be summed over cells first.
 * Beside a wall there is no whole box, and so nothing to fit.
 */
export function relaxationFit(site: Site): [numerator: Real, denominator: Real] {
  const own = storedVelocity(site);
  const pairs = tensorComponents(own.length).filter(([a, b]) => a !== b);
  // In the cell's own frame, R is no difference of large numbers.
  const box = combinations([-1, 0, 1], own.length).map((offset) => ({
    offset,
    u: storedVelocity(site.wrappedNeighbour(offset)).map((value, axis) => sub(value, own[axis]!)),
  }));
  const mean = (of: (node: (typeof box)[number]) => Real): Real => mul(1 / box.length, add(...box.map(of)));
  const velocity = own.map((_, axis) => mean(({ u }) => u[axis]!));
  const stress = pairs.map(([a, b]) =>
    sub(
      mean(({ u }) => mul(u[a]!, u[b]!)),
      mul(velocity[a]!, velocity[b]!),
    ),
  );
  const shear = pairs.map(([a, b]) =>
    mul(
      0.5 / VARIANCE,
      mean(({ offset, u }) => add(mul(offset[a]!, u[b]!), mul(offset[b]!, u[a]!))),
    ),
  );
  const least = mul(LEAST_SHEAR, site.k.parameter('referenceRate'));
  return [
    select(site.touchesWall, 0, div(mul(-1.5, dot(stress, shear)), site.k.parameter('tau'))),
    add(select(site.touchesWall, 0, dot(shear, shear)), mul(least, least)),
  ];
}
