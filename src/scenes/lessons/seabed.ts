// What the scenes with a bed of sand share.
import type { ScenarioInput } from '../../scenario/schema.ts';

/** A current of water over a bed, with Morrison and Leder's profile. */
export function current(
  reference: ScenarioInput['reference'],
  depth: number,
  height: number,
): Pick<ScenarioInput, 'version' | 'fluid' | 'reference' | 'faces'> {
  const { speed, length } = reference;
  return {
    reference,
    version: 1,
    fluid: { density: 1000, viscosity: 1e-6 },
    faces: {
      xMin: {
        kind: 'inlet',
        speed,
        profile: 'power-law',
        span: [depth, height],
        thickness: length,
        exponent: 0.35,
      },
      xMax: { kind: 'outlet', sponge: 1.25 * length },
      yMin: { kind: 'wall' },
      yMax: { kind: 'slip' },
    },
  };
}
