// The statistics of turbulent inlets, read from the solver. The faces lie on nodes, which then have the imposed velocity.
import { powerLaw } from '../../lbm/boundary/wall-law.ts';
import { cellAt } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { tensorComponents } from '../../lbm/moments.ts';
import { SCHNEIDER } from '../../scenario/presets.ts';
import { readFlow } from '../../simulation/field-values.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import {
  atMost,
  regression,
  withinShare,
  type Measurement,
  type Run,
  type Source,
  type ValidationCase,
} from '../case.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

/** Each component of the velocity, on some nodes of the inlet. */
type Frame = readonly (readonly number[])[];

const OUTLET = { kind: 'outlet', rule: 'pressure' } as const;
const ON_NODES = { ...SCHNEIDER.method, faces: 'regularized', start: 'equilibrium' } as const;

/** Row by row, with z running fastest. */
async function frameOf(simulation: Simulation, rows: readonly number[]): Promise<Frame[]> {
  const [{ grid }, { velocity }] = [simulation.plan.map, await simulation.use(readFlow)];
  const cells = rows.flatMap((y) => range(grid.size[2]!).map((z) => cellAt(grid, [0, y, z])));
  return [velocity.map((component) => cells.map((cell) => component[cell]!))];
}

/** Of two components, about their means. The second is taken `lag` frames later, and at the node `partner` gives. */
function covariance(
  frames: readonly Frame[],
  a: number,
  b: number,
  lag = 0,
  partner = (node: number): number => node,
): number {
  let [count, first, second, product] = [0, 0, 0, 0];
  frames.slice(lag).forEach((later, index) =>
    frames[index]![a]!.forEach((value, node) => {
      const other = later[b]![partner(node)]!;
      [count, first, second, product] = [count + 1, first + value, second + other, product + value * other];
    }),
  );
  return product / count - (first / count) * (second / count);
}

const EDDIES = {
  side: 32,
  size: 4,
  speed: 0.1,
  intensity: 0.05,
  stress: [1, -0.4, 0, 0.5, 0, 0.7],
  steps: 20_000,
  interval: 20,
};
const TENTS: Source = {
  kind: 'exact',
  citation: 'the overlap of two tents; Schneider (2015), Eqs. 4.39-4.47',
};

/** Of two tents so many half-widths apart. */
function overlap(distance: number): number {
  return distance < 1 ? 1 - 1.5 * distance ** 2 + 0.75 * distance ** 3 : Math.max(2 - distance, 0) ** 3 / 4;
}

const eddyStatistics: Measurement<Frame[]> = {
  repeat: { times: EDDIES.steps / EDDIES.interval, combine: (looks) => looks.flat() },
  observe: (simulation) => frameOf(simulation, range(EDDIES.side)),
  conclude([frames = []]) {
    const { side, size, speed, intensity, stress, interval } = EDDIES;
    const stresses = tensorComponents(3).map(([a, b]) => covariance(frames, a, b));
    const errors = stresses.map((value, entry) =>
      Math.abs(value / (intensity * speed) ** 2 - stress[entry]!),
    );
    const lateral = range(2.5 * size).map(
      (rows) => covariance(frames, 0, 0, 0, (node) => (node + side * rows) % side ** 2) / stresses[0]!,
    );
    const x = lateral.map((_, rows) => rows / size);
    return {
      values: {
        stress: Math.max(...errors),
        ...Object.fromEntries(x.map((distance, rows) => [`across-${distance}`, lateral[rows]!])),
        lagged: covariance(frames, 0, 0, size / speed / interval) / stresses[0]!,
      },
      plot: {
        xLabel: 'Distance in half-widths',
        yLabel: 'Correlation of u′',
        curves: [
          { label: 'Measured', style: 'points', x, y: lateral },
          { label: 'Exact', style: 'line', x, y: x.map(overlap) },
        ],
      },
    };
  },
};

