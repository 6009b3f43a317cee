// The refinement sensors of Thorimbert et al. (2022), and their rule for levels.
import { cellAt, forEachCell } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { entryOf } from '../../lbm/registry.ts';
import { SENSORS, type SensorId } from '../../lbm/sensors/index.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { readField, readFlow, sensorReference } from '../../simulation/field-values.ts';
import {
  inFluid,
  levelFor,
  levelShares,
  readNormalisedMean,
  readSensor,
} from '../../simulation/measure/sensors.ts';
import type { Solver } from '../../simulation/solver.ts';
import {
  atLeast,
  atMost,
  withinInterval,
  withinShare,
  type Check,
  type Findings,
  type Measurement,
  type Run,
  type ValidationCase,
} from '../case.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const ANALYTIC = { kind: 'exact', citation: 'The derivatives of the Taylor–Green vortices' } as const;
const RULE = {
  kind: 'exact',
  citation: 'A level for each doubling, Thorimbert et al. (2022), Eqs. 26 and 27',
} as const;
const LAGRAVA = {
  kind: 'published',
  citation: 'Lagrava (2012), Fig. 6.13, which has whole numbers',
} as const;
const inTable = (table: number): Check['source'] => ({
  kind: 'published',
  citation: `Thorimbert et al. (2022), Table ${table}`,
});

const KNUDSEN = entryOf(SENSORS, 'knudsen');

function atTheEnd(read: (solver: Solver) => Promise<Findings>): Measurement<Findings> {
  return { observe: (simulation) => simulation.use(read), conclude: ([findings]) => findings! };
}

const largest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, value));

const VORTEX_CELLS = 64;

const vortices: Run = {
  scenario: latticeScenario({
    cells: [VORTEX_CELLS, VORTEX_CELLS],
    viscosity: 0.02,
    speed: 0.01,
    initial: { kind: 'taylor-green', speed: 0.01, origin: [16, 16] },
    method: { collision: 'bgk', faces: 'regularized' },
  }),
  steps: 200,
};

/** On the diagonal, from a vortex's centre at node 0 to a saddle at node 16. Each is over what the present amplitude gives. */
const alongDiagonal = atTheEnd(async (solver) => {
  const { plan } = solver;
  const wavenumber = (2 * Math.PI) / VORTEX_CELLS;
  const rate = wavenumber * largest((await readFlow(solver)).velocity[0]!);
  const diagonal = (values: Float64Array, factor: number): number[] =>
    range(17).map((node) => values[cellAt(plan.map.grid, [node, node])]! * factor);
  const read = async (id: SensorId, exact: number): Promise<number[]> => {
    const sensor = entryOf(SENSORS, id);
    return diagonal(await readSensor(solver, sensor), sensorReference(plan, sensor) / exact);
  };
  const knudsen = await read('knudsen', (4 / 3) * plan.units.relaxationTime * rate);
  const vorticity = await read('vorticity', 2 * rate);
  const size = await read('q', rate ** 2);
  const signed = diagonal(await readField(solver, 'q'), 1 / rate ** 2);
  const q = size.map((value, node) => value * Math.sign(signed[node]!));
  const fakhariLee = await read('fakhari-lee', Math.SQRT2 * wavenumber);
  const lines = {
    Knudsen: knudsen,
    'Vorticity norm': vorticity,
    Q: q,
    'Fakhari–Lee': fakhariLee.slice(0, 11),
  };
  return {
    values: {
      'knudsen-saddle': knudsen[16]!,
      'q-saddle': q[16]!,
      'vorticity-saddle': vorticity[16]!,
      'knudsen-centre': knudsen[0]!,
      'q-centre': q[0]!,
      'vorticity-centre': vorticity[0]!,
      'fakhari-lee': fakhariLee[8]!,
    },
    plot: {
      xLabel: 'Node on the diagonal, from a centre to a saddle',
      yLabel: 'Sensor over its scale',
      curves: Object.entries(lines).map(([label, y]) => ({ label, style: 'both', x: range(y.length), y })),
    },
  };
});

const DEMANDS = [
  [0, 0],
  [0.5, 0],
  [1.9, 0],
  [2.1, 1],
  [4.1, 2],
  [100, 3],
] as const;

/** A shear wave whose steepest part reads `ratio` times the threshold, under a mesh that follows it. */
function waveAsking(ratio: number): Run {
  const [speed, viscosity, height] = [0.01, 0.02, 64];
  const peak = (4 / 3) * (0.5 + 3 * viscosity) * ((2 * Math.PI) / height) * speed;
  const knudsen = (Math.sqrt(3) * viscosity) / height;
  const tolerance = 1 / 64;
  return {
    scenario: latticeScenario({
      cells: [8, height],
      viscosity,
      speed,
      initial: { kind: 'shear-wave', speed: (speed * ratio * tolerance * knudsen) / peak },
      method: { collision: 'bgk', faces: 'regularized' },
      refinement: { levels: 4, follow: true, tolerance },
    }),
    steps: 16,
  };
}

