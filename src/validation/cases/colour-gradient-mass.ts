// Drops of the colour-gradient model among obstacles.
import type { FamilySample } from '../../scenario/families/readings.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { atMost } from '../case.ts';
import type { Measurement, ValidationCase } from '../case.ts';
import { CONSERVATION, massDrifts } from '../measurements/two-fluids.ts';
import { ball, samplesOf, SPEED } from './colour-gradient-set-up.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

/** Drops are driven round a channel, onto a cylinder, a plate thinner than a cell, and a block on a slip face. */
function amongObstacles(depth: number | undefined, repulsion: number, viscosityRatio: number): ScenarioInput {
  const inDepth = (flat: number[], z: number): number[] => (depth ? [...flat, z] : flat);
  return latticeScenario({
    cells: inDepth([64, 32], depth ?? 0),
    viscosity: 0.04,
    speed: SPEED,
    acceleration: inDepth([6e-5, 0], 0),
    faces: { yMin: { kind: 'slip' }, yMax: WALL },
    bodies: [
      { id: 'cylinder', shape: ball([34, 17], 3.5) },
      { id: 'plate', shape: { kind: 'box', center: [50, 22], size: [12, 0.4], angle: 25 } },
      { id: 'block', shape: { kind: 'box', center: [48, 0], size: [6, 10] } },
    ],
    family: {
      kind: 'colour-gradient',
      surfaceTension: 0.005,
      repulsion,
      viscosityRatio,
      regions: [
        [8, 9],
        [20, 20],
      ].map((center) => ({ shape: ball(inDepth(center, (depth ?? 0) / 2), 6.5) })),
    },
  });
}

const OBSTACLE_RUNS = [
  ['merging', amongObstacles(undefined, 0, 1)],
  ['repelling, at a viscosity ratio of 5', amongObstacles(undefined, 0.01, 0.2)],
  ['the same in 3D', amongObstacles(12, 0.01, 0.2)],
] as const;
const DRIFTS = OBSTACLE_RUNS.flatMap(([label], setUp) => [
  { setUp, id: 'mass', label: `Drops, ${label}` },
  { setUp, id: 'backgroundMass', label: `Liquid round them, ${label}` },
]);

const drifts: Measurement<FamilySample[]> = {
  observe: samplesOf,
  conclude: (runs) => massDrifts(DRIFTS, runs),
};

export const COLOUR_GRADIENT_MASS: ValidationCase = {
  id: 'colour-gradient-mass',
  group: 'two-phase',
  title: 'The largest drift of each colour’s mass over 10,000 steps, as drops are driven through obstacles',
  quick: false,
  runs: OBSTACLE_RUNS.flatMap(([, scenario]) => [0, 10_000].map((steps) => ({ scenario, steps }))),
  measurement: drifts,
  checks: DRIFTS.map(({ label }, index) => ({
    key: `drift-${index + 1}`,
    quantity: label,
    ...atMost(1e-4),
    source: CONSERVATION,
  })),
};
