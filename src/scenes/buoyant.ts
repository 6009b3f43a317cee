// What the scenes of natural convection share.
import type { ScenarioInput } from '../scenario/schema.ts';

export const AIR = { density: 1.204, viscosity: 1.5e-5, prandtl: 0.71 } as const;

const rounded = (value: number): number => Number(value.toPrecision(7));

/** Air across a gap with this difference of temperature, about 20 °C. The reference speed is that of free fall. */
export function heatedAir(
  length: number,
  difference: number,
  rayleigh: number,
): Pick<ScenarioInput, 'fluid' | 'reference'> & {
  readonly heat: NonNullable<ScenarioInput['scalars']>[number];
} {
  const { density, viscosity, prandtl } = AIR;
  const diffusivity = rounded(viscosity / prandtl);
  const gravity = (rayleigh * viscosity * diffusivity) / length ** 3;
  return {
    fluid: { density, viscosity },
    reference: { length, speed: rounded(Math.sqrt(gravity * length)) },
    heat: {
      id: 'temperature',
      unit: '°C',
      diffusivity,
      neutral: 20,
      buoyancy: [0, rounded(gravity / difference)],
      initial: { value: 20 },
    },
  };
}

export function wallAt(values: Readonly<Record<string, number>>): ScenarioInput['faces']['xMin'] {
  return {
    kind: 'wall',
    scalars: Object.fromEntries(Object.entries(values).map(([id, value]) => [id, { kind: 'value', value }])),
  };
}
