// Hennig, Holzer and Rüde (2023), sections 2 and 4: transform, relax each polynomial, transform back.
// The paper's simplification passes are done by the expression graph: literal rates fold, and what nothing reads is dropped.
import { add, mul, sub, type Real } from '../../kernel/real.ts';
import { range, type Lattice } from '../lattice.ts';
import { flowFromSums, fromParts, type Flow, type Fluid } from '../moments.ts';
import { combine, dualOf, spansLattice, type Basis } from './basis.ts';
import { centralFromRaw, entryIndex, exponentsOf, monomial, orderOf } from './chimera.ts';
import { populationsFromRaw, rawFromCentral, rawFromPopulations, type MomentTable } from './chimera.ts';
import { centralFromCumulants, cumulantsFromCentral } from './cumulants.ts';
import { densityOf, discreteMoments, maxwellianMoments, truncatedMoments } from './equilibria.ts';
import { forceParts, type Forcing } from './forcing.ts';
import { deviationOnly, minus, plus, scale, total, ZERO, type Split } from './split.ts';
import type { StorageRule } from './storage.ts';

/** What a rate or an amendment may depend on. */
export interface State {
  readonly density: Real;
  /** Each monomial's distance from equilibrium. */
  readonly excess: readonly Real[];
  /** ρ ∂u_a/∂x_a, from the normal stresses: Geier et al. (2015), Eqs. 58-60. */
  readonly stretching: readonly Real[];
}

export interface Specification {
  readonly space: 'raw' | 'central' | 'cumulant';
  readonly basis: Basis;
  /** One for each polynomial; those of mass and momentum are not used. A function hears the polynomial's excess. */
  readonly rates: readonly (Real | ((excess: Real, state: State) => Real))[];
  readonly storage: StorageRule;
  /** For raw moments; in a moving frame it is always the Maxwellian. */
  readonly equilibrium?: 'maxwellian' | 'truncated' | 'discrete';
  /** An equilibrium of the model's own, in its space, for a fluid that is not the lattice's ideal gas. */
  target?(density: Split, flow: Flow): MomentTable;
  readonly forcing: Forcing;
  /** Geier et al. (2015), Appendix H: makes up for the u³ that the third moments of the lattice lack. */
  readonly galilean?: boolean;
  /** What to add to each monomial after it has relaxed. */
  amend?(state: State): readonly Real[];
}

export const NO_DELTA_CUMULANTS =
  'Rule B does not exist for cumulants: those of a deviation would divide by its density, which is near 0.';

function problemWith(
  lattice: Lattice,
  { space, basis, rates, storage, forcing }: Specification,
): string | undefined {
  if (space === 'cumulant' && storage === 'delta') return NO_DELTA_CUMULANTS;
  if (space === 'cumulant' && forcing !== 'central')
    return 'Cumulants are not linear, so they take no source term.';
  if (space === 'raw' && forcing === 'central')
    return 'Raw moments have no moving frame to apply the force in.';
  if (!spansLattice(lattice, basis))
    return `The basis is singular: ${lattice.id} needs ${lattice.weights.length} independent polynomials.`;
  if (rates.length !== basis.length)
    return `There are ${rates.length} rates for ${basis.length} polynomials.`;
  const wild = rates.find((rate) => typeof rate === 'number' && !(rate >= 0 && rate <= 2));
  return wild === undefined ? undefined : `A relaxation rate is ${wild as number}; it must be from 0 to 2.`;
}

export function collideInMoments(shifted: Fluid, f: readonly Real[], specification: Specification): Real[] {
  const { lattice, force } = shifted;
  const { space, storage } = specification;
  const problem = problemWith(lattice, specification);
  if (problem) throw new RangeError(problem);

  const fluid = { ...shifted, absolute: storage === 'absolute' || storage === 'zero-centred' };
  const stored = rawFromPopulations(lattice, f);
  const raw = stored.map((moment) =>
    storage === 'zero-centred'
      ? deviationOnly(total(moment))
      : storage === 'well-conditioned'
        ? moment
        : deviationOnly(moment.deviation),
  );
  const firstEntries = range(lattice.dimension).map((axis) => entryIndex(monomial(lattice.dimension, axis)));
  const flow = flowFromSums(
    fluid,
    raw[0]!.deviation,
    firstEntries.map((entry) => raw[entry]!.deviation),
  );
  const inFrame = (table: MomentTable, known?: readonly Real[]): MomentTable =>
    space === 'raw' ? table : centralFromRaw(table, flow.velocity, known);
  // Under rule B the tables are of f − w alone, whose first central moments conservation does not fix.
  const whole = storage !== 'delta';

  let moments = inFrame(raw, whole ? force.map((component) => mul(-0.5, component)) : undefined);
  let target = equilibriumOf(fluid, flow, specification);
  if (space === 'cumulant') moments = cumulantsFromCentral(moments, lattice.dimension);
  if (storage === 'delta') {
    const weights = inFrame(stored.map(({ background }) => ({ background, deviation: 0 })));
    target = target.map((moment, entry) => minus(moment, weights[entry]!));
  }

  const halfSource = sourceOf(fluid, flow, specification.forcing, inFrame).map((moment) =>
    scale(0.5, moment),
  );
  const forced = (table: MomentTable): MomentTable =>
    table.map((moment, entry) => plus(moment, halfSource[entry]!));
  const remainder = relax(
    lattice,
    forced(moments),
    target,
    total(densityOf(fluid, flow)),
    flow,
    specification,
  );
  let relaxed: MomentTable = forced(target).map((moment, entry) =>
    plus(moment, deviationOnly(remainder[entry]!)),
  );

  if (space === 'cumulant') relaxed = centralFromCumulants(relaxed, lattice.dimension);
  if (space !== 'raw') {
    const momentum = firstEntries.map((entry, axis) => add(raw[entry]!.deviation, force[axis]!));
    relaxed = rawFromCentral(relaxed, flow.velocity, momentum);
  }
  // Taking mass and momentum from before the collision keeps them exact.
  const isKept = (entry: number): boolean => entry === 0 || firstEntries.includes(entry);
  const after = relaxed.map((moment, entry) => {
    if (isKept(entry)) return stored[entry]!;
    return storage === 'zero-centred'
      ? deviationOnly(sub(moment.deviation, stored[entry]!.background))
      : moment;
  });
  if (force.every((component) => component === 0)) return populationsFromRaw(lattice, after);

  // Added straight to the momentum, a weak force would be rounded the same way in every cell and step.
  const changes = after.map((moment, entry) => minus(moment, stored[entry]!));
  firstEntries.forEach((entry, axis) => (changes[entry] = deviationOnly(force[axis]!)));
  return populationsFromRaw(lattice, changes).map((change, i) => add(f[i]!, change));
}

