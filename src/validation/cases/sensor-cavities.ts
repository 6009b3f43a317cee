// The refinement sensors in lid-driven cavities, against published figures.
import { meanOf, productOf } from '../../kernel/numbers.ts';
import { forEachCell } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { entryOf } from '../../lbm/registry.ts';
import { SENSORS, type SensorId } from '../../lbm/sensors/index.ts';
import { inFluid, levelShares, readNormalisedMean, readSensor } from '../../simulation/measure/sensors.ts';
import {
  atLeast,
  atMost,
  checksFrom,
  withinInterval,
  withinShare,
  type Check,
  type ValidationCase,
} from '../case.ts';
import { atTheEnd } from '../measurements/at-the-end.ts';
import { lidDriven } from './lattice-scenario.ts';

const LAGRAVA = {
  kind: 'published',
  citation: 'Lagrava (2012), Fig. 6.13, which has whole numbers',
} as const;
const inTable = (table: number): Check['source'] => ({
  kind: 'published',
  citation: `Thorimbert et al. (2022), Table ${table}`,
});

const KNUDSEN = entryOf(SENSORS, 'knudsen');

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
  const means = regions.map((row) => row.map((found) => meanOf(found)));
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
  const baseCells = productOf(scenario.domain.cells);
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

export const SENSOR_CAVITIES: readonly ValidationCase[] = [
  {
    id: 'sensor-map',
    group: 'refinement',
    title: 'Mean K/Kn over 5 × 5 regions of a cavity, Re 100, 31² nodes',
    quick: false,
    runs: [{ scenario: lidDriven(30, 0.01, 100, { collision: 'bgk', faces: 'regularized' }), steps: 40_000 }],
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
        scenario: lidDriven(120, 0.1, 1000, {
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
      {
        scenario: lidDriven(50, 0.1, 1000, { collision: 'regularized', faces: 'regularized' }),
        steps: 25_000,
      },
    ],
    measurement: impliedCells,
    checks: checksFrom(inTable(2), ['cells', 'Effective cells', withinShare(27_672, 0.15)]),
  },
];
