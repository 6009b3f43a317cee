// Latt (2007): faces on nodes, the stability that regularization brings, and a change of time step.
import { initialProfile } from '../../scenario/face-velocity.ts';
import type { Method, ScenarioInput } from '../../scenario/schema.ts';
import { atLeast, atMost, regression, type Check, type Run, type ValidationCase } from '../case.ts';
import { survival } from '../measurements/survival.ts';
import { convergence, worstOverTime, type ExactVelocity } from '../measurements/velocity-error.ts';
import { TAYLOR_GREEN, taylorGreen } from './exact-flows.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const KOVASZNAY = {
  kind: 'exact',
  citation: 'Kovasznay (1948), Proc. Cambridge Philos. Soc. 44, 58',
} as const;

const unchanging: ExactVelocity = (scenario) => initialProfile(scenario).velocity;

function kovasznay(cells: number, time: number): Run {
  const speed = 0.42 / cells;
  const end = { kind: 'inlet', speed, profile: 'initial' } as const;
  return {
    scenario: latticeScenario({
      cells: [1.5 * cells, cells],
      viscosity: (speed * cells) / 20,
      speed,
      faces: { xMin: end, xMax: end },
      initial: { kind: 'kovasznay', speed },
      method: { collision: 'regularized', faces: 'regularized' },
    }),
    steps: Math.round((time * cells) / speed),
  };
}

const LADDER: readonly (readonly [Method['collision'], Method['faces'], reynolds: number])[] = [
  ['bgk', 'zou-he', 96],
  ['regularized', 'zou-he', 96],
  ['bgk', 'regularized', 3072],
  ['regularized', 'regularized', 3072],
];

function smallCavity([collision, faces, reynolds]: (typeof LADDER)[number]): Run {
  const [cells, speed] = [24, 0.02];
  const walls = { xMin: WALL, xMax: WALL, yMin: WALL, yMax: { kind: 'wall' as const, velocity: [speed, 0] } };
  return {
    scenario: latticeScenario({
      cells: [cells, cells],
      viscosity: (speed * cells) / reynolds,
      speed,
      faces: walls,
      method: { collision, faces },
    }),
    steps: 12_000,
  };
}

const vortices = latticeScenario({
  cells: [32, 32],
  viscosity: 0.02,
  speed: 0.04,
  initial: { kind: 'taylor-green', speed: 0.04 },
  method: { collision: 'regularized' },
});
const quarterStep: ScenarioInput = { ...vortices, method: { ...vortices.method, latticeSpeed: 0.01 } };

export const NODE_FACES: readonly ValidationCase[] = [
  {
    id: 'kovasznay',
    group: 'forces',
    title: 'Kovasznay flow, Re 20, regularized faces',
    quick: true,
    runs: [kovasznay(16, 8), kovasznay(32, 8), kovasznay(64, 2)],
    measurement: convergence(unchanging, 'reference'),
    checks: [
      ...[8e-3, 2.7e-3, 8e-4].map((limit, run): Check => ({
        key: `error-${run + 1}`,
        quantity: `RMS error over U, ${16 * 2 ** run} cells`,
        ...atMost(limit),
        source: KOVASZNAY,
      })),
      {
        key: 'last-ratio',
        quantity: 'Fall of the error on the last doubling',
        ...atLeast(3),
        source: KOVASZNAY,
      },
    ],
  },
  {
    id: 'face-stability',
    group: 'forces',
    title: 'Cavity of 25² nodes: where BGK fails, regularized collision holds',
    quick: true,
    runs: LADDER.map(smallCavity),
    measurement: survival,
    checks: LADDER.map(([collision, faces, reynolds], run) => ({
      key: `survived-${run + 1}`,
      quantity: `Survives (1) or not (0): ${collision} with ${faces} faces, Re ${reynolds}`,
      expected: Number(collision !== 'bgk'),
      tolerance: 0,
      source: regression('Latt (2007), Fig. 4.2'),
    })),
  },
  {
    id: 'time-step-change',
    group: 'forces',
    title: 'Taylor–Green vortices, with the time step quartered during the run',
    quick: true,
    runs: [{ scenario: vortices, steps: 100, then: { scenario: quarterStep, steps: 100 } }],
    measurement: worstOverTime(convergence(taylorGreen), 100),
    checks: [
      {
        key: 'error',
        quantity: 'Largest relative error after the change',
        ...atMost(2e-3),
        source: TAYLOR_GREEN,
      },
    ],
  },
];
