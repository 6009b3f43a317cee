// Latt (2007), Eq. 8.31: the relaxation time τ* that the flow would need if it were averaged over boxes of three cells.
// With R = ⟨uu⟩ − ⟨u⟩⟨u⟩, each off-diagonal component gives τ*/τ = 1 − 3R/(2τS). It is a diagnostic, and no closure.
import { add, div, dot, mul, sub, type Real } from '../../kernel/real.ts';
import { storedVelocity } from '../differences.ts';
import { tensorComponents } from '../moments.ts';
import type { Site } from '../site.ts';
import { filtered, type Weights } from './filter.ts';

const BOX: Weights = [1 / 3, 1 / 3, 1 / 3];
const SLOPE: Weights = [-0.5, 0, 0.5];
/** As a share of U/L: a shear that is much weaker is round-off. */
const LEAST_SHEAR = 1e-2;

/** The two sums of a least-squares fit of τ* / τ − 1, whose quotient it is. They may be summed over cells first. */
export function relaxationFit(site: Site): [numerator: Real, denominator: Real] {
  const pairs = tensorComponents(site.position.length).filter(([a, b]) => a !== b);
  const own = storedVelocity(site);
  // In the cell's own frame, R is no difference of large numbers.
  const velocityAt = (at: Site): Real[] => storedVelocity(at).map((u, axis) => sub(u, own[axis]!));
  const mean = filtered(site, () => BOX, velocityAt);
  const flux = filtered(
    site,
    () => BOX,
    (at) => pairs.map(([a, b]) => mul(velocityAt(at)[a]!, velocityAt(at)[b]!)),
  );
  const slopes = own.map((_, along) => filtered(site, (axis) => (axis === along ? SLOPE : BOX), velocityAt));
  const stress = pairs.map(([a, b], pair) => sub(flux[pair]!, mul(mean[a]!, mean[b]!)));
  const shear = pairs.map(([a, b]) => mul(0.5, add(slopes[a]![b]!, slopes[b]![a]!)));
  const least = mul(LEAST_SHEAR, site.k.parameter('referenceRate'));
  return [
    div(mul(-1.5, dot(stress, shear)), site.k.parameter('tau')),
    add(dot(shear, shear), mul(least, least)),
  ];
}
