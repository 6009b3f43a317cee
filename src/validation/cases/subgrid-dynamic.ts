// The dynamic model where Germano's identity has a closed form.
import { forEachCell } from '../../lbm/grid.ts';
import { tensorComponents } from '../../lbm/moments.ts';
import { writeMoments } from '../../simulation/planes.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { readSubgrid } from '../../simulation/turbulence/read-subgrid.ts';
import { atMost, withinShare, type Measurement, type Source, type ValidationCase } from '../case.ts';
import { latticeScenario } from './lattice-scenario.ts';

const GERMANO: Source = { kind: 'exact', citation: 'Germano’s identity for a linear velocity field' };
const SIDE = 8;

/** ∂u_a/∂x_b, row by row. */
type Gradient = readonly (readonly number[])[];

function squeeze(rate: number): Gradient {
  return [
    [rate, 0, 0],
    [0, rate, 0],
    [0, 0, -2 * rate],
  ];
}

const STRAINED = [
  ['slow', 'u = 0.001 (x, y, −2z)', squeeze(1e-3), 0],
  ['fast', 'u = 0.004 (x, y, −2z)', squeeze(4e-3), 0],
  ['slow-carried', 'u = 0.001 (x, y, −2z) + 0.05', squeeze(1e-3), 0.05],
  ['fast-carried', 'u = 0.004 (x, y, −2z) + 0.05', squeeze(4e-3), 0.05],
] as const;
const SWITCHED_OFF = [
  ['reversed', 'u = −0.004 (x, y, −2z)', squeeze(-4e-3), 0],
  [
    'shear',
    'simple shear',
    [
      [0, 4e-3, 0],
      [0, 0, 0],
      [0, 0, 0],
    ],
    0,
  ],
  [
    'plane',
    'a plane flow',
    [
      [2e-3, 3e-3, 0],
      [-1e-3, -2e-3, 0],
      [0, 0, 0],
    ],
    0.05,
  ],
] as const;

/** Starts afresh from a linear field with its own stress, and gives C in the cells whose filter meets no face. */
async function linearCoefficients(
  simulation: Simulation,
  gradient: Gradient,
  drift: number,
): Promise<number[]> {
  const { scenario, plan } = simulation;
  const { grid } = plan.map;
  const stress = tensorComponents(3).map(
    ([a, b]) => (-plan.units.relaxationTime / 3) * (gradient[a]![b]! + gradient[b]![a]!),
  );
  const planes = [0, 0, 0, 0, ...stress].map((value) => new Float64Array(grid.cells).fill(value));
  const inner: number[] = [];
  forEachCell(grid, (position, cell) => {
    gradient.forEach(
      (row, axis) =>
        (planes[1 + axis]![cell] = row.reduce(
          (u, slope, along) => u + slope * (position[along]! - SIDE / 2),
          drift,
        )),
    );
    if (position.every((place) => place > 0 && place < SIDE - 1)) inner.push(cell);
  });
  await simulation.restart(scenario, {
    steps: 0,
    epoch: simulation.epoch,
    fill: (store) => writeMoments(store, plan, planes),
  });
  const { coefficient } = await simulation.use(readSubgrid);
  return inner.map((cell) => coefficient[cell]!);
}

const STRAINED_COEFFICIENT = 1 / (12 * Math.sqrt(12));

export const LINEAR_FIELDS: ValidationCase = {
  id: 'dynamic-coefficient',
  group: 'turbulence',
  title: 'The dynamic coefficient of linear velocity fields',
  quick: false,
  runs: [
    {
      scenario: latticeScenario({
        cells: [SIDE, SIDE, SIDE],
        viscosity: 0.01,
        speed: 0.05,
        method: { collision: 'bgk', subgrid: 'dynamic' },
      }),
      steps: 0,
    },
  ],
  measurement: {
    async observe(simulation) {
      const values: Record<string, number> = {};
      for (const [index, [key, , gradient, drift]] of [...STRAINED, ...SWITCHED_OFF].entries()) {
        const wanted = index < STRAINED.length ? STRAINED_COEFFICIENT : 0;
        values[key] = (await linearCoefficients(simulation, gradient, drift)).reduce((worst, value) =>
          Math.abs(worst - wanted) >= Math.abs(value - wanted) ? worst : value,
        );
      }
      return values;
    },
    conclude: ([values]) => ({
      values: values!,
      plot: {
        xLabel: 'Field',
        yLabel: 'C',
        curves: [
          {
            label: 'Measured',
            style: 'points',
            x: Object.keys(values!).map((_, index) => index + 1),
            y: Object.values(values!),
          },
        ],
      },
    }),
  } satisfies Measurement<Record<string, number>>,
  checks: [
    ...STRAINED.map(([key, label]) => ({
      key,
      quantity: `C in the worst cell, ${label}`,
      ...withinShare(Number(STRAINED_COEFFICIENT.toPrecision(5)), 0.01),
      source: GERMANO,
    })),
    ...SWITCHED_OFF.map(([key, label]) => ({
      key,
      quantity: `Largest C, ${label}`,
      ...atMost(1e-4),
      source: GERMANO,
    })),
  ],
};
