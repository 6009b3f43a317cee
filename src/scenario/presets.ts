// Published combinations of a collision and a subgrid model.
import type { RegistryEntry } from '../lbm/registry.ts';
import type { Method } from './schema.ts';

export interface Preset extends RegistryEntry {
  readonly method: Partial<Method>;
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
  sentence: 'The cumulant collision, with Smagorinsky’s model at Cₛ = 0.1.',
  source: 'Geier et al. (2015); Smagorinsky (1963)',
  method: {
    collision: 'cumulant',
    cumulant: {},
    equilibrium: 'standard',
    subgrid: 'smagorinsky',
    smagorinsky: { constant: 0.1, norm: 'shear' },
  },
} as const satisfies Preset;

export const PRESETS: readonly Preset[] = [HIGH_REYNOLDS, SCHNEIDER];
