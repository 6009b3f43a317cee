import type { BufferRef } from '../../kernel/graph.ts';
import { named, type Real } from '../../kernel/real.ts';
import type { Option, Settings } from '../options.ts';
import type { RegistryEntry } from '../registry.ts';
import type { Site } from '../site.ts';

/** An eddy viscosity ν_t = C |S|. The models differ in where C comes from. */
export interface SubgridModel<Id extends string = string> extends RegistryEntry<Id> {
  readonly options: readonly Option[];
  /** C = C_s² at a cell. */
  coefficient(site: Site): Real;
  /** It keeps `COEFFICIENTS`, which the solver must renew. */
  readonly isStored?: boolean;
}

/** A model in use. */
export interface Subgrid {
  readonly model: SubgridModel;
  readonly settings: Settings;
}

/** The name under which a number among the settings is given at dispatch. */
export function subgridParameter(key: string): string {
  return `subgrid_${key}`;
}

export function subgridParameters({ settings }: Subgrid): Record<string, number> {
  return Object.fromEntries(
    Object.entries(settings).flatMap(([key, value]) =>
      typeof value === 'number' ? [[subgridParameter(key), value]] : [],
    ),
  );
}

/** Equal for models that give the same code. */
export function subgridKey({ model, settings }: Subgrid): string {
  return [model.id, ...Object.values(settings).filter((value) => typeof value !== 'number')].join();
}

/** C for each cell, where a model works it out between steps. */
export const COEFFICIENTS: BufferRef = { name: 'subgridCoefficients', type: 'f32' };

export function storedCoefficient({ k, cell }: Site): Real {
  return named('coefficient', k.load(COEFFICIENTS, cell));
}

export const INTERVAL: Option = {
  kind: 'count',
  key: 'interval',
  label: 'Steps between updates',
  sentence: 'The coefficient changes slowly, and costs several steps to work out.',
  min: 1,
  max: 1000,
  default: 10,
};
