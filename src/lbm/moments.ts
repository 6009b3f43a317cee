// Moments and equilibria of shifted populations: everywhere in the solver, "f" stands for f − w.
// Latt (2007), Eqs. 4.9 and 4.13, for the stress and the reconstruction.
import { add, div, dot, mul, named, settled, sub, type Real } from '../kernel/real.ts';
import { AXIS_NAMES, range, type Lattice } from './lattice.ts';

/** What the moments of a cell depend on, apart from its populations. */
export interface Fluid {
  readonly lattice: Lattice;
  /** He and Luo's (1997) model: the density sets the pressure, but inertia is that of ρ = 1. */
  readonly incompressible: boolean;
  /** Force per volume. Literal zeros fold away. */
  readonly force: readonly Real[];
  /** The populations are f itself, and "excess density" is all of ρ. Only a collision ever sees them so. */
  readonly absolute?: boolean;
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

/** The sums over a cell's populations up to second order. They are linear, and know nothing of the force. */
export interface LowMoments {
  readonly mass: Real;
  readonly momentum: readonly Real[];
  /** The second moment less the pressure. */
  readonly flux: Tensor;
}

/** The parts of a pair of opposite populations: the first is even + odd, the second even − odd. */
export interface PairParts {
  readonly even: Real;
  readonly odd: Real;
}

export function tensorComponents(dimension: number): [number, number][] {
  return range(dimension).flatMap((a) => range(dimension - a).map((step): [number, number] => [a, a + step]));
}

/** The density that the populations leave out. */
export function restDensity({ absolute }: Fluid): number {
  return absolute ? 0 : 1;
}

/** How many numbers there are up to second order. */
export function momentCount(dimension: number): number {
  return 1 + dimension + tensorComponents(dimension).length;
}

export function listMoments({ mass, momentum, flux }: LowMoments): Real[] {
  return [mass, ...momentum, ...flux];
}

export function momentsFromList(dimension: number, [mass = 0, ...rest]: readonly Real[]): LowMoments {
  return { mass, momentum: rest.slice(0, dimension), flux: rest.slice(dimension) };
}

export function inertia(fluid: Fluid, excessDensity: Real): Real {
  return fluid.incompressible ? 1 : named('rho', add(restDensity(fluid), excessDensity));
}

export function flowWith(fluid: Fluid, excessDensity: Real, velocity: readonly Real[]): Flow {
  return { excessDensity, velocity, momentum: velocity.map((u) => mul(inertia(fluid, excessDensity), u)) };
}

/** From the zeroth and first moments of the populations. */
export function flowFromSums(fluid: Fluid, mass: Real, firstMoment: readonly Real[]): Flow {
  const excessDensity = named(fluid.absolute ? 'rho' : 'drho', mass);
  const momentum = firstMoment.map((sum, axis) =>
    named(`j${AXIS_NAMES[axis]}`, add(sum, mul(0.5, fluid.force[axis]!))),
  );
  const velocity = momentum.map((j, axis) =>
    named(`u${AXIS_NAMES[axis]}`, div(j, inertia(fluid, excessDensity))),
  );
  return { excessDensity, velocity, momentum };
}

/** Opposite pairs are combined first and the lightest are added first, which keeps round-off low and symmetric. */
export function lowMomentsOf(
  { velocities, dimension, pairs: heaviestFirst }: Lattice,
  f: readonly Real[],
): LowMoments {
  const pairs = heaviestFirst.toReversed();
  const mass = add(...pairs.map(([i, j]) => add(f[i]!, f[j]!)), f[0]!);
  const momentum = range(dimension).map((axis) =>
    add(...pairs.map(([i, j]) => mul(velocities[i]![axis]!, sub(f[i]!, f[j]!)))),
  );
  const flux = tensorComponents(dimension).map(([a, b]) => {
    const terms = pairs.map(([i, j]) => mul(velocities[i]![a]!, velocities[i]![b]!, add(f[i]!, f[j]!)));
    return sub(add(...terms), a === b ? mul(1 / 3, mass) : 0);
  });
  return { mass, momentum, flux };
}

/** Rounded weights would make or lose mass in every step, so the rest direction takes exactly what the others leave. */
export function withMass(lattice: Lattice, f: readonly Real[], mass: Real): Real[] {
  return f.with(0, sub(mass, lowMomentsOf(lattice, f.with(0, 0)).mass));
}

export function flowOf(fluid: Fluid, f: readonly Real[]): Flow {
  const { mass, momentum } = lowMomentsOf(fluid.lattice, f);
  return flowFromSums(fluid, mass, momentum);
}

/** The momentum that populations carry before collision. */
export function bareMomentum(fluid: Fluid, flow: Flow): Real[] {
  return flow.momentum.map((j, axis) => sub(j, mul(0.5, fluid.force[axis]!)));
}

/** The flux ρuu. */
export function advectiveFlux(flow: Flow): Tensor {
  return tensorComponents(flow.velocity.length).map(([a, b]) => mul(flow.momentum[a]!, flow.velocity[b]!));
}

export function stressFromFlux(flux: Tensor, flow: Flow): Tensor {
  const advective = advectiveFlux(flow);
  return tensorComponents(flow.velocity.length).map(([a, b], component) =>
    named(`pi${AXIS_NAMES[a]}${AXIS_NAMES[b]}`, sub(flux[component]!, advective[component]!)),
  );
}

/** The non-equilibrium stress Π = Σ c c (f − f_eq). */
export function stressOf({ lattice }: Fluid, f: readonly Real[], flow: Flow): Tensor {
  return stressFromFlux(lowMomentsOf(lattice, f).flux, flow);
}

export function diagonalOf(dimension: number, tensor: Tensor): Real[] {
  const components = tensorComponents(dimension);
  return tensor.filter((_, component) => components[component]![0] === components[component]![1]);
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

/** The populations that have these moments and no ghost modes. */
export function hermiteExpansion(lattice: Lattice, { mass, momentum, flux }: LowMoments): Real[] {
  const components = tensorComponents(lattice.dimension);
  const isotropic = sub(mass, mul(1.5, add(...diagonalOf(lattice.dimension, flux))));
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
  return hermiteExpansion(fluid.lattice, {
    mass: flow.excessDensity,
    momentum: bareMomentum(fluid, flow),
    flux,
  });
}
