// Latt (2007), section 2.4. The spacing and the lattice speed fix everything else.
import { dimensionOf, gridMapOf } from './grid.ts';
import { refinementOf } from './refinement.ts';
import type { Scenario } from './schema.ts';
import { withScaledDiffusion } from './scalar-scaling.ts';

/** What one lattice unit of each quantity is in the scenario's units, and the numbers that follow. */
export interface Units {
  readonly length: number;
  readonly time: number;
  readonly speed: number;
  readonly pressure: number;
  /** Per unit depth in 2D. */
  readonly force: number;
  readonly relaxationTime: number;
  readonly mach: number;
  readonly reynolds: number;
  readonly knudsen: number;
  /** The force that a coefficient of 1 stands for. */
  readonly referenceForce: number;
  /** Reference length over reference speed. */
  readonly referenceTime: number;
}

export function unitsOf(scenario: Scenario): Units {
  const { fluid, reference, method } = scenario;
  const dimension = dimensionOf(scenario);
  const length = gridMapOf(scenario).spacing;
  const speed = reference.speed / method.latticeSpeed;
  const pressure = fluid.density * speed ** 2;
  const mach = Math.sqrt(3) * method.latticeSpeed;
  const reynolds = reynoldsOf(scenario);
  const area = dimension === 2 ? reference.length : (reference.area ?? reference.length ** 2);
  return {
    length,
    time: length / speed,
    speed,
    pressure,
    force: pressure * length ** (dimension - 1),
    relaxationTime: 0.5 + (3 * fluid.viscosity) / (length * speed),
    mach,
    reynolds,
    knudsen: mach / reynolds,
    referenceForce: 0.5 * fluid.density * reference.speed ** 2 * area,
    referenceTime: reference.length / reference.speed,
  };
}

/** On a refined grid it is that of the finest level, since each level doubles τ − ½. */
export function largestRelaxationTime(scenario: Scenario): number {
  return 0.5 + (unitsOf(scenario).relaxationTime - 0.5) * 2 ** (refinementOf(scenario).levels - 1);
}

export function reynoldsOf({ reference, fluid }: Scenario): number {
  return (reference.speed * reference.length) / fluid.viscosity;
}

export function cellReynoldsOf(scenario: Scenario): number {
  return (scenario.reference.speed * gridMapOf(scenario).spacing) / scenario.fluid.viscosity;
}

/** Changes the viscosity, so that the flow itself need not be touched. Scalars keep their Prandtl or Schmidt number. */
export function withReynolds(scenario: Scenario, reynolds: number): Scenario {
  const viscosity = Number(
    ((scenario.reference.speed * scenario.reference.length) / reynolds).toPrecision(10),
  );
  const scaled = withScaledDiffusion(scenario, viscosity / scenario.fluid.viscosity);
  return { ...scaled, fluid: { ...scenario.fluid, viscosity } };
}
