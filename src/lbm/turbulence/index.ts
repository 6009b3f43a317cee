import { smagorinsky } from './smagorinsky.ts';

export const SUBGRID_MODELS = [smagorinsky] as const;

const NONE = {
  id: 'none',
  label: 'None',
  sentence: 'Only the fluid’s own viscosity: right while the grid resolves the smallest eddies.',
  source: '',
} as const;

export const SUBGRID_CHOICES = [NONE, ...SUBGRID_MODELS] as const;
