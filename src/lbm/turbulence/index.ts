import { dynamic } from './dynamic.ts';
import { smagorinsky } from './smagorinsky.ts';
import { vanDriest } from './van-driest.ts';

export const SUBGRID_MODELS = [smagorinsky, vanDriest, dynamic] as const;

const NONE = {
  id: 'none',
  label: 'None',
  sentence: 'Only the fluid’s own viscosity: right while the grid resolves the smallest eddies.',
  source: '',
} as const;

export const SUBGRID_CHOICES = [NONE, ...SUBGRID_MODELS] as const;
