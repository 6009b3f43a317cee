// Geier, Schönherr, Pasquali and Krafczyk (2015), Eqs. 43-96, with every rate but the shear rate at 1, as the paper
// runs it, and without the Galilean correction of its Appendix H.
import { add, div, mul, neg, sub, type Real } from '../../kernel/real.ts';
import { range, type Vector } from '../lattice.ts';
import { flowFromSums } from '../moments.ts';
import { centralFromRaw, entryIndex, exponentsOf, monomial, orderOf } from './chimera.ts';
import { populationsFromRaw, rawFromCentral, rawFromPopulations, type MomentTable } from './chimera.ts';
import type { CollisionModel } from './collision.ts';
import { deviationOnly, minus, plus, scale, times, ZERO, type Split } from './split.ts';

export const cumulant: CollisionModel<'cumulant'> = {
  id: 'cumulant',
  label: 'Cumulant',
  sentence:
    'Relaxes statistically independent quantities in the moving frame, and stays stable at very low viscosity.',
  source: 'Geier, Schönherr, Pasquali and Krafczyk (2015)',
  allowsIncompressible: false,

  collide(fluid, f, rate) {
    const { lattice, force } = fluid;
    const axes = range(lattice.dimension);
    const entry = (...factors: number[]): number => entryIndex(monomial(lattice.dimension, ...factors));

    const raw = rawFromPopulations(lattice, f);
    const density = raw[0]!;
    const flow = flowFromSums(
      fluid,
      density.deviation,
      axes.map((axis) => raw[entry(axis)]!.deviation),
    );
    const central = centralFromRaw(raw, flow.velocity);

    // Up to order 3, cumulants are central moments. All that relax at rate 1 stay at their equilibrium, zero.
    const cumulants: Split[] = central.map(() => ZERO);
    const keep = (moment: Split): Real => mul(sub(1, rate), moment.deviation);
    const normalDifferences = axes.map((a) => keep(minus(central[entry(0, 0)]!, central[entry(a, a)]!)));
    const alongX = plus(
      scale(1 / 3, density),
      deviationOnly(mul(1 / axes.length, add(...normalDifferences))),
    );
    cumulants[0] = density;
    for (const a of axes) {
      cumulants[entry(a)] = deviationOnly(mul(0.5, force[a]!));
      cumulants[entry(a, a)] = minus(alongX, deviationOnly(normalDifferences[a]!));
      for (const b of axes.slice(a + 1)) cumulants[entry(a, b)] = deviationOnly(keep(central[entry(a, b)]!));
    }

    const relaxed = [...rawFromCentral(centralFromCumulants(cumulants, lattice.dimension), flow.velocity)];
    // Taking the momentum from before the collision keeps it exact.
    for (const a of axes) relaxed[entry(a)] = raw[entry(a)]!;
    if (force.every((component) => component === 0)) return populationsFromRaw(lattice, relaxed);

    // Added straight to the momentum, a weak force would be rounded the same way in every cell and step.
    const changes = relaxed.map((moment, index) => minus(moment, raw[index]!));
    for (const a of axes) changes[entry(a)] = deviationOnly(force[a]!);
    return populationsFromRaw(lattice, changes).map((change, i) => add(f[i]!, change));
  },
};

/** κ_e = C_e + (1/ρ) Σ_b binom(r, b) κ_b C_(e−b), where r is e lowered by one on an axis, and b ≤ r. */
function centralFromCumulants(cumulants: MomentTable, dimension: number): MomentTable {
  const excessDensity = cumulants[0]!.deviation;
  const inverseDensity: Split = { background: 1, deviation: neg(div(excessDensity, add(1, excessDensity))) };
  const all = exponentsOf(dimension);
  const central = [...cumulants];
  for (const e of all.filter((exponents) => orderOf(exponents) >= 4)) {
    const lowered = e.with(e.findIndex(Boolean), e.find(Boolean)! - 1);
    const products = all
      .filter(
        (b) => orderOf(b) >= 2 && orderOf(e) - orderOf(b) >= 2 && b.every((n, axis) => n <= lowered[axis]!),
      )
      .map((b) => {
        const product = times(central[entryIndex(b)]!, cumulants[entryIndex(e) - entryIndex(b)]!);
        return scale(binomial(lowered, b), product);
      });
    central[entryIndex(e)] = plus(cumulants[entryIndex(e)]!, times(inverseDensity, plus(...products)));
  }
  return central;
}

/** The product over axes. No exponent exceeds 2, so only "2 choose 1" differs from 1. */
function binomial(n: Vector, k: Vector): number {
  return 2 ** n.filter((top, axis) => top === 2 && k[axis] === 1).length;
}
