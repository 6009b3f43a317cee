import type { FamilyId } from '../../src/scenario/families/index.ts';
import type { ScenarioInput } from '../../src/scenario/schema.ts';
import { latticeScenario, WALL } from '../../src/validation/cases/lattice-scenario.ts';

export const disc = (x: number, y: number, radius: number) => ({
  kind: 'circle' as const,
  center: [x, y],
  radius,
});

const BOX = {
  cells: [24, 32],
  viscosity: 0.05,
  speed: 0.02,
  faces: { xMin: { kind: 'slip' as const }, xMax: WALL, yMin: WALL, yMax: WALL },
  bodies: [{ id: 'post', shape: disc(6, 24, 2.5) }],
  probes: [{ id: 'probe', at: [9, 12] }],
};

/** A small flow of each family, with one region, a body, a slip face and a probe. */
export const SAMPLES: Record<FamilyId, ScenarioInput> = {
  'allen-cahn': latticeScenario({
    ...BOX,
    acceleration: [0, -2e-5],
    family: {
      kind: 'allen-cahn',
      densityRatio: 10,
      viscosityRatio: 10,
      surfaceTension: 1e-3,
      regions: [{ shape: disc(7, 12, 6) }],
    },
  }),
  'colour-gradient': latticeScenario({
    ...BOX,
    acceleration: [0, -2e-5],
    family: {
      kind: 'colour-gradient',
      viscosityRatio: 3,
      surfaceTension: 0.01,
      repulsion: 0.01,
      regions: [{ shape: disc(7, 12, 6), velocity: [0.01, 0] }],
    },
  }),
  'shallow-water': latticeScenario({
    ...BOX,
    acceleration: [0, -2e-5],
    family: {
      kind: 'shallow-water',
      depth: 1,
      gravity: 0.1,
      regions: [{ shape: disc(7, 12, 6), depth: 1.5 }],
    },
  }),
};
