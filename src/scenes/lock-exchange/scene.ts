import { currentMethod } from '../../scenario/current-models.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import type { Scene } from '../scene.ts';

const wall = { kind: 'wall' } as const;

/** A tank 10 cm deep whose first 10 cm hold salt water, so that √(g′H) is 5 cm/s and Re is 5000. */
export function lockedTank(size: number[], cells: number[]): Omit<ScenarioInput, 'title'> {
  const lock = { shape: { kind: 'box' as const, center: [0, 0.05], size: [0.2, 0.2] }, value: 3.3 };
  const buoyancy = size.map((_, axis) => (axis === 1 ? -0.007575758 : 0));
  return {
    version: 1,
    domain: { size, cells },
    fluid: { density: 998, viscosity: 1e-6 },
    reference: { length: 0.1, speed: 0.05 },
    faces: {
      xMin: wall,
      xMax: wall,
      yMin: wall,
      yMax: wall,
      ...(size.length === 3 && { zMin: wall, zMax: wall }),
    },
    initial: { kind: 'rest' },
    scalars: [
      {
        id: 'salt',
        kind: 'solute',
        unit: 'g/kg',
        diffusivity: 1e-6,
        buoyancy,
        gate: 0.1,
        initial: { regions: [lock] },
      },
    ],
  };
}

export const lockExchange: Scene = {
  id: 'lock-exchange',
  topic: 'scalars',
  description: 'A gate opens, and salt water runs along the floor under the fresh, in two models at once.',
  lesson: { title: 'Gravity currents', keywords: 'front Froude slumping density avalanche sea breeze' },
  thumbnailTime: 8,
  scenario: {
    ...lockedTank([0.8, 0.1], [384, 48]),
    title: 'Lock exchange',
    method: { ...currentMethod('A', 2), latticeSpeed: 0.06 },
    compare: { method: currentMethod('B', 2) },
    view: { field: 'scalar', speed: 0.5, plot: 'front' },
  },
};
