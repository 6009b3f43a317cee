// Lagrava's (2012) coupling, on fixed patches in flows with a known answer.
import { range } from '../../lbm/lattice.ts';
import { entryOf } from '../../lbm/registry.ts';
import { SENSORS } from '../../lbm/sensors/index.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { baseGridFactor } from '../../simulation/field-units.ts';
import { readFlow, readValues } from '../../simulation/field-values.ts';
import { forEachLeafCell, meshLevelsOf } from '../../simulation/refinement/read-levels.ts';
import { atLeast, atMost, regression, type Measurement, type Run, type ValidationCase } from '../case.ts';
import { convergence } from '../measurements/velocity-error.ts';
import { POISEUILLE, TAYLOR_GREEN, taylorGreen } from './exact-flows.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

type Refinement = NonNullable<ScenarioInput['refinement']>;

const UNIFORM_FLOW = { kind: 'exact', citation: 'A uniform stream stays uniform' } as const;
const COUPLING = regression('Lagrava (2012), section 4.4');

/** Level 1 within boxes, each given by its lowest and its highest corner. */
export function patches(...boxes: (readonly [low: number[], high: number[]])[]): Refinement {
  const regions = boxes.map(([low, high]) => {
    const [center, size] = [
      low.map((start, axis) => (start + high[axis]!) / 2),
      low.map((start, axis) => high[axis]! - start),
    ];
    return { shape: { kind: 'box' as const, center, size }, level: 1 };
  });
  return { levels: 2, regions };
}

function uniformStream(dimension: number): Run {
  const corner = (...place: number[]): number[] => place.slice(0, dimension);
  const shapeL = (shift: number): ScenarioInput =>
    latticeScenario({
      cells: corner(32, 32, 32),
      viscosity: 0.02,
      speed: 0.05,
      initial: { kind: 'uniform', velocity: corner(0.05, 0.02, -0.03) },
      method: { collision: 'bgk', faces: 'regularized' },
      refinement: patches(
        [corner(5 + shift, 5, 9), corner(23 + shift, 11, 19)],
        [corner(5 + shift, 5, 9), corner(11 + shift, 23, 19)],
      ),
    });
  return { scenario: shapeL(0), steps: 250, then: { scenario: shapeL(4), steps: 250 } };
}

const largestDeparture: Measurement<number> = {
  observe: (simulation) =>
    simulation.use(async (solver) => {
      const { initial } = solver.plan.scenario;
      const wanted = initial.kind === 'uniform' ? initial.velocity : [];
      let largest = 0;
      for (const level of meshLevelsOf(solver)) {
        const { velocity } = await readFlow(level);
        forEachLeafCell(level, (_, [cell = 0]) => {
          largest = Math.max(
            largest,
            ...velocity.map((component, axis) => Math.abs(component[cell]! - wanted[axis]!)),
          );
        });
      }
      return largest;
    }),
  conclude: ([departure = NaN]) => ({
    values: { departure },
    plot: {
      xLabel: 'Steps',
      yLabel: 'Largest departure',
      curves: [{ label: 'Measured', style: 'points', x: [500], y: [departure] }],
    },
  }),
};

/** A region's edge lies one cell inside a tile, so the patch is one cell short of an eighth, a quarter and so on. */
function vorticesAcrossPatch(cells: number, options: Refinement, axis?: 'x' | 'y' | 'z'): Run {
  const [speed, dimension] = [1.28 / cells, axis ? 3 : 2];
  const corner = (shares: number[], shift: number): number[] =>
    shares.slice(0, dimension).map((share) => share * cells + shift);
  return {
    scenario: latticeScenario({
      cells: range(dimension).map(() => cells),
      viscosity: 0.02,
      speed,
      initial: { kind: 'taylor-green', speed, origin: [cells / 4, cells / 4], axis },
      method: { collision: 'bgk', faces: 'regularized' },
      refinement: {
        ...patches([corner([1 / 8, 1 / 4, 1 / 4], 1), corner([5 / 8, 3 / 4, 3 / 4], -1)]),
        ...options,
      },
    }),
    steps: 200 * (cells / 32) ** 2,
  };
}

const PEAK_SPEED = 0.02;

function halfRefinedChannel(height: number, interpolation: Refinement['interpolation']): Run {
  const mean = (2 / 3) * PEAK_SPEED;
  return {
    scenario: latticeScenario({
      cells: [4 * height, height],
      viscosity: (PEAK_SPEED * height) / 10,
      speed: PEAK_SPEED,
      faces: {
        xMin: { kind: 'inlet', speed: mean, profile: 'parabolic' },
        xMax: { kind: 'inlet', speed: mean, profile: 'initial' },
        yMin: WALL,
        yMax: WALL,
      },
      method: { collision: 'regularized', faces: 'regularized' },
      refinement: {
        ...patches([
          [2 * height + 1, 0],
          [4 * height, height],
        ]),
        interpolation,
      },
    }),
    steps: 150 * height,
  };
}

/** `jump-1`, `jump-2`, …: how many cells of channel would account for the pressure that is lost at the interface. */
const pressureJump: Measurement<number> = {
  async observe(simulation) {
    const [{ fluid }, height] = [simulation.scenario, simulation.scenario.domain.size[1]!];
    const [before, after] = await simulation.sample([1.5, 2.5].map((share) => [share * height, height / 2]));
    return (
      (before!.pressure! - after!.pressure!) / ((8 * fluid.viscosity * PEAK_SPEED) / height ** 2) - height
    );
  },
  conclude: (jumps) => ({
    values: Object.fromEntries(jumps.map((jump, run) => [`jump-${run + 1}`, jump])),
    plot: {
      xLabel: 'Cells across',
      yLabel: 'Pressure jump, in cells',
      curves: ['Cubic', 'Linear'].map((label, rule) => ({
        label,
        style: 'both',
        x: [10, 20],
        y: jumps.slice(2 * rule, 2 * rule + 2),
      })),
    },
  }),
};