function equilibriumOf(fluid: Fluid, flow: Flow, { space, equilibrium, target }: Specification): MomentTable {
  const density = densityOf(fluid, flow);
  if (target) return target(density, flow);
  if (space === 'raw') {
    if (equilibrium === 'discrete') return discreteMoments(fluid.lattice, density, flow);
    return equilibrium === 'truncated'
      ? truncatedMoments(density, flow)
      : maxwellianMoments(density, flow.velocity);
  }
  const all = exponentsOf(fluid.lattice.dimension);
  return maxwellianMoments(
    density,
    flow.velocity.map(() => 0),
  ).map((moment, entry) => (space === 'cumulant' && orderOf(all[entry]!) > 2 ? ZERO : moment));
}

function sourceOf(
  fluid: Fluid,
  flow: Flow,
  forcing: Forcing,
  inFrame: (raw: MomentTable) => MomentTable,
): MomentTable {
  const { lattice, force } = fluid;
  const all = exponentsOf(lattice.dimension);
  const source =
    forcing === 'central'
      ? all.map(() => ZERO)
      : inFrame(
          rawFromPopulations(
            lattice,
            fromParts(lattice, (i) => forceParts(fluid, flow, i, forcing)),
          ).map(({ deviation }) => deviationOnly(deviation)),
        );
  return all.map((e, entry): Split => {
    if (orderOf(e) > 1) return source[entry]!;
    return deviationOnly(force[e.indexOf(1)] ?? 0);
  });
}

/** P⁻¹ (1 − S) P (q − q_eq), on monomials. */
function relax(
  { dimension }: Lattice,
  moments: MomentTable,
  target: MomentTable,
  density: Real,
  { velocity }: Flow,
  { space, basis, rates, galilean, amend }: Specification,
): Real[] {
  const all = exponentsOf(dimension);
  const [values = [], targets = []] = [moments, target].map((table) =>
    table.map(({ deviation }, entry) => (orderOf(all[entry]!) > 1 ? deviation : 0)),
  );
  const excess = values.map((value, entry) => sub(value, targets[entry]!));
  const squares = range(dimension).map((axis) => entryIndex(monomial(dimension, axis, axis)));
  const rateOf = (group: string): Real => {
    const rate = rates[basis.findIndex((polynomial) => polynomial.group === group)];
    return typeof rate === 'function' ? 1 : (rate ?? 1);
  };
  const meanNormal = mul(1 / dimension, add(...squares.map((entry) => excess[entry]!)));
  const stretching = squares.map((entry) =>
    mul(-1.5, add(mul(rateOf('shear'), sub(excess[entry]!, meanNormal)), mul(rateOf('bulk'), meanNormal))),
  );
  const state = { density, excess, stretching };

  const remainders = basis.map(({ coefficients, order }, index) => {
    if (order < 2) return 0;
    // In a moving frame most of the equilibrium cancels within a polynomial.
    const value =
      space === 'raw'
        ? combine(coefficients, excess)
        : sub(combine(coefficients, values), combine(coefficients, targets));
    const given = rates[index]!;
    const rate = typeof given === 'function' ? given(value, state) : given;
    const remainder = mul(sub(1, rate), value);
    if (!galilean || order > 2) return remainder;
    const cubes = velocity.map((u, axis) => mul(u, u, stretching[axis]!));
    return add(
      remainder,
      mul(
        -3,
        sub(1, mul(0.5, rate)),
        combine(
          squares.map((entry) => coefficients[entry]!),
          cubes,
        ),
      ),
    );
  });
  const [dual, amendments] = [dualOf(basis), amend?.(state)];
  return all.map((e, entry) =>
    orderOf(e) < 2
      ? 0
      : add(
          combine(
            dual.map((row) => row[entry]!),
            remainders,
          ),
          amendments?.[entry] ?? 0,
        ),
  );
}
