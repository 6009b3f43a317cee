// Bouzidi's walls with and without the Tamm-Mott-Smith step, as Morrison and Leder (2018) combine them with KBC.
import type { Method } from '../../scenario/schema.ts';
import { atLeast, atMost, regression, type Run, type ValidationCase } from '../case.ts';
import { convergence, type ExactVelocity } from '../measurements/velocity-error.ts';
import { poiseuille, POISEUILLE } from './exact-flows.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const [VISCOSITY, SPEED] = [0.1, 0.01];
const COUETTE = { kind: 'exact', citation: 'Plane Couette flow' } as const;
const PROTOTYPE = regression('Morrison and Leder (2018), section 2.2');
const FRACTIONS = [0.2, 0.8];

function slab(id: string, middle: number): NonNullable<Run['scenario']['bodies']>[number] {
  return { id, shape: { kind: 'box', center: [2, middle], size: [40, 10] } };
}

/** The walls are `fraction` of a link beyond the outer rows. */
function channel(rows: number, fraction: number, walls: Method['walls']): Run {
  const [width, middle] = [rows - 1 + 2 * fraction, rows / 2 + 1];
  return {
    scenario: latticeScenario({
      cells: [4, rows + 2],
      viscosity: VISCOSITY,
      speed: SPEED,
      length: width,
      acceleration: [(8 * VISCOSITY * SPEED) / width ** 2, 0],
      bodies: [slab('floor', middle - width / 2 - 5), slab('roof', middle + width / 2 + 5)],
      method: { collision: 'kbc', walls },
    }),
    steps: Math.round((1.5 * width ** 2) / VISCOSITY),
  };
}

/** Sixteen rows between such a floor and a lid. */
function sheared(fraction: number): Run {
  return {
    scenario: latticeScenario({
      cells: [4, 17],
      viscosity: VISCOSITY,
      speed: SPEED,
      length: 15.5 + fraction,
      faces: { yMin: WALL, yMax: { kind: 'wall', velocity: [SPEED, 0] } },
      bodies: [slab('floor', 1.5 - fraction - 5)],
      method: { collision: 'kbc', walls: 'bouzidi' },
    }),
    steps: 4000,
  };
}

const couette: ExactVelocity =
  ({ domain, reference }) =>
  ([, y = 0]) => [reference.speed * (1 - (domain.size[1]! - y) / reference.length)];

export const TMS_WALLS: readonly ValidationCase[] = [
  {
    id: 'kbc-bouzidi-couette',
    group: 'particles',
    title: 'Couette flow with KBC over Bouzidi’s wall',
    quick: false,
    runs: FRACTIONS.map(sheared),
    measurement: convergence(couette),
    checks: FRACTIONS.map((fraction, run) => ({
      key: `error-${run + 1}`,
      quantity: `Relative error, wall at ${fraction} of a link`,
      ...atMost(1e-4),
      source: COUETTE,
    })),
  },
  ...FRACTIONS.map((fraction, index): ValidationCase => ({
    id: `kbc-bouzidi-channel-${fraction}`,
    group: 'particles',
    title: `Channel with KBC and Bouzidi’s walls at ${fraction} of a link, with and without TMS`,
    quick: false,
    runs: [
      channel(16, fraction, 'bouzidi-tms'),
      channel(16, fraction, 'bouzidi'),
      channel(32, fraction, 'bouzidi'),
    ],
    measurement: convergence(poiseuille),
    checks: [
      { key: 'error-2', quantity: 'Relative error, 16 rows', ...atMost(0.012), source: POISEUILLE },
      { key: 'error-3', quantity: 'Relative error, 32 rows', ...atMost(0.012 / 4), source: POISEUILLE },
      { key: 'last-ratio', quantity: 'Fall of the error on doubling', ...atLeast(3.5), source: POISEUILLE },
      {
        key: 'error-1',
        quantity: 'Relative error with TMS, 16 rows',
        expected: [0.047, 0.091][index]!,
        tolerance: 0.015,
        source: PROTOTYPE,
      },
    ],
  })),
];
