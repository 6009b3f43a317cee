// The colour-gradient model of Montessori et al. (2023): drops at rest, swinging, colliding and among obstacles.
import { cellAt, forEachCell } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { millerScrivenPeriod, roundMoments } from '../../scenario/families/drop-oscillation.ts';
import type { FamilySample } from '../../scenario/families/readings.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { readField } from '../../simulation/field-values.ts';
import { instrumentsOf } from '../../simulation/measure/instruments.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { atLeast, atMost, regression, withinShare } from '../case.ts';
import type { Check, Curve, Measurement, Source, ValidationCase } from '../case.ts';
import { curvesOf, meanOf, overTime, watchedAfter } from '../measurements/over-time.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const MODEL = regression('the colour-gradient model');
const LAPLACE: Source = { kind: 'exact', citation: 'Laplace’s law' };
const CONSERVATION: Source = { kind: 'exact', citation: 'the conservation of each fluid' };
const [TENSION, SPEED] = [0.03, 0.05];
const viscosityAt = (tau: number): number => (tau - 0.5) / 3;

function readPhase(simulation: Simulation): Promise<Float64Array> {
  return simulation.use((solver) => readField(solver, 'phase'));
}

function ball(
  center: number[],
  radius: number,
): { kind: 'circle' | 'sphere'; center: number[]; radius: number } {
  return { kind: center.length === 2 ? 'circle' : 'sphere', center, radius };
}

function oneDrop(cells: number[], radius: number, tau: number, aspect?: number): ScenarioInput {
  const shape = ball(
    cells.map((n) => n / 2),
    radius,
  );
  return latticeScenario({
    cells,
    viscosity: viscosityAt(tau),
    speed: SPEED,
    length: radius,
    family: { kind: 'colour-gradient', surfaceTension: TENSION, regions: [{ shape, aspect }] },
  });
}

const SIDE = 64;
const RADII = [10, 16, 22] as const;
/** Sound outlasts the run at this τ, so the jump is a mean over its second half. */
const RINGING = { radius: 16, tau: 0.6 } as const;

const laplace: ValidationCase = {
  id: 'laplace-drops',
  group: 'two-phase',
  title: 'Laplace’s law for drops of the colour-gradient model',
  quick: false,
  runs: [...RADII.map((radius) => ({ radius, tau: 1 })), RINGING].map(({ radius, tau }) =>
    watchedAfter(oneDrop([SIDE, SIDE], radius, tau), 2000, 4000),
  ),
  measurement: overTime(
    200,
    async ({ pressure, velocity }, simulation) => {
      const phase = await readPhase(simulation);
      const middle = cellAt(simulation.plan.map.grid, [SIDE / 2, SIDE / 2]);
      const radius = Math.sqrt((meanOf(phase) * phase.length) / Math.PI);
      const masses = simulation.history.familySamples.map(({ readings }) => readings.mass!);
      return [
        ((pressure[middle]! - pressure[0]!) * radius) / TENSION,
        Math.max(...velocity[0]!.map((u, cell) => Math.hypot(u, velocity[1]![cell]!))),
        Math.abs(masses.at(-1)! / masses[0]! - 1),
        phase.subarray(middle, middle + SIDE / 2).filter((share) => Math.abs(2 * share - 1) < 0.9).length,
      ];
    },
    (runs) => {
      const settled = runs.slice(0, RADII.length).map((looks) => looks.at(-1)!.values);
      const worst = (figure: number): number => Math.max(...settled.map((values) => values[figure] ?? NaN));
      const labels = [...RADII.map((radius) => `R = ${radius}`), `R = ${RINGING.radius}, τ = ${RINGING.tau}`];
      return {
        values: {
          ...Object.fromEntries(RADII.map((radius, run) => [`jump-${radius}`, settled[run]![0]!])),
          ringing: meanOf(runs.at(-1)!.map(({ values }) => values[0]!)),
          speed: worst(1),
          drift: worst(2),
          width: worst(3),
        },
        plot: {
          xLabel: 'Steps',
          yLabel: 'Δp R/σ',
          curves: curvesOf(labels, runs, ({ values }) => values[0]!),
        },
      };
    },
  ),
  checks: [
    ...RADII.map((radius) => ({
      key: `jump-${radius}`,
      quantity: `Δp R/σ at R = ${radius}`,
      ...withinShare(1, 0.04),
      source: LAPLACE,
    })),
    { key: 'ringing', quantity: `Its mean at τ = ${RINGING.tau}`, ...withinShare(1, 0.04), source: LAPLACE },
    { key: 'speed', quantity: 'Largest spurious speed', ...atMost(5e-4), source: MODEL },
    { key: 'drift', quantity: 'Relative drift of a drop’s mass', ...atMost(1e-4), source: CONSERVATION },
    { key: 'width', quantity: 'Cells across the interface', ...atMost(6), source: MODEL },
  ],
};

