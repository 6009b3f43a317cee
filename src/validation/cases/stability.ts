// Flows that are too coarse for BGK, and that the other models hold.
import { distanceBetween } from '../../geometry/outline.ts';
import { meanOf } from '../../kernel/numbers.ts';
import { entropicSplit } from '../../lbm/collision/kbc.ts';
import { range } from '../../lbm/lattice.ts';
import type { Method } from '../../scenario/schema.ts';
import { readFlow, type FlowField } from '../../simulation/field-values.ts';
import { vortexCentres } from '../../simulation/measure/vortex-centres.ts';
import { readPopulations } from '../../simulation/planes.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import {
  atLeast,
  atMost,
  regression,
  type Findings,
  type Measurement,
  type Run,
  type ValidationCase,
} from '../case.ts';
import { peakOf } from '../measurements/centre-lines.ts';
import { curvesOf, overTime } from '../measurements/over-time.ts';
import { survival } from '../measurements/survival.ts';
import { latticeScenario, lidDriven } from './lattice-scenario.ts';

const PHILIPPI = regression('Philippi et al., Fig. 7');
const KBC = regression('Bösch, Chikatamarla and Karlin (2015)');
const TORBEN = regression('Torben’s cavity');
const ERTURK = {
  kind: 'published',
  citation: 'Erturk, Corke and Gökçöl (2005), as Torben’s Table 1 quotes it',
} as const;

/** Lallemand and Luo's model as Torben runs it, with ρ = 1 in the inertia. */
export const MRT: Partial<Method> = { collision: 'mrt', equilibrium: 'incompressible' };

function shearLayer(cells: number, speed: number, steps: number, method: Partial<Method>): Run {
  const scenario = latticeScenario({
    cells: [cells, cells],
    viscosity: (speed * cells) / 30_000,
    speed,
    initial: { kind: 'double-shear-layer', speed },
    method: { ...method, start: 'equilibrium' },
  });
  return { scenario, steps };
}

/** The mean of ρ u·u over the square of the reference speed. */
function energyOf({ pressure, velocity: [u, v] }: FlowField, { scenario }: Simulation): number {
  return (
    meanOf(pressure.map((p, cell) => (1 + 3 * p) * (u![cell]! ** 2 + v![cell]! ** 2))) /
    scenario.reference.speed ** 2
  );
}

/** The energy of the profile: 1 − 4/80 from the layers, and 0.05²/2 from the perturbation. */
const STARTING_ENERGY = 0.95125;
const HOLDING = [
  ['regularized', { collision: 'regularized' }],
  ['MRT', MRT],
  ['cumulant', { collision: 'cumulant' }],
] as const;

const thinLayers: ValidationCase = {
  id: 'shear-layer',
  group: 'collision',
  title: 'Double shear layer at Re 30,000, 128²',
  quick: false,
  runs: [...HOLDING.map(([, method]) => method), { collision: 'bgk' } as const].map((method) =>
    shearLayer(128, 1 / 32, 4096, method),
  ),
  measurement: overTime(
    128,
    (flow, simulation) => [energyOf(flow, simulation)],
    (runs) => {
      const bgk = runs.at(-1)!;
      return {
        values: {
          ...Object.fromEntries(
            runs.map((looks, run) => [`energy-${run + 1}`, looks.at(-1)!.values[0] ?? NaN]),
          ),
          // A run that diverges between two looks has passed any bound.
          burst: bgk.find(({ values: [energy = Infinity] }) => energy > 1.05 * STARTING_ENERGY)?.time ?? NaN,
        },
        plot: {
          xLabel: 'Steps',
          yLabel: 'Mean ρ u·u / U²',
          curves: curvesOf([...HOLDING.map(([label]) => label), 'BGK'], runs, ({ values }) => values[0]!),
        },
      };
    },
  ),
  checks: [
    ...HOLDING.map(([label], run) => ({
      key: `energy-${run + 1}`,
      quantity: `Final energy, ${label}`,
      expected: 0.935,
      tolerance: 0.002,
      source: PHILIPPI,
    })),
    { key: 'burst', quantity: 'Step by which BGK has blown up', ...atMost(4096), source: PHILIPPI },
  ],
};

/** The mean and the standard deviation of ω_h. */
async function entropicRates(simulation: Simulation): Promise<number[]> {
  const { recipe, model, map, units } = simulation.plan;
  const planes = await simulation.use(({ store }) => readPopulations(store));
  const cell = {
    ...recipe,
    fluid: { ...model, force: [0, 0] },
    rate: 1 / units.relaxationTime,
    parameter: () => NaN,
  };
  const rates = range(map.grid.cells).map(
    (index) =>
      entropicSplit(
        cell,
        planes.map((plane) => plane[index]!),
      ).entropicRate as number,
  );
  const mean = meanOf(rates);
  return [mean, Math.sqrt(meanOf(rates.map((rate) => (rate - mean) ** 2)))];
}

