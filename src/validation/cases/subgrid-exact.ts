// Subgrid models where the answer is known in closed form.
import { cellAt, forEachCell } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { tensorComponents } from '../../lbm/moments.ts';
import { SCHNEIDER } from '../../scenario/presets.ts';
import type { Method } from '../../scenario/schema.ts';
import { readFlow } from '../../simulation/field-values.ts';
import { readMoments, writeMoments } from '../../simulation/planes.ts';
import { meshLevelsOf } from '../../simulation/refinement/read-levels.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { readSubgrid } from '../../simulation/turbulence/read-subgrid.ts';
import {
  atMost,
  regression,
  withinShare,
  type Measurement,
  type Source,
  type ValidationCase,
} from '../case.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const CHANNEL = { half: 8, viscosity: 0.01, force: 2.5e-5, thickness: 5 } as const;
const BALANCE: Source = { kind: 'exact', citation: '(ν + C |u′|) u′ = F (H − y), integrated from the wall' };

interface ChannelModel {
  readonly key: string;
  readonly label: string;
  readonly method: Partial<Method>;
  /** C at y⁺/A⁺. */
  coefficient(height: number): number;
}

function damped(form: string): Partial<Method> {
  return { subgrid: 'van-driest', 'van-driest': { constant: 1, thickness: CHANNEL.thickness, form } };
}

const CHANNEL_MODELS: readonly ChannelModel[] = [
  { key: 'none', label: 'no model', method: { subgrid: 'none' }, coefficient: () => 0 },
  { key: 'static', label: 'Smagorinsky', method: { smagorinsky: { constant: 1 } }, coefficient: () => 1 },
  {
    key: 'cubic',
    label: 'damped by Eq. 4.24',
    method: damped('cubic'),
    coefficient: (x) => 1 - Math.exp(-(x ** 3)),
  },
  {
    key: 'fourth-power',
    label: 'damped by Eq. 4.21',
    method: damped('fourth-power'),
    coefficient: (x) => (1 - Math.exp(-x)) ** 4,
  },
];

function exactSlope({ coefficient }: ChannelModel, y: number): number {
  const { half, viscosity, force, thickness } = CHANNEL;
  const [stress, height] = [force * (half - y), (y * Math.sqrt(force * half)) / viscosity / thickness];
  return (2 * stress) / (viscosity + Math.sqrt(viscosity ** 2 + 4 * coefficient(height) * stress));
}

function exactSpeed(model: ChannelModel, y: number): number {
  const parts = 400;
  return range(parts).reduce(
    (sum, part) => sum + (exactSlope(model, ((part + 0.5) * y) / parts) * y) / parts,
    0,
  );
}

const HEIGHTS = range(CHANNEL.half).map((row) => row + 0.5);

const channelProfiles: Measurement<{ speeds: number[]; firstRatio: number }> = {
  observe: (simulation) =>
    simulation.use(async (solver) => {
      const [{ velocity }, { eddyViscosity }] = [await readFlow(solver), await readSubgrid(solver)];
      return {
        speeds: HEIGHTS.map((_, row) => velocity[0]![cellAt(solver.store.grid, [0, row])]!),
        firstRatio: eddyViscosity[0]! / CHANNEL.viscosity,
      };
    }),
  conclude: (runs) => ({
    values: {
      ...Object.fromEntries(CHANNEL_MODELS.map(({ key }, run) => [key, runs[run]!.speeds.at(-1)!])),
      'first-node': runs[1]!.firstRatio,
    },
    plot: {
      xLabel: 'y',
      yLabel: 'u',
      curves: CHANNEL_MODELS.flatMap((model, colour) => [
        {
          label: `Exact, ${model.label}`,
          style: 'line' as const,
          colour,
          x: HEIGHTS,
          y: HEIGHTS.map((y) => exactSpeed(model, y)),
        },
        {
          label: `Measured, ${model.label}`,
          style: 'points' as const,
          colour,
          x: HEIGHTS,
          y: runs[colour]!.speeds,
        },
      ]),
    },
  }),
};

const channel: ValidationCase = {
  id: 'subgrid-channel',
  group: 'turbulence',
  title: 'Laminar channel under Smagorinsky’s model and van Driest’s damping, Cₛ = 1',
  quick: true,
  runs: CHANNEL_MODELS.map(({ method }) => ({
    scenario: latticeScenario({
      cells: [4, 2 * CHANNEL.half],
      viscosity: CHANNEL.viscosity,
      speed: 0.08,
      acceleration: [CHANNEL.force, 0],
      faces: { yMin: WALL, yMax: WALL },
      method: { ...SCHNEIDER.method, ...method },
    }),
    steps: 20_000,
  })),
  measurement: channelProfiles,
  checks: [
    ...CHANNEL_MODELS.map((model) => ({
      key: model.key,
      quantity: `Speed of the central node, ${model.label}`,
      ...withinShare(Number(exactSpeed(model, CHANNEL.half - 0.5).toPrecision(4)), 0.015),
      source: BALANCE,
    })),
    {
      key: 'first-node',
      quantity: 'ν_t/ν in the first node, Smagorinsky',
      ...withinShare(0.958, 0.03),
      source: regression('Schneider (2015)'),
    },
  ],
};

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