const samplesOf = (simulation: Simulation): Promise<FamilySample[]> => instrumentsOf(simulation).family();

function curveOf(
  label: string,
  samples: readonly FamilySample[],
  pick: (readings: FamilySample['readings']) => number,
): Curve {
  return {
    label,
    style: 'line',
    x: samples.map(({ time }) => time),
    y: samples.map(({ readings }) => pick(readings)),
  };
}

const SWINGING = { radius: 16, tau: 0.6 } as const;

const swing: Measurement<FamilySample[]> = {
  observe: samplesOf,
  conclude([samples = []]) {
    const [first = NaN, , third = NaN] = roundMoments(samples);
    return {
      values: { period: third - first, theory: third - first },
      plot: {
        xLabel: 'Steps',
        yLabel: 'Width over height',
        curves: [curveOf('Drop', samples, ({ aspect }) => aspect!)],
      },
    };
  },
};

const oscillation: ValidationCase = {
  id: 'drop-oscillation',
  group: 'two-phase',
  title: 'The period of a flattened drop, in 3D',
  quick: false,
  runs: [{ scenario: oneDrop([SIDE, SIDE, SIDE], SWINGING.radius, SWINGING.tau, 1.1), steps: 1750 }],
  measurement: swing,
  checks: [
    { key: 'period', quantity: 'Period, steps', ...withinShare(1288, 0.03), source: MODEL },
    {
      key: 'theory',
      quantity: 'The same, against theory',
      ...withinShare(
        Math.round(millerScrivenPeriod(SWINGING.radius, TENSION, viscosityAt(SWINGING.tau))),
        0.12,
      ),
      source: { kind: 'published', citation: 'Miller and Scriven’s formula, in Montessori et al. (2023)' },
    },
  ],
};

function headOn(repulsion: number): ScenarioInput {
  const regions = [-1, 1].map((side) => ({
    shape: ball([64 + 22 * side, 40], 16),
    velocity: [-side * SPEED, 0],
  }));
  return latticeScenario({
    cells: [128, 80],
    viscosity: viscosityAt(0.55),
    speed: SPEED,
    length: 32,
    family: { kind: 'colour-gradient', surfaceTension: 0.01, repulsion, regions },
  });
}

const rebound: ValidationCase = {
  id: 'drop-rebound',
  group: 'two-phase',
  title: 'Two drops that meet head-on, without and with near-contact repulsion',
  quick: false,
  runs: [
    { scenario: headOn(0), steps: 1200 },
    { scenario: headOn(0.01), steps: 3000 },
  ],
  measurement: overTime(
    120,
    async (_, simulation) => {
      const [phase, { grid }] = [await readPhase(simulation), simulation.plan.map];
      const halves = range(2).map(() => ({ area: 0, moment: 0 }));
      let colour = -1;
      forEachCell(grid, ([column = 0], cell) => {
        const offset = column + 0.5 - grid.size[0]! / 2;
        const half = halves[Number(offset > 0)]!;
        half.area += phase[cell]!;
        half.moment += phase[cell]! * Math.abs(offset);
        if (Math.abs(offset) < 1) colour = Math.max(colour, 2 * phase[cell]! - 1);
      });
      return [colour, ...halves.map(({ area, moment }) => moment / area)];
    },
    (runs) => {
      const [merging = [], bouncing = []] = runs.map((looks) => looks.map(({ values }) => values));
      const series = (figure: number): number[] => bouncing.map((values) => values[figure] ?? NaN);
      return {
        values: {
          merged: merging.at(-1)![0]!,
          film: Math.max(...series(0)),
          left: Math.min(...series(1)),
          right: Math.min(...series(2)),
          parted: Math.min(series(1).at(-1)!, series(2).at(-1)!),
        },
        plot: {
          xLabel: 'Steps',
          yLabel: 'Centroid from the mid-plane, cells',
          curves: curvesOf(['No repulsion', 'Repulsion 0.01'], runs, ({ values }) => values[1]!),
        },
      };
    },
  ),
  checks: [
    {
      key: 'merged',
      quantity: 'No repulsion: colour on the mid-plane at step 1200',
      ...atLeast(0.9),
      source: MODEL,
    },
    { key: 'film', quantity: 'With it: the highest colour there', ...atMost(-0.9), source: MODEL },
    ...['left', 'right'].map((key): Check => ({
      key,
      quantity: `Nearest approach of the ${key} centroid, cells`,
      expected: 13,
      tolerance: 1.5,
      source: MODEL,
    })),
    {
      key: 'parted',
      quantity: 'Their distance from the mid-plane at step 3000',
      ...atLeast(20),
      source: MODEL,
    },
  ],
};

