// Moments and equilibria of shifted populations: everywhere in the solver, "f" stands for f − w.
// Latt (2007), Eqs. 4.9 and 4.13, for the stress and the reconstruction; Guo, Zheng and Shi (2002) for the force.
import { add, div, dot, mul, named, settled, sub, type Real } from '../kernel/real.ts';
import { AXIS_NAMES, range, type Lattice } from './lattice.ts';

/** What the moments of a cell depend on, apart from its populations. */
export interface Fluid {
  readonly lattice: Lattice;
  /** He and Luo's (1997) model: the density sets the pressure, but inertia is that of ρ = 1. */
  readonly incompressible: boolean;
  /** Force per volume. Literal zeros fold away. */
  readonly force: readonly Real[];
}

export interface Flow {
  /** ρ − 1, which is three times the pressure. */
  readonly excessDensity: Real;
  readonly velocity: readonly Real[];
  /** Inertia times velocity. It is ahead of the populations' own momentum by half the force. */
  readonly momentum: readonly Real[];
}

/** A symmetric tensor, in the order of `tensorComponents`. */
export type Tensor = readonly Real[];

/** The parts of a pair of opposite populations: the first is even + odd, the second even − odd. */
export interface PairParts {
  readonly even: Real;
  readonly odd: Real;
}

export function tensorComponents(dimension: number): [number, number][] {
  return range(dimension).flatMap((a) => range(dimension - a).map((step): [number, number] => [a, a + step]));
}

export function inertia(fluid: Fluid, excessDensity: Real): Real {
  return fluid.incompressible ? 1 : named('rho', add(1, excessDensity));
}

export function flowWith(fluid: Fluid, excessDensity: Real, velocity: readonly Real[]): Flow {
  return { excessDensity, velocity, momentum: velocity.map((u) => mul(inertia(fluid, excessDensity), u)) };
}

/** From the zeroth and first moments of the populations. */
export function flowFromSums(fluid: Fluid, mass: Real, firstMoment: readonly Real[]): Flow {
  const excessDensity = named('drho', mass);
  const momentum = firstMoment.map((sum, axis) =>
    named(`j${AXIS_NAMES[axis]}`, add(sum, mul(0.5, fluid.force[axis]!))),
  );
  const velocity = momentum.map((j, axis) =>
    named(`u${AXIS_NAMES[axis]}`, div(j, inertia(fluid, excessDensity))),
  );
  return { excessDensity, velocity, momentum };
}

/** Opposite pairs are combined first and the lightest are added first, which keeps round-off low and symmetric. */
export function flowOf(fluid: Fluid, f: readonly Real[]): Flow {
  const { velocities, dimension } = fluid.lattice;
  const pairs = fluid.lattice.pairs.toReversed();
  const mass = add(...pairs.map(([i, j]) => add(f[i]!, f[j]!)), f[0]!);
  const firstMoment = range(dimension).map((axis) =>
    add(...pairs.map(([i, j]) => mul(velocities[i]![axis]!, sub(f[i]!, f[j]!)))),
  );
  return flowFromSums(fluid, mass, firstMoment);
}

/** The momentum that populations carry before collision. */
export function bareMomentum(fluid: Fluid, flow: Flow): Real[] {
  return flow.momentum.map((j, axis) => sub(j, mul(0.5, fluid.force[axis]!)));
}

/** The flux ρuu. */
export function advectiveFlux(flow: Flow): Tensor {
  return tensorComponents(flow.velocity.length).map(([a, b]) => mul(flow.momentum[a]!, flow.velocity[b]!));
}

/** The non-equilibrium stress Π = Σ c c (f − f_eq). */
export function stressOf({ lattice }: Fluid, f: readonly Real[], flow: Flow): Tensor {
  const advective = advectiveFlux(flow);
  const pairs = lattice.pairs.toReversed();
  return tensorComponents(lattice.dimension).map(([a, b], component) => {
    const terms = pairs.map(([i, j]) =>
      mul(lattice.velocities[i]![a]!, lattice.velocities[i]![b]!, add(f[i]!, f[j]!)),
    );
    const pressure = a === b ? mul(1 / 3, flow.excessDensity) : 0;
    return named(
      `pi${AXIS_NAMES[a]}${AXIS_NAMES[b]}`,
      sub(sub(add(...terms), pressure), advective[component]!),
    );
  });
}