const entropicLayers: ValidationCase = {
  id: 'shear-layer-kbc',
  group: 'collision',
  title: 'Double shear layer at Re 30,000, 64², KBC and BGK',
  quick: true,
  runs: (['kbc', 'bgk'] as const).map((collision) => shearLayer(64, 0.04, 3200, { collision })),
  measurement: overTime(
    8,
    async (flow, simulation) => [
      energyOf(flow, simulation) / STARTING_ENERGY,
      ...(simulation.clock.steps === 1600 && simulation.plan.collision.id === 'kbc'
        ? await entropicRates(simulation)
        : []),
    ],
    (runs) => {
      const [kbc = [], bgk = []] = runs;
      const [half = NaN, mean = NaN, deviation = NaN] = kbc[3]!.values;
      return {
        values: {
          half,
          mean,
          deviation,
          end: kbc.at(-1)!.values[0] ?? NaN,
          survived: Number(bgk.at(-1)!.values.length > 0),
        },
        plot: {
          xLabel: 'Steps',
          yLabel: 'E/E₀',
          curves: curvesOf(['KBC', 'BGK'], runs, ({ values }) => values[0]!),
        },
      };
    },
  ),
  checks: [
    { key: 'half', quantity: 'E/E₀ at step 1600', expected: 0.974, tolerance: 0.005, source: KBC },
    { key: 'end', quantity: 'E/E₀ at step 3200', expected: 0.966, tolerance: 0.005, source: KBC },
    { key: 'mean', quantity: 'Mean entropic rate at step 1600', expected: 1.75, tolerance: 0.1, source: KBC },
    { key: 'deviation', quantity: 'Its standard deviation', expected: 0.28, tolerance: 0.1, source: KBC },
    { key: 'survived', quantity: 'BGK survives', ...atMost(0), source: KBC },
  ],
};

export function cavity(
  cells: number,
  speed: number,
  reynolds: number,
  steps: number,
  method: Partial<Method>,
): Run {
  return { scenario: { ...lidDriven(cells, speed, reynolds, method), initial: { kind: 'rest' } }, steps };
}

const CENTRES = [
  ['lower-left', [0.0833, 0.0783]],
  ['primary', [0.53, 0.565]],
  ['lower-right', [0.8633, 0.1117]],
] as const;

const cavityVortices: Measurement<Findings> = {
  async observe(simulation) {
    const { length, speed } = simulation.scenario.reference;
    const found = vortexCentres(simulation.plan.map, await simulation.use(readFlow));
    const places = found.map(({ at }) => at.map((value) => value / length));
    const nearest = CENTRES.map(
      ([, wanted]) =>
        places.toSorted((a, b) => distanceBetween(a, wanted) - distanceBetween(b, wanted))[0] ?? [],
    );
    const line = await simulation.sample(range(length).map((y) => [length / 2, y + 0.5]));
    const points = (list: readonly (readonly number[])[]): { x: number[]; y: number[] } => ({
      x: list.map(([x = NaN]) => x),
      y: list.map(([, y = NaN]) => y),
    });
    return {
      values: {
        ...Object.fromEntries(
          CENTRES.map(([name, wanted], index) => [name, distanceBetween(nearest[index]!, wanted)]),
        ),
        stream: (found[0]?.streamFunction ?? NaN) / (speed * length),
        'u-min': -peakOf(line.map(({ velocity }) => -velocity[0]! / speed)),
      },
      plot: {
        xLabel: 'x / L',
        yLabel: 'y / L',
        curves: [
          { label: 'Erturk et al.', style: 'points', ...points(CENTRES.map(([, at]) => at)) },
          { label: 'Measured', style: 'points', ...points(nearest) },
        ],
      },
    };
  },
  conclude: ([findings]) => findings!,
};

const LADDER = [
  ['BGK', { collision: 'bgk' }, 5000, false],
  ['MRT', MRT, 5000, true],
  ['MRT', MRT, 250_000, false],
] as const;

export const STABILITY: readonly ValidationCase[] = [
  thinLayers,
  entropicLayers,
  {
    id: 'cavity-centres',
    group: 'collision',
    title: 'Vortex centres in the cavity at Re 1000, MRT, 128²',
    quick: false,
    runs: [cavity(128, 0.1, 1000, 40_000, MRT)],
    measurement: cavityVortices,
    checks: [
      ...CENTRES.map(([name]) => ({
        key: name,
        quantity: `Distance from the ${name} centre`,
        ...atMost(0.006),
        source: ERTURK,
      })),
      {
        key: 'stream',
        quantity: 'Least stream function',
        expected: -0.118,
        tolerance: 0.002,
        source: TORBEN,
      },
      {
        key: 'u-min',
        quantity: 'Least u on the vertical centre line',
        expected: -0.385,
        tolerance: 0.008,
        source: TORBEN,
      },
    ],
  },
  {
    id: 'cavity-ladder',
    group: 'collision',
    title: 'How far BGK and MRT reach in the cavity, 64²',
    quick: false,
    runs: LADDER.map(([, method, reynolds]) => cavity(64, 0.0577, reynolds, 12_000, method)),
    measurement: survival,
    checks: LADDER.map(([label, , reynolds, survives], run) => ({
      key: `survived-${run + 1}`,
      quantity: `${label} survives at Re ${reynolds}`,
      ...(survives ? atLeast(1) : atMost(0)),
      source: TORBEN,
    })),
  },
];
