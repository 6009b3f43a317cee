import type { Real } from '../../kernel/real.ts';
import type { Option, Settings } from '../options.ts';
import type { RegistryEntry } from '../registry.ts';
import type { Site } from '../site.ts';

/** An eddy viscosity ν_t = C |S|. The models differ in where C comes from. */
export interface SubgridModel<Id extends string = string> extends RegistryEntry<Id> {
  readonly options: readonly Option[];
  /** C = C_s² at a cell. */
  coefficient(site: Site): Real;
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
