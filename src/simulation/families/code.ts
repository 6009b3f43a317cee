// The part of a solver family that is loaded only when a scenario asks for it.
import type { Shape } from '../../geometry/shape.ts';
import type { Real } from '../../kernel/real.ts';
import type { FamilyKernels } from '../../lbm/families/family.ts';
import type { Site } from '../../lbm/site.ts';
import type { FamilyId } from '../../scenario/families/index.ts';
import type { Readings } from '../../scenario/families/readings.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Plan } from '../plan.ts';

/** A region in lattice units, but for its shape. */
export interface Patch {
  readonly shape: Shape;
  /** Its width over its height is multiplied by this, about its middle. */
  readonly aspect?: number;
  readonly field: number;
  readonly velocity?: readonly number[];
}

export interface Quantity {
  /** Its key in the readings, in JSON and in CSV. */
  readonly id: string;
  readonly label: string;
  readonly unit: string;
}

/** Read-outs that follow from sums over the fluid. */
export interface Meter {
  quantities(scenario: Scenario): readonly Quantity[];
  readonly termCount: number;
  terms(site: Site): Real[];
  /** In the scenario's units. */
  interpret(sums: readonly number[], plan: Plan): Readings;
}

export interface FamilyCode {
  /** They may depend on the plan's arrangement, but on none of its numbers. */
  kernels(plan: Plan): FamilyKernels;
  /** One for each of the scenario's regions. */
  patches(plan: Plan): Patch[];
  /** In cells. A patch covers the share ½ − ½ tanh(2d/width) of a cell that lies d outside it. */
  edgeWidth(plan: Plan): number;
  /** The field after a patch has covered a share of a cell. */
  blend(field: Real, target: Real, share: Real): Real;
  /** The field at each point before any patch, where that is not the parameter `backgroundField`. */
  background?(plan: Plan): ((point: readonly number[]) => number) | undefined;
  /** What multiplies the field and the mass on the way to another grid or time step. Unless given, 1 and the square of `speedRatio`. */
  carriedFactors?(from: Plan, to: Plan, speedRatio: number): [field: number, mass: number];
  readonly meter: Meter;
}

const LOADERS: Readonly<Record<FamilyId, () => Promise<FamilyCode>>> = {
  'allen-cahn': async () => (await import('./allen-cahn.ts')).allenCahnCode,
  'colour-gradient': async () => (await import('./colour-gradient.ts')).colourGradientCode,
  'shallow-water': async () => (await import('./shallow-water.ts')).shallowWaterCode,
};

export function loadFamily({ family }: Scenario): Promise<FamilyCode> {
  return LOADERS[family!.kind]();
}
