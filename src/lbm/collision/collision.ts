import type { Real } from '../../kernel/real.ts';
import type { Fluid } from '../moments.ts';
import type { RegistryEntry } from '../registry.ts';

/** A collision sees populations only as symbols, so it works with every streaming pattern and lattice. */
export interface CollisionModel<Id extends string = string> extends RegistryEntry<Id> {
  /** Whether the model is defined with the incompressible equilibrium. */
  readonly allowsIncompressible: boolean;
  /** `rate` is the shear rate ω, with ν = (1/ω − 1/2)/3: a literal, a parameter or a value for the cell. */
  collide(fluid: Fluid, f: readonly Real[], rate: Real): Real[];
}