/** Drops are driven round a channel, onto a cylinder, a plate thinner than a cell, and a block on a slip face. */
function amongObstacles(depth: number | undefined, repulsion: number, viscosityRatio: number): ScenarioInput {
  const inDepth = (flat: number[], z: number): number[] => (depth ? [...flat, z] : flat);
  return latticeScenario({
    cells: inDepth([64, 32], depth ?? 0),
    viscosity: 0.04,
    speed: SPEED,
    acceleration: inDepth([6e-5, 0], 0),
    faces: { yMin: { kind: 'slip' }, yMax: WALL },
    bodies: [
      { id: 'cylinder', shape: ball([34, 17], 3.5) },
      { id: 'plate', shape: { kind: 'box', center: [50, 22], size: [12, 0.4], angle: 25 } },
      { id: 'block', shape: { kind: 'box', center: [48, 0], size: [6, 10] } },
    ],
    family: {
      kind: 'colour-gradient',
      surfaceTension: 0.005,
      repulsion,
      viscosityRatio,
      regions: [
        [8, 9],
        [20, 20],
      ].map((center) => ({ shape: ball(inDepth(center, (depth ?? 0) / 2), 6.5) })),
    },
  });
}

const OBSTACLE_RUNS = [
  ['merging', amongObstacles(undefined, 0, 1)],
  ['repelling, at a viscosity ratio of 5', amongObstacles(undefined, 0.01, 0.2)],
  ['the same in 3D', amongObstacles(12, 0.01, 0.2)],
] as const;
const DRIFTS = OBSTACLE_RUNS.flatMap(([label], run) => [
  { run, id: 'mass', label: `Drops, ${label}` },
  { run, id: 'backgroundMass', label: `Liquid round them, ${label}` },
]);

const drifts: Measurement<FamilySample[]> = {
  observe: samplesOf,
  conclude(runs) {
    const curves = DRIFTS.map(({ run, id, label }) =>
      curveOf(label, runs[2 * run + 1]!, (readings) => readings[id]! / runs[2 * run]![0]!.readings[id]! - 1),
    );
    return {
      values: Object.fromEntries(
        curves.map(({ y }, index) => [`drift-${index + 1}`, Math.max(...y.map(Math.abs))]),
      ),
      plot: { xLabel: 'Steps', yLabel: 'Relative change of mass', curves },
    };
  },
};

const mass: ValidationCase = {
  id: 'colour-gradient-mass',
  group: 'two-phase',
  title: 'The largest drift of each colour’s mass over 10,000 steps, as drops are driven through obstacles',
  quick: false,
  runs: OBSTACLE_RUNS.flatMap(([, scenario]) => [0, 10_000].map((steps) => ({ scenario, steps }))),
  measurement: drifts,
  checks: DRIFTS.map(({ label }, index) => ({
    key: `drift-${index + 1}`,
    quantity: label,
    ...atMost(1e-4),
    source: CONSERVATION,
  })),
};

export const COLOUR_GRADIENT_CASES: readonly ValidationCase[] = [laplace, oscillation, rebound, mass];
