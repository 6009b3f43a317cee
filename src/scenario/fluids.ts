import type { Scenario } from './schema.ts';

/** In SI units, at 20 °C; the viscosity is kinematic. Oil and honey vary widely, and these are typical values. */
export const FLUIDS = [
  { id: 'air', label: 'Air', density: 1.204, viscosity: 1.516e-5 },
  { id: 'water', label: 'Water', density: 998, viscosity: 1e-6 },
  { id: 'oil', label: 'Olive oil', density: 913, viscosity: 9.2e-5 },
  { id: 'honey', label: 'Honey', density: 1420, viscosity: 7e-3 },
] as const;

export function namedFluid({ fluid }: Scenario): (typeof FLUIDS)[number] | undefined {
  return FLUIDS.find(
    ({ density, viscosity }) => density === fluid.density && Math.abs(viscosity / fluid.viscosity - 1) < 1e-3,
  );
}
