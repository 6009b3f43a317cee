// Subgrid models where the answer is known in closed form.
import { cellAt } from '../../lbm/grid.ts';
import { D2Q9, directionOf, range } from '../../lbm/lattice.ts';
import { SCHNEIDER } from '../../scenario/presets.ts';
import type { Method } from '../../scenario/schema.ts';
import { readFlow } from '../../simulation/field-values.ts';
import { readMoments, readPopulations, writePopulations } from '../../simulation/planes.ts';
import { meshLevelsOf } from '../../simulation/refinement/read-levels.ts';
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
import { MRT } from './stability.ts';
import { linearFields } from './subgrid-dynamic.ts';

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
  quick: false,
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

const GOLDEN = [
  ['rest', [0, 0], 0.4495435391],
  ['axis', [1, 0], 0.1520290236],
  ['diagonal', [1, 1], 0.0305359345],
] as const;

/** Every cell gets the same populations, so streaming changes nothing. */
const oneCollision: Measurement<number[]> = {
  async observe(simulation) {
    const { velocities, weights } = D2Q9;
    const before = velocities.map(([x = 0, y = 0], i) =>
      new Float64Array(simulation.plan.map.grid.cells).fill(
        weights[i]! * (0.02 + 0.3 * x - 0.15 * y + 0.05 * x * y + 0.04 * x * x + 0.02 * x * y * y),
      ),
    );
    await simulation.use(({ store }) => writePopulations(store, before));
    await simulation.step(1);
    const after = await simulation.use(({ store }) => readPopulations(store));
    return GOLDEN.map(([, c]) => directionOf(D2Q9, c)).map((i) => after[i]![0]! + weights[i]!);
  },
  conclude: ([populations]) => ({
    values: Object.fromEntries(
      GOLDEN.map(([key, , exact], row) => [key, Math.abs(populations![row]! - exact)]),
    ),
    plot: {
      xLabel: 'c²',
      yLabel: 'f after the collision',
      curves: [{ label: 'Measured', style: 'points', x: [0, 1, 2], y: populations! }],
    },
  }),
};

export const goldenCollision: ValidationCase = {
  id: 'subgrid-collision',
  group: 'turbulence',
  title: 'One collision of MRT-LES, from ω = 1.9',
  quick: true,
  runs: [
    {
      scenario: latticeScenario({
        cells: [4, 4],
        viscosity: (1 / 1.9 - 0.5) / 3,
        speed: 0.1,
        method: { ...MRT, subgrid: 'smagorinsky', smagorinsky: { constant: 0.1, norm: 'whole' } },
      }),
      steps: 0,
    },
  ],
  measurement: oneCollision,
  // With no model, the diagonal is off by 2e-5.
  checks: GOLDEN.map(([key, c, exact]) => ({
    key,
    quantity: `Distance of f*(${c.join(', ')}) from ${exact}`,
    ...atMost(2e-6),
    source: regression('Torben’s MRT-LES'),
  })),
};

export const SUBGRID_EXACT: readonly ValidationCase[] = [
  goldenCollision,
  channel,
  linearFields,
  refinedShear,
];
