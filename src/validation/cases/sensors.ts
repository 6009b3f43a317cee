// The refinement sensors of Thorimbert et al. (2022) and their rule for levels, where the answer is exact.
import { cellAt } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { entryOf } from '../../lbm/registry.ts';
import { SENSORS, type SensorId } from '../../lbm/sensors/index.ts';
import { readField, readFlow, sensorReference } from '../../simulation/field-values.ts';
import { levelFor, readSensor } from '../../simulation/measure/sensors.ts';
import { atMost, checksFrom, withinShare, type Measurement, type Run, type ValidationCase } from '../case.ts';
import { atTheEnd } from '../measurements/at-the-end.ts';
import { latticeScenario } from './lattice-scenario.ts';

const ANALYTIC = { kind: 'exact', citation: 'The derivatives of the Taylor–Green vortices' } as const;
const RULE = {
  kind: 'exact',
  citation: 'A level for each doubling, Thorimbert et al. (2022), Eqs. 26 and 27',
} as const;

const KNUDSEN = entryOf(SENSORS, 'knudsen');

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
];