function shearWave(tau: number, refinement?: Refinement): Run {
  const initial = { kind: 'shear-wave', speed: 0.01 } as const;
  const method = { collision: 'bgk', faces: 'regularized' } as const;
  return {
    scenario: latticeScenario({
      cells: [8, 64],
      viscosity: (tau - 0.5) / 3,
      speed: 0.01,
      initial,
      method,
      refinement,
    }),
    steps: 200,
  };
}

const WAVE_TAUS = [0.51, 0.8, 1];

/** Runs come in pairs, uniform and refined: `ratio-1`, … compare the Knudsen sensor at the origin, as the base grid would read it. */
const sensorAcrossLevels: Measurement<number> = {
  observe: (simulation) =>
    simulation.use(async (solver) => {
      const [level, sensor] = [meshLevelsOf(solver).at(-1)!, entryOf(SENSORS, 'knudsen')];
      const values = await readValues(level, sensor);
      return (
        values[level.layout.cellAt(0, 0, 0)]! * baseGridFactor(sensor, solver.plan.units, level.plan.units)
      );
    }),
  conclude(readings) {
    const ratios = WAVE_TAUS.map((_, pair) => readings[2 * pair + 1]! / readings[2 * pair]!);
    return {
      values: Object.fromEntries(ratios.map((ratio, pair) => [`ratio-${pair + 1}`, ratio])),
      plot: {
        xLabel: 'τ of the base grid',
        yLabel: 'Fine over coarse',
        curves: [{ label: 'Measured', style: 'points', x: WAVE_TAUS, y: ratios }],
      },
    };
  },
};

export const COUPLINGS: readonly ValidationCase[] = [
  ...[2, 3].map((dimension): ValidationCase => ({
    id: `stream-through-patch-${dimension}d`,
    group: 'refinement',
    title: `A uniform stream through an L-shaped patch that moves half-way, ${dimension}D`,
    quick: dimension === 2,
    runs: [uniformStream(dimension)],
    measurement: largestDeparture,
    checks: [
      {
        key: 'departure',
        quantity: 'Largest change of a velocity component',
        ...atMost(1e-5),
        source: UNIFORM_FLOW,
      },
    ],
  })),
  {
    id: 'vortices-across-patch',
    group: 'refinement',
    title: 'Taylor–Green vortices across a patch, cubic interpolation and filter',
    quick: true,
    runs: [32, 64].map((cells) => vorticesAcrossPatch(cells, {})),
    measurement: convergence(taylorGreen),
    checks: [
      { key: 'error-1', quantity: 'Relative error, 32² cells', ...atMost(5e-3), source: TAYLOR_GREEN },
      { key: 'error-2', quantity: 'Relative error, 64² cells', ...atMost(1.4e-3), source: TAYLOR_GREEN },
      { key: 'ratio', quantity: 'Fall of the error on doubling', ...atLeast(3.2), source: COUPLING },
    ],
  },
  {
    id: 'vortices-across-patch-linear',
    group: 'refinement',
    title: 'The same with linear interpolation, which is of first order',
    quick: true,
    runs: [32, 64].map((cells) => vorticesAcrossPatch(cells, { interpolation: 'linear' })),
    measurement: convergence(taylorGreen),
    checks: [{ key: 'ratio', quantity: 'Fall of the error on doubling', ...atMost(2.5), source: COUPLING }],
  },
  {
    id: 'vortices-across-patch-3d',
    group: 'refinement',
    title: 'Taylor–Green vortices along each axis, across a cubic patch in 32³ cells',
    quick: false,
    runs: (['x', 'y', 'z'] as const).map((axis) => vorticesAcrossPatch(32, {}, axis)),
    measurement: convergence(taylorGreen),
    checks: ['x', 'y', 'z'].map((axis, run) => ({
      key: `error-${run + 1}`,
      quantity: `Relative error, along ${axis}`,
      ...atMost(1e-2),
      source: TAYLOR_GREEN,
    })),
  },
  {
    id: 'pressure-jump',
    group: 'refinement',
    title: 'A channel whose second half is refined, Re 10',
    quick: true,
    runs: (['cubic', 'linear'] as const).flatMap((rule) =>
      [10, 20].map((height) => halfRefinedChannel(height, rule)),
    ),
    measurement: pressureJump,
    checks: [10, 20].flatMap((height, run) => [
      {
        key: `jump-${run + 1}`,
        quantity: `Pressure jump in cells, cubic, ${height} across`,
        expected: 0,
        tolerance: 0.2,
        source: POISEUILLE,
      },
      {
        key: `jump-${run + 3}`,
        quantity: `Pressure jump in cells, linear, ${height} across`,
        ...atLeast(0.6),
        source: COUPLING,
      },
    ]),
  },
  {
    id: 'sensor-across-levels',
    group: 'refinement',
    title: 'The Knudsen sensor of a shear wave, read on a finer level and converted',
    quick: true,
    runs: WAVE_TAUS.flatMap((tau) => [
      shearWave(tau),
      shearWave(
        tau,
        patches(
          [
            [0, 0],
            [8, 11],
          ],
          [
            [0, 53],
            [8, 64],
          ],
        ),
      ),
    ]),
    measurement: sensorAcrossLevels,
    checks: WAVE_TAUS.map((tau, pair) => ({
      key: `ratio-${pair + 1}`,
      quantity: `Over the uniform grid’s value, τ = ${tau}`,
      expected: 1,
      tolerance: 0.05,
      source: { kind: 'exact', citation: 'The non-equilibrium part is τ times a gradient' },
    })),
  },
];