/**
 * 3 w c·j. Weights rounded to f32 would make or lose 3e-8 of the momentum in every step, which rivals the viscosity on
 * a large grid. So a direction along an axis takes exactly what the others leave.
 */
function momentumShare({ velocities, weights }: Lattice, i: number, momentum: readonly Real[]): Real {
  const c = velocities[i]!;
  const along = dot(c, momentum);
  if (c.filter(Boolean).length !== 1) return mul(3 * weights[i]!, along);
  const others = weights.filter(
    (_, other) => velocities[other]![c.findIndex(Boolean)] !== 0 && weights[other] !== weights[i],
  );
  const taken = [...new Set(others)].map((w) =>
    settled(mul(3 * w * others.filter((other) => other === w).length, along)),
  );
  return mul(0.5, sub(along, add(...taken)));
}

/** The second-order equilibrium of direction i. A relaxation rate given as `factor` costs fewer products than one applied after. */
export function equilibriumParts(lattice: Lattice, flow: Flow, i: number, factor: Real = 1): PairParts {
  const [c, w] = [lattice.velocities[i]!, lattice.weights[i]!];
  const isotropic = mul(factor, sub(flow.excessDensity, mul(1.5, dot(flow.momentum, flow.velocity))));
  const momentum = flow.momentum.map((j) => mul(factor, j));
  return {
    even: add(mul(w, isotropic), mul(4.5 * w, dot(c, momentum), dot(c, flow.velocity))),
    odd: momentumShare(lattice, i, momentum),
  };
}

/** Guo's source w [3 (c − u) + 9 (c·u) c]·F, before its factor 1 − ω/2. */
export function forceParts({ lattice, force }: Fluid, flow: Flow, i: number): PairParts {
  const [c, w] = [lattice.velocities[i]!, lattice.weights[i]!];
  const along = dot(c, force);
  return {
    even: sub(mul(9 * w, dot(c, flow.velocity), along), mul(3 * w, dot(flow.velocity, force))),
    odd: mul(3 * w, along),
  };
}

/** All populations, from the parts of the rest direction and of the first direction of each pair. */
export function fromParts(lattice: Lattice, partsOf: (i: number) => PairParts): Real[] {
  const f = [partsOf(0).even];
  for (const [i, j] of lattice.pairs) {
    const { even, odd } = partsOf(i);
    f[i] = add(even, odd);
    f[j] = sub(even, odd);
  }
  return f;
}

export function equilibrium(lattice: Lattice, flow: Flow): Real[] {
  return fromParts(lattice, (i) => equilibriumParts(lattice, flow, i));
}

/** The populations that have these moments and no ghost modes. `flux` is the second moment less the pressure. */
export function hermiteExpansion(
  lattice: Lattice,
  excessDensity: Real,
  momentum: readonly Real[],
  flux: Tensor,
): Real[] {
  const components = tensorComponents(lattice.dimension);
  const trace = add(
    ...flux.filter((_, component) => components[component]![0] === components[component]![1]),
  );
  const isotropic = sub(excessDensity, mul(1.5, trace));
  return fromParts(lattice, (i) => {
    const [c, w] = [lattice.velocities[i]!, lattice.weights[i]!];
    const diagonal = dot(
      components.map(([a, b]) => (a === b ? c[a]! ** 2 : 0)),
      flux,
    );
    const shear = dot(
      components.map(([a, b]) => (a === b ? 0 : c[a]! * c[b]!)),
      flux,
    );
    return {
      even: add(mul(w, isotropic), mul(4.5 * w, diagonal), mul(9 * w, shear)),
      odd: momentumShare(lattice, i, momentum),
    };
  });
}

/** Pre-collision populations from density, velocity and stress: for starts, refills, on-node faces and regridding. */
export function reconstruct(fluid: Fluid, flow: Flow, stress?: Tensor): Real[] {
  const flux = advectiveFlux(flow).map((advective, component) => add(advective, stress?.[component] ?? 0));
  return hermiteExpansion(fluid.lattice, flow.excessDensity, bareMomentum(fluid, flow), flux);
}
