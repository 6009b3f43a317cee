// Published combinations of a collision and a subgrid model.
import type { RegistryEntry } from '../lbm/registry.ts';
import { reconcile } from './compatibility.ts';
import { withMethod } from './edits.ts';
import { dimensionOf } from './grid.ts';
import type { Method, Scenario } from './schema.ts';

export interface Preset extends RegistryEntry {
  readonly method: Partial<Method>;
  /** What it needs besides in 3D. */
  readonly inSpace?: Partial<Method>;
}

/** Schneider's MRT has every free rate at 1, which makes it the regularized model without the trace of the stress. */
export const SCHNEIDER = {
  id: 'schneider',
  label: 'Schneider’s LES',
  sentence: 'Regularised MRT, which keeps only the shear stress, with Smagorinsky’s model at Cₛ = 0.1.',
  source: 'Schneider (2015)',
  method: {
    collision: 'regularized',
    regularized: { bulk: 'pinned' },
    equilibrium: 'standard',
    subgrid: 'smagorinsky',
    smagorinsky: { constant: 0.1, norm: 'shear' },
  },
} as const satisfies Preset;

/** What the advice and the diagnosis of a failure offer. The model is static, since in 2D the dynamic one nearly vanishes. */
export const HIGH_REYNOLDS = {
  id: 'high-reynolds',
  label: 'Recommended at high Re',
  sentence: 'The cumulant collision, with Smagorinsky’s model at Cₛ = 0.1, and in 3D with 27 velocities.',
  source: 'Geier et al. (2015); Smagorinsky (1963)',
  method: {
    collision: 'cumulant',
    cumulant: {},
    equilibrium: 'standard',
    subgrid: 'smagorinsky',
    smagorinsky: { constant: 0.1, norm: 'shear' },
  },
  inSpace: { lattice: 'D3Q27' },
} as const satisfies Preset;

export const PRESETS: readonly Preset[] = [HIGH_REYNOLDS, SCHNEIDER];

/** With whatever else must change for it to work, such as a pattern that cannot run its collision. */
export function withPreset(scenario: Scenario, { method, inSpace }: Preset): Scenario {
  const chosen = withMethod(scenario, { ...method, ...(dimensionOf(scenario) === 3 && inSpace) });
  return withMethod(chosen, reconcile(chosen, 'collision').changes ?? {});
}

export function usesPreset(scenario: Scenario, preset: Preset): boolean {
  const entriesOf = (value: unknown): unknown =>
    typeof value === 'object' ? Object.entries(value ?? {}).sort() : value;
  const text = (value: unknown): string | undefined => JSON.stringify(entriesOf(value));
  return Object.entries(withPreset(scenario, preset).method).every(
    ([key, value]) => text(value) === text(scenario.method[key as keyof Method]),
  );
}
