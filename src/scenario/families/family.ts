import type { Shape } from '../../geometry/shape.ts';
import type { Arrangement } from '../../lbm/arrangement.ts';
import type { FamilyStorage } from '../../lbm/families/family.ts';
import type { FamilyFieldId } from '../../lbm/families/fields.ts';
import type { RegistryEntry } from '../../lbm/registry.ts';
import type { Method, Scenario } from '../schema.ts';
import type { Units } from '../units.ts';

export const MOST_FAMILY_REGIONS = 1000;

export type LimitedKey =
  | 'collision'
  | 'streaming'
  | 'equilibrium'
  | 'lattice'
  | 'walls'
  | 'faces'
  | 'precision'
  | 'storage'
  | 'start'
  | 'subgrid';
/** The values that a family takes for keys of the method, with its default first. */
export type MethodChoices = { readonly [Key in LimitedKey]?: readonly NonNullable<Method[Key]>[] };

interface Settings {
  readonly kind: string;
  readonly regions: readonly { readonly shape: Shape; readonly velocity?: readonly number[] }[];
}

/** All that must be known of a solver family before its kernels are loaded. */
export interface Family<Own extends Settings> extends RegistryEntry<Own['kind']> {
  readonly field: FamilyFieldId;
  /** Its populations are those of one ordinary fluid, whose distance from equilibrium the Knudsen sensor measures. */
  readonly hasKnudsenSensor: boolean;
  /** Keys that are left out have the one value that suits every family. */
  readonly method: MethodChoices;
  storage(
    settings: Own,
    arrangement: Pick<Arrangement, 'grid' | 'lattice'>,
    scenario: Scenario,
  ): FamilyStorage;
  /** In lattice units, for its kernels. `backgroundField` is the field where no region lies. */
  parameters(
    settings: Own,
    units: Units,
    scenario: Scenario,
  ): { backgroundField: number } & Record<string, number>;
  /** Why a run of it diverges, where that is known better than for any family. */
  readonly failure?: string;
  /** Why it cannot run, beyond what no family can take. */
  problems?(settings: Own, scenario: Scenario): Iterable<string>;
  /** With every length and speed multiplied, and its dimensionless numbers kept. The regions' shapes and velocities are already so. */
  rescaled(settings: Own, length: (value: number) => number, speed: (value: number) => number): Own;
}