const eddies: ValidationCase = {
  id: 'synthetic-eddies',
  group: 'turbulence',
  title: 'Stresses and correlations of synthetic eddies on an inlet of 32 × 32 nodes',
  quick: false,
  runs: [
    {
      scenario: latticeScenario({
        cells: [3, EDDIES.side, EDDIES.side],
        viscosity: 0.05,
        speed: EDDIES.speed,
        faces: {
          xMin: {
            kind: 'inlet',
            speed: EDDIES.speed,
            turbulence: {
              kind: 'eddies',
              size: EDDIES.size,
              intensity: EDDIES.intensity,
              stress: EDDIES.stress,
              constantFlux: false,
            },
          },
          xMax: OUTLET,
        },
        method: ON_NODES,
      }),
      steps: EDDIES.steps,
    },
  ],
  measurement: eddyStatistics,
  checks: [
    {
      key: 'stress',
      quantity: 'Largest error of a Reynolds stress, over R₁₁',
      ...atMost(0.04),
      source: TENTS,
    },
    ...[0.5, 1, 2].map((distance) => ({
      key: `across-${distance}`,
      quantity: `Correlation ${distance} l across the stream`,
      expected: Number(overlap(distance).toFixed(2)),
      tolerance: 0.04,
      source: TENTS,
    })),
    {
      key: 'lagged',
      quantity: 'Correlation after a time l/U',
      expected: overlap(1),
      tolerance: 0.04,
      source: TENTS,
    },
  ],
};

const LAYER = { rows: 24, frictionSpeed: 0.004, steps: 16_000, interval: 20 } as const;
/** Each has its own grid, with a node at that height and about 400 wall units of span. */
const HEIGHTS = [
  { height: 12, row: 1, span: 33, expected: [2.87, 1.29, -3.63] },
  { height: 100, row: 8, span: 32, expected: [1.68, 0.36, -0.55] },
] as const;
const QUANTITIES = [
  ['along', 'Rms of u′⁺'],
  ['normal', 'Rms of v′⁺'],
  ['shear', '⟨u′v′⟩⁺'],
] as const;

function layerWith({ height, row, span }: (typeof HEIGHTS)[number]): Run {
  const { rows, frictionSpeed, steps } = LAYER;
  const speed = frictionSpeed * powerLaw((rows * height) / row);
  return {
    scenario: latticeScenario({
      cells: [3, rows, span],
      viscosity: (frictionSpeed * row) / height,
      speed,
      faces: {
        xMin: {
          kind: 'inlet',
          speed,
          profile: 'boundary-layer',
          turbulence: { kind: 'four-modes', noise: 0 },
        },
        xMax: OUTLET,
        yMin: WALL,
        yMax: { kind: 'slip' },
      },
      method: { ...ON_NODES, smagorinsky: { constant: 1 } },
    }),
    steps,
  };
}

const modeStatistics: Measurement<Frame[]> = {
  repeat: { times: LAYER.steps / LAYER.interval, combine: (looks) => looks.flat() },
  observe: (simulation) =>
    frameOf(simulation, [HEIGHTS.find(({ span }) => span === simulation.scenario.domain.cells[2])!.row]),
  conclude(runs) {
    const found = runs.map((frames) => {
      const stress = (a: number, b: number): number => covariance(frames, a, b) / LAYER.frictionSpeed ** 2;
      return [Math.sqrt(stress(0, 0)), Math.sqrt(stress(1, 1)), stress(0, 1)];
    });
    const x = HEIGHTS.map(({ height }) => height);
    return {
      values: Object.fromEntries(
        x.flatMap((height, run) =>
          QUANTITIES.map(([key], index) => [`${key}-${height}`, found[run]![index]!]),
        ),
      ),
      plot: {
        xLabel: 'y⁺',
        yLabel: 'In wall units',
        curves: QUANTITIES.map(([, label], index) => ({
          label,
          style: 'points',
          x,
          y: found.map((values) => values[index]!),
        })),
      },
    };
  },
};

const fourModes: ValidationCase = {
  id: 'four-modes',
  group: 'turbulence',
  title: 'Stresses of the four-mode boundary layer on its inlet',
  quick: false,
  runs: HEIGHTS.map(layerWith),
  measurement: modeStatistics,
  checks: HEIGHTS.flatMap(({ height, expected }) =>
    QUANTITIES.map(([key, label], index) => ({
      key: `${key}-${height}`,
      quantity: `${label} at y⁺ = ${height}`,
      ...withinShare(expected[index]!, 0.03),
      source: regression('Premnath, Pattison and Banerjee (2013), Eqs. 12-13'),
    })),
  ),
};

export const INFLOWS: readonly ValidationCase[] = [eddies, fourModes];