/** The level that the sensor's largest value proposes, and the finest that the mesh has built. */
const levelsReached: Measurement<readonly number[]> = {
  observe: async (simulation) => [
    levelFor(
      simulation.scenario,
      KNUDSEN,
      largest(await simulation.use((solver) => readSensor(solver, KNUDSEN))),
    ),
    Math.max(
      simulation.mesh!.levels.findLastIndex(({ corners }) => corners.length > 0),
      0,
    ),
  ],
  conclude: (runs) => ({
    values: Object.fromEntries(
      runs.flatMap(([proposed, built], run) => [
        [`proposed-${run + 1}`, proposed!],
        [`built-${run + 1}`, built!],
      ]),
    ),
    plot: {
      xLabel: 'Run',
      yLabel: 'Level',
      curves: ['Proposed', 'Built'].map((label, part) => ({
        label,
        style: part === 0 ? 'line' : 'points',
        x: runs.map((_, run) => run + 1),
        y: runs.map((levels) => levels[part]!),
      })),
    },
  }),
};

function cavity(
  cells: number,
  reynolds: number,
  speed: number,
  method: ScenarioInput['method'],
): ScenarioInput {
  return latticeScenario({
    cells: [cells, cells],
    viscosity: (speed * cells) / reynolds,
    speed,
    faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: { kind: 'wall', velocity: [speed, 0] } },
    method,
  });
}

const REGIONS = 5;

/** `ROW-COLUMN`, counted from 1 at the top left: the mean of K/Kn over that region's nodes. */
const regionMeans = atTheEnd(async (solver) => {
  const [values, { grid }] = [await readSensor(solver, KNUDSEN), solver.store];
  const regions = range(REGIONS).map(() => range(REGIONS).map((): number[] => []));
  forEachCell(grid, (position, cell) => {
    const [column = 0, row = 0] = position.map((n, axis) =>
      Math.floor(((n + 0.5) * REGIONS) / grid.size[axis]!),
    );
    regions[REGIONS - 1 - row]![column]!.push(values[cell]!);
  });
  const means = regions.map((row) =>
    row.map((found) => found.reduce((sum, value) => sum + value) / found.length),
  );
  return {
    values: Object.fromEntries(
      means.flatMap((row, down) => row.map((mean, across) => [`${down + 1}-${across + 1}`, mean])),
    ),
    plot: {
      xLabel: 'Column',
      yLabel: 'Mean K/Kn',
      curves: means.map((y, down) => ({
        label: `Row ${down + 1}`,
        style: 'both',
        x: y.map((_, across) => across + 1),
        y,
      })),
    },
  };
});

/** Eq. 30 of the paper: a cell of level l stands for 4^l cells, each with 2^l steps for the finest level's 4. */
const impliedCells = atTheEnd(async (solver) => {
  const { scenario } = solver.plan;
  const shares = levelShares(scenario, KNUDSEN, inFluid(solver, await readSensor(solver, KNUDSEN)));
  const baseCells = scenario.domain.cells.reduce((product, n) => product * n);
  return {
    values: {
      cells: shares.reduce((sum, share, level) => sum + (baseCells * share * 8 ** Math.min(level, 2)) / 4, 0),
    },
    plot: {
      xLabel: 'Proposed level',
      yLabel: 'Share of the nodes',
      curves: [{ label: 'Measured', style: 'points', x: range(shares.length), y: shares }],
    },
  };
});

/** Table 4, with the tolerance of each. The least value, which sets the scale, is hardest to repeat for the last. */
const CAVITY_MEANS: Readonly<Record<SensorId, readonly [mean: number, tolerance: number]>> = {
  knudsen: [0.54, 0.08],
  vorticity: [0.71, 0.08],
  q: [0.66, 0.08],
  'fakhari-lee': [0.32, 0.15],
};

const normalisedMeans = atTheEnd(async (solver) => {
  const means = await Promise.all(SENSORS.map((sensor) => readNormalisedMean(solver, sensor, 2)));
  const [knudsen = 0, vorticity = 0, q = 0, fakhariLee = 0] = means;
  const x = SENSORS.map((_, index) => index + 1);
  return {
    values: {
      ...Object.fromEntries(SENSORS.map(({ id }, index) => [id, means[index]!])),
      order: Math.min(knudsen - fakhariLee, q - knudsen, vorticity - q),
    },
    plot: {
      xLabel: SENSORS.map(({ label }) => label).join(', '),
      yLabel: 'Normalised mean',
      curves: [
        { label: 'Measured', style: 'points', x, y: means },
        { label: 'Thorimbert et al.', style: 'points', x, y: SENSORS.map(({ id }) => CAVITY_MEANS[id][0]) },
      ],
    },
  };
});

