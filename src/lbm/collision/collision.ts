import { add, sub, type Real } from '../../kernel/real.ts';
import type { Lattice } from '../lattice.ts';
import type { Flow, Fluid, LowMoments } from '../moments.ts';
import type { Option, Refusal, Settings } from '../options.ts';
import type { RegistryEntry } from '../registry.ts';
import type { EquilibriumId } from './equilibria.ts';
import type { StorageRule } from './storage.ts';

/** All that is chosen about a collision, apart from its model. */
export interface Recipe {
  readonly lattice: Lattice;
  readonly equilibrium: EquilibriumId;
  readonly storage: StorageRule;
  readonly settings: Settings;
}

/** What a model knows of a cell, apart from its populations. */
export interface Cell extends Recipe {
  readonly fluid: Fluid;
  /** The shear rate ω, with ν = (1/ω − 1/2)/3: a literal, a parameter or a value for the cell. */
  readonly rate: Real;
  /** One of `collisionParameters`. */
  parameter(name: string): Real;
}

/** A collision sees populations only as symbols, so it works with every streaming pattern. */
export interface CollisionModel<Id extends string = string> extends RegistryEntry<Id> {
  readonly options: readonly Option[];
  readonly equilibria: readonly EquilibriumId[];
  /** From populations as they are stored to the same. */
  collide(cell: Cell, f: readonly Real[]): Real[];
  /** For a model whose result depends on nothing above second order. */
  collideMoments?(cell: Cell, moments: LowMoments): Real[];
  /** For a model that treats each direction alone, once the flow is known. */
  collideGiven?(cell: Cell, f: readonly Real[], flow: Flow): Real[];
  /** How it sums its moments, if not by `lowMomentsOf`. A subgrid model that sums them alike gets them for nothing. */
  readonly lowMoments?: (lattice: Lattice, f: readonly Real[]) => LowMoments;
  /** What the host works out from the shear rate, in double precision. */
  derive?(recipe: Recipe, rate: number): Record<string, number>;
  refusal?(recipe: Recipe, rate: number): Refusal | undefined;
  /** Why it cannot take a shear rate for each cell, if it cannot. */
  needsUniformRate?(recipe: Recipe): string | undefined;
}

/** Equal for recipes that give the same code. */
export function collisionKey({ id }: CollisionModel, { equilibrium, storage, settings }: Recipe): string {
  const compiledIn = Object.entries(settings).map(([key, value]) =>
    typeof value === 'number' ? key : value,
  );
  return [id, equilibrium, storage, ...compiledIn].join();
}

export function collisionParameters(
  model: CollisionModel,
  recipe: Recipe,
  rate: number,
): Record<string, number> {
  const numbers = Object.entries(recipe.settings).filter(
    (entry): entry is [string, number] => typeof entry[1] === 'number',
  );
  return { ...Object.fromEntries(numbers), ...model.derive?.(recipe, rate) };
}

/** The value of a rate option. */
export function freeRate({ settings, rate, parameter }: Cell, key: string): Real {
  return settings[key] === 'pinned' ? 1 : settings[key] === 'shear' ? rate : parameter(key);
}

/** Gives the storage rules to a model that is written on populations, and is linear in the weights. */
export function onPopulations(collide: CollisionModel['collide']): CollisionModel['collide'] {
  return (cell, f) => {
    if (cell.storage !== 'absolute' && cell.storage !== 'zero-centred') return collide(cell, f);
    const omitted = cell.lattice.weights.map((w) => (cell.storage === 'absolute' ? 0 : w));
    const whole = f.map((value, i) => add(value, omitted[i]!));
    return collide({ ...cell, fluid: { ...cell.fluid, absolute: true } }, whole).map((value, i) =>
      sub(value, omitted[i]!),
    );
  };
}