const linearFields: ValidationCase = {
  id: 'dynamic-coefficient',
  group: 'turbulence',
  title: 'The dynamic coefficient of linear velocity fields',
  quick: true,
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

const LEVELS: Source = {
  kind: 'exact',
  citation: 'Schneider (2015), section 4.4: ν_t = C Δ² |S| on each level',
};
/** With C_s = 1, this shear is an eddy viscosity of 0.02 on the base grid and 0.01 on the finer one. */
const COUETTE = { gap: 16, shear: 0.02 } as const;

/** The nodes of one level along y, with the eddy viscosity and the shear stress in that level's lattice units. */
interface Column {
  readonly y: number[];
  readonly viscosity: number[];
  readonly stress: number[];
}

const acrossLevels: Measurement<Column[]> = {
  observe: (simulation) =>
    simulation.use((solver) =>
      Promise.all(
        meshLevelsOf(solver).map(async ({ plan, store, layout }) => {
          const [{ eddyViscosity }, moments] = [
            await readSubgrid({ plan, store }),
            await readMoments(store, plan),
          ];
          const rows = range(plan.map.grid.size[1]!).filter(
            (row) => eddyViscosity[layout.cellAt(0, row, 0)]! > 0,
          );
          const along = (values: ArrayLike<number>): number[] =>
            rows.map((row) => values[layout.cellAt(0, row, 0)]!);
          return {
            y: rows.map((row) => row * plan.map.spacing),
            viscosity: along(eddyViscosity).map((value) => value / (plan.units.length * plan.units.speed)),
            stress: along(moments[4]!),
          };
        }),
      ),
    ),
  conclude([levels]) {
    const [coarse, fine] = levels!;
    // The fine level's last node is filled from the base grid, and the base grid's node before it from the fine level.
    const [edge, overlap] = [fine!.y.at(-1)!, fine!.y.at(-1)! - 1];
    const at = (level: Column, values: 'viscosity' | 'stress', y: number): number =>
      level[values][level.y.indexOf(y)]!;
    return {
      values: {
        fine: at(fine!, 'viscosity', edge),
        coarse: at(coarse!, 'viscosity', overlap),
        up: at(coarse!, 'stress', overlap) / at(fine!, 'stress', overlap),
        down: at(coarse!, 'stress', edge) / at(fine!, 'stress', edge),
      },
      plot: {
        xLabel: 'y',
        yLabel: 'ν_t in the level’s units',
        curves: [coarse!, fine!].map(({ y, viscosity }, level) => ({
          label: `Level ${level}`,
          style: 'both',
          x: y,
          y: viscosity,
        })),
      },
    };
  },
};

const lid = (side: number): { kind: 'wall'; velocity: number[] } => ({
  kind: 'wall',
  velocity: [(side * COUETTE.shear * COUETTE.gap) / 2, 0],
});

const refinedShear: ValidationCase = {
  id: 'subgrid-levels',
  group: 'turbulence',
  title: 'Eddy viscosity across the interface of a refined Couette flow, ν = 0.001',
  quick: true,
  runs: [
    {
      scenario: latticeScenario({
        cells: [8, COUETTE.gap],
        viscosity: 0.001,
        speed: 0.16,
        faces: { yMin: lid(-1), yMax: lid(1) },
        initial: { kind: 'rest' },
        method: { ...SCHNEIDER.method, smagorinsky: { constant: 1 }, faces: 'regularized', rampTime: 200 },
        refinement: {
          levels: 2,
          regions: [{ level: 1, shape: { kind: 'box', center: [4, 2], size: [8, 4] } }],
        },
      }),
      steps: 10_000,
    },
  ],
  measurement: acrossLevels,
  checks: [
    {
      key: 'fine',
      quantity: 'ν_t on the edge of the fine level',
      ...withinShare(0.01, 0.01),
      source: LEVELS,
    },
    {
      key: 'coarse',
      quantity: 'ν_t where the base grid is filled from it',
      ...withinShare(0.02, 0.01),
      source: LEVELS,
    },
    // Without the eddy viscosity in the two rates, K would be 1.988.
    {
      key: 'up',
      quantity: 'K = 2ω_f/ω_c, fine to coarse',
      expected: 2.1007,
      tolerance: 0.002,
      source: LEVELS,
    },
    { key: 'down', quantity: 'K, coarse to fine', expected: 2.1007, tolerance: 0.002, source: LEVELS },
  ],
};

export const SUBGRID_EXACT: readonly ValidationCase[] = [channel, linearFields, refinedShear];