const checksFrom = (
  source: Check['source'],
  ...checks: [key: string, quantity: string, Pick<Check, 'expected' | 'tolerance'>][]
): Check[] => checks.map(([key, quantity, target]) => ({ key, quantity, ...target, source }));

export const SENSOR_CASES: readonly ValidationCase[] = [
  {
    id: 'four-sensors',
    group: 'refinement',
    title: 'The four sensors in Taylor–Green vortices of amplitude A and wavenumber k, 64²',
    quick: true,
    runs: [vortices],
    measurement: alongDiagonal,
    checks: checksFrom(
      ANALYTIC,
      ['knudsen-saddle', 'At a saddle: Knudsen over 4τAk/3', withinShare(1, 0.02)],
      ['q-saddle', 'At a saddle: Q over A²k²', withinShare(-1, 0.02)],
      ['vorticity-saddle', 'At a saddle: vorticity over 2Ak', atMost(0.01)],
      ['knudsen-centre', 'At a centre: Knudsen over 4τAk/3', atMost(0.01)],
      ['q-centre', 'At a centre: Q over A²k²', withinShare(1, 0.02)],
      ['vorticity-centre', 'At a centre: vorticity over 2Ak', withinShare(1, 0.02)],
      ['fakhari-lee', 'Half-way: Fakhari–Lee over √2 k', withinShare(1, 0.02)],
    ),
  },
  {
    id: 'sensor-to-level',
    group: 'refinement',
    title: 'The levels that shear waves of six strengths ask for, and get',
    quick: false,
    runs: DEMANDS.map(([ratio]) => waveAsking(ratio)),
    measurement: levelsReached,
    checks: DEMANDS.flatMap(([ratio, expected], run) =>
      checksFrom(
        RULE,
        [`proposed-${run + 1}`, `Proposed at ${ratio} times the threshold`, { expected, tolerance: 0 }],
        [`built-${run + 1}`, `Built at ${ratio} times the threshold`, { expected, tolerance: 0 }],
      ),
    ),
  },
  {
    id: 'sensor-map',
    group: 'refinement',
    title: 'Mean K/Kn over 5 × 5 regions of a cavity, Re 100, 31² nodes',
    quick: false,
    runs: [{ scenario: cavity(30, 100, 0.01, { collision: 'bgk', faces: 'regularized' }), steps: 40_000 }],
    measurement: regionMeans,
    checks: checksFrom(
      LAGRAVA,
      ['1-1', 'Top left (the thesis has 21)', withinInterval(10, 30)],
      ['1-3', 'Top middle (7)', withinInterval(5, 8)],
      ['1-5', 'Top right (25)', withinInterval(10, 30)],
      ['3-3', 'Centre (1)', withinInterval(1, 2)],
      ['5-1', 'Bottom left (0)', atMost(0.5)],
      ['5-5', 'Bottom right (0)', atMost(0.5)],
    ),
  },
  {
    id: 'sensor-means',
    group: 'turbulence',
    title: 'Normalised means of the four sensors in a cavity, Re 1000, 120², less two outer layers',
    quick: false,
    runs: [
      {
        scenario: cavity(120, 1000, 0.1, {
          collision: 'bgk',
          subgrid: 'smagorinsky',
          smagorinsky: { constant: 0.14 },
        }),
        steps: 24_000,
      },
    ],
    measurement: normalisedMeans,
    checks: [
      ...SENSORS.map(({ id, label }): Check => {
        const [expected, tolerance] = CAVITY_MEANS[id];
        return { key: id, quantity: label, expected, tolerance, source: inTable(4) };
      }),
      ...checksFrom(inTable(4), [
        'order',
        'Least step up from Fakhari–Lee to Knudsen, Q and vorticity',
        atLeast(0),
      ]),
    ],
  },
  {
    id: 'proposed-cavity-mesh',
    group: 'refinement',
    title: 'The three levels that the Knudsen sensor proposes for a cavity, Re 1000, 51² nodes',
    quick: false,
    runs: [
      { scenario: cavity(50, 1000, 0.1, { collision: 'regularized', faces: 'regularized' }), steps: 25_000 },
    ],
    measurement: impliedCells,
    checks: checksFrom(inTable(2), ['cells', 'Effective cells', withinShare(27_672, 0.15)]),
  },
];
