// The phase field among obstacles.
import type { Method, ScenarioInput } from '../../scenario/schema.ts';
import { readFamily } from '../../simulation/families/readings.ts';
import { atMost, type Measurement, type ValidationCase } from '../case.ts';
import { CONSERVATION, massDrifts } from '../measurements/two-fluids.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';
import { BOTH_STEPS } from './phase-field-set-up.ts';
import type { FamilySample } from '../../scenario/families/readings.ts';

/** A bubble rises into a cylinder, a tilted plate thinner than a cell, and a block on a slip face. */
function amongObstacles(
  family: { densityRatio: number; viscosityRatio: number; referenceDensity: number },
  speed: number,
  method: Partial<Method>,
): ScenarioInput {
  const diameter = 24;
  return latticeScenario({
    cells: [48, 96],
    viscosity: (speed * diameter) / 20,
    speed,
    length: diameter,
    acceleration: [0, -(speed ** 2) / diameter],
    faces: { xMin: { kind: 'slip' }, xMax: WALL, yMin: WALL, yMax: WALL },
    bodies: [
      { id: 'cylinder', shape: { kind: 'circle', center: [27, 42], radius: 5 } },
      { id: 'plate', shape: { kind: 'box', center: [22, 64], size: [24, 0.4], angle: 25 } },
      { id: 'block', shape: { kind: 'box', center: [0, 50], size: [12, 6] } },
    ],
    family: {
      kind: 'allen-cahn',
      ...family,
      surfaceTension: (speed ** 2 * diameter) / 20,
      regions: [{ shape: { kind: 'circle', center: [22, 20], radius: diameter / 2 } }],
    },
    method,
  });
}

const OBSTACLE_RUNS = [
  [
    'ratio 10, fused',
    amongObstacles({ densityRatio: 10, viscosityRatio: 10, referenceDensity: 1 }, 0.02, BOTH_STEPS[0]),
  ],
  [
    'ratio 10, plain',
    amongObstacles({ densityRatio: 10, viscosityRatio: 10, referenceDensity: 1 }, 0.02, BOTH_STEPS[1]),
  ],
  [
    'ratio 1000, fused',
    amongObstacles({ densityRatio: 1000, viscosityRatio: 100, referenceDensity: 0 }, 0.01, BOTH_STEPS[0]),
  ],
] as const;
const VOLUMES = [
  ['volume', 'light'],
  ['backgroundVolume', 'heavy'],
] as const;

export const PHASE_FIELD_MASS: ValidationCase = {
  id: 'phase-field-mass',
  group: 'two-phase',
  title: 'The mass of each fluid over 10,000 steps, as a bubble rises through obstacles',
  quick: false,
  // The first look, after one step, gives the masses to hold.
  runs: OBSTACLE_RUNS.flatMap(([, scenario]) => [1, 10_001].map((steps) => ({ scenario, steps }))),
  measurement: {
    async observe(simulation) {
      return [
        ...simulation.history.familySamples,
        { time: simulation.clock.time, readings: await readFamily(simulation) },
      ];
    },
    conclude: (runs) =>
      massDrifts(
        OBSTACLE_RUNS.flatMap(([label], setUp) =>
          VOLUMES.map(([id, fluid]) => ({ setUp, id, label: `${fluid}, ${label}` })),
        ),
        runs,
      ),
  } satisfies Measurement<FamilySample[]> as Measurement,
  checks: OBSTACLE_RUNS.flatMap(([label], run) =>
    VOLUMES.map(([, fluid], index) => ({
      key: `drift-${2 * run + index + 1}`,
      quantity: `Largest drift of the ${fluid} fluid, ${label}`,
      ...atMost(1e-4),
      source: CONSERVATION,
    })),
  ),
};
