import type { Simulation } from '../../simulation/simulation.ts';
import {
  atLeast,
  atMost,
  regression,
  withinShare,
  type Measurement,
  type Run,
  type ValidationCase,
} from '../case.ts';
import { arrayDrag, drivenForces } from '../measurements/forces.ts';
import { convergence, type ErrorObservation } from '../measurements/velocity-error.ts';
import { poiseuille, POISEUILLE } from './exact-flows.ts';
import { latticeScenario } from './lattice-scenario.ts';

const ARRAY_THEORY = 24.81;
const SANGANI = {
  kind: 'published',
  citation: 'Sangani and Acrivos (1982), Int. J. Multiphase Flow 8, 193',
} as const;

/** Fluid rows between two slabs, whose surfaces are `fraction` of a link beyond the outer rows. */
function offsetChannel(rows: number, fraction: number): Run {
  const [viscosity, speed, width] = [(1 / 1.8 - 0.5) / 3, 0.01, rows - 1 + 2 * fraction];
  const middle = rows / 2 + 1;
  const slab = (
    id: string,
    side: number,
  ): { id: string; shape: { kind: 'box'; center: number[]; size: number[] } } => ({
    id,
    shape: { kind: 'box', center: [2, middle + side * (width / 2 + 5)], size: [40, 10] },
  });
  return {
    scenario: latticeScenario({
      cells: [4, rows + 2],
      viscosity,
      speed,
      length: width,
      acceleration: [(8 * viscosity * speed) / width ** 2, 0],
      bodies: [slab('floor', -1), slab('roof', 1)],
      method: { collision: 'cumulant', walls: 'geier' },
    }),
    steps: Math.round((1.3 * width ** 2) / viscosity),
  };
}

/** Adds `imbalance`, the worst relative gap between the force on the walls and the force on the fluid. */
function withForceBalance(
  errors: Measurement<ErrorObservation>,
): Measurement<ErrorObservation & { imbalance: number }> {
  return {
    async observe(simulation: Simulation) {
      const { onBodies, onFluid } = await drivenForces(simulation);
      return {
        ...(await errors.observe(simulation, undefined)),
        imbalance: Math.abs(onBodies / onFluid - 1),
      };
    },
    conclude(runs) {
      const { values, plot } = errors.conclude(runs);
      return { values: { ...values, imbalance: Math.max(...runs.map(({ imbalance }) => imbalance)) }, plot };
    },
  };
}

function cylinderArray(tau: number): Run {
  const bodies = [
    {
      id: 'cylinder',
      shape: { kind: 'circle' as const, center: [16, 16], radius: 32 * Math.sqrt(0.1 / Math.PI) },
    },
  ];
  const method = { collision: 'trt', walls: 'central-linear' } as const;
  return {
    scenario: latticeScenario({
      cells: [32, 32],
      viscosity: (tau - 0.5) / 3,
      speed: 0.01,
      acceleration: [1e-6, 0],
      bodies,
      method,
    }),
    steps: 4500,
  };
}

export const CURVED_WALLS: readonly ValidationCase[] = [
  ...[0.1, 0.5, 0.9].map((fraction): ValidationCase => ({
    id: `single-node-wall-${fraction}`,
    group: 'forces',
    title: `Channel with Geier’s walls at ${fraction} of a link, 8 to 32 rows`,
    quick: true,
    runs: [8, 16, 32].map((rows) => offsetChannel(rows, fraction)),
    measurement: withForceBalance(convergence(poiseuille)),
    checks: [
      { key: 'error', quantity: 'Relative error, 32 rows', ...atMost(0.005), source: POISEUILLE },
      {
        key: 'ratio',
        quantity: 'Least fall of the error on doubling',
        ...atLeast(3.3),
        source: regression('Geier et al. (2015), Appendix E'),
      },
      {
        key: 'imbalance',
        quantity: 'Wall force against body force, relative',
        ...atMost(0.001),
        source: POISEUILLE,
      },
    ],
  })),
  {
    id: 'cylinder-array',
    group: 'forces',
    title: 'Stokes flow through a square array of cylinders, central linear walls',
    quick: true,
    runs: [0.8, 1.5].map(cylinderArray),
    measurement: arrayDrag(ARRAY_THEORY),
    checks: [0.8, 1.5].map((tau, run) => ({
      key: `drag-${run + 1}`,
      quantity: `Drag over μū, τ = ${tau}`,
      ...withinShare(ARRAY_THEORY, 0.015),
      source: SANGANI,
    })),
  },
];
