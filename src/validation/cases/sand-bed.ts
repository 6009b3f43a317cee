// The bed: how it erodes, builds up and topples, and that no sand is lost.
import { distanceToSolid } from '../../geometry/distance.ts';
import { toWorld } from '../../geometry/grid-map.ts';
import { forEachCell } from '../../lbm/grid.ts';
import { PACKED } from '../../lbm/sediment/state.ts';
import { readFlow } from '../../simulation/field-values.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { TOPPLING_INTERVAL } from '../../simulation/sediment/moving-bed.ts';
import {
  atLeast,
  atMost,
  regression,
  withinShare,
  type Measurement,
  type Run,
  type ValidationCase,
} from '../case.ts';
import {
  allSand,
  bedLine,
  lookAtSand,
  numbered,
  overSteps,
  watchingSand,
  type SandLook,
} from '../measurements/sediment.ts';
import { WALL } from './lattice-scenario.ts';
import { PROTOTYPE, CONSERVATION, COUETTE, FLOOR_AND_ROOF, SHARED, sandy, exactly } from './sand-set-up.ts';

const WAITS = [10, 100, 500];

function underLid(erosionSteps: number, tms = false): Run {
  return sandy(
    12_000,
    { depth: 30, criticalStress: 0.005 / 15.5, from: 1000, deposition: false, erosionSteps, tms },
    { cells: [4, 40], faces: { yMin: WALL, yMax: { kind: 'wall', velocity: [0.05, 0] } } },
  );
}

const gapIn = ({ columns }: SandLook): number =>
  40 - columns.reduce((sum, { height }) => sum + height, 0) / columns.length;

const shields: ValidationCase = {
  ...SHARED,
  id: 'sand-shields-limit',
  title: 'Erosion under a sliding lid stops at the Shields limit',
  runs: [...WAITS.map((wait) => underLid(wait)), underLid(100, true)],
  measurement: watchingSand(24, (runs) => ({
    values: numbered(
      runs.map((looks) => {
        const { report } = looks.at(-1)!;
        return {
          gap: gapIn(looks.at(-1)!),
          stress: report.largestStress,
          load: (PACKED * report.suspended) / 4,
        };
      }),
    ),
    plot: {
      xLabel: 'Step',
      yLabel: 'Gap',
      curves: runs.map((looks, run) =>
        overSteps(run < WAITS.length ? `Wait of ${WAITS[run]}` : 'With TMS', looks, gapIn),
      ),
    },
  })),
  checks: [
    ...WAITS.flatMap((wait, run) => [
      exactly(`gap-${run + 1}`, `Final gap, with a wait of ${wait} steps`, 16, COUETTE),
      {
        key: `stress-${run + 1}`,
        quantity: 'Wall shear stress there',
        ...withinShare(0.005 / 16, 0.005),
        source: COUETTE,
      },
      {
        key: `load-${run + 1}`,
        quantity: 'Suspended in a column',
        expected: 24,
        tolerance: 0.005,
        source: CONSERVATION,
      },
    ]),
    exactly('gap-4', 'Final gap with TMS on the bed', 14, PROTOTYPE),
  ],
};

const deposition: ValidationCase = {
  ...SHARED,
  id: 'sand-deposition',
  title: 'A still suspension settles into a bed',
  runs: [
    sandy(
      20_000,
      { variant: 'a', diffusivity: 0.01, settlingSpeed: 0.01, concentration: 1, depositionSteps: 10 },
      { cells: [4, 64], faces: FLOOR_AND_ROOF },
    ),
  ],
  measurement: watchingSand(20, ([looks = []]) => {
    const { bed, suspended } = looks.at(-1)!.report;
    return {
      values: { bed: bed / 4, load: (PACKED * suspended) / 4 },
      plot: {
        xLabel: 'Step',
        yLabel: 'Cells of sand in a column',
        curves: [overSteps('Bed', looks, ({ report }) => report.bed / 4)],
      },
    };
  }),
  checks: [
    exactly('bed', 'Cells of sand in a column', 15, PROTOTYPE),
    {
      key: 'load',
      quantity: 'Still suspended in a column',
      expected: 3.97,
      tolerance: 0.05,
      source: PROTOTYPE,
    },
  ],
};

const PIPE_COLUMN = 50;

/** The fluid cells inside the first body, as the device has them. */
async function holesInBody(simulation: Simulation): Promise<number> {
  const [{ pressure }, { map, scenario }] = [await simulation.use(readFlow), simulation.plan];
  const body = distanceToSolid(scenario.bodies[0]!);
  let holes = 0;
  forEachCell(
    map.grid,
    (position, cell) => (holes += Number(body.at(toWorld(map, position)) < 0 && pressure[cell] !== 0)),
  );
  return holes;
}

const scourMeasurement: Measurement<(SandLook & { holes: number })[]> = {
  repeat: { times: 4, combine: (looks) => looks.flat() },
  async observe(simulation) {
    return [{ ...(await lookAtSand(simulation)), holes: await holesInBody(simulation) }];
  },
  conclude([looks = []]) {
    const [first, last] = [looks[0]!, looks.at(-1)!];
    return {
      values: {
        depth: 16 - last.columns[PIPE_COLUMN]!.height,
        upstream: 16 - last.columns[25]!.height,
        firstStress: first.columns[PIPE_COLUMN]!.stress,
        lastStress: last.columns[PIPE_COLUMN]!.stress,
        eroded: last.report.eroded,
        least: last.report.leastConcentration,
        greatest: last.report.greatestConcentration,
        holes: last.holes,
        budget: Math.abs(allSand(last.report) / first.report.bed - 1),
      },
      plot: {
        xLabel: 'x',
        yLabel: 'Height of the bed',
        curves: looks.map((look) => bedLine(`Step ${look.steps}`, look)),
      },
    };
  },
};

const scour: ValidationCase = {
  ...SHARED,
  id: 'sand-pipeline',
  title: 'Scour under a pipeline of 12 cells, at Re 300',
  runs: [
    sandy(
      8000,
      { depth: 16, apron: 12, criticalStress: 4e-5, settlingSpeed: 0.01, from: 2000 },
      {
        cells: [160, 56],
        viscosity: 0.002,
        length: 12,
        faces: {
          xMin: {
            kind: 'inlet',
            speed: 0.05,
            profile: 'power-law',
            span: [16, 56],
            thickness: 12,
            exponent: 0.35,
          },
          xMax: { kind: 'outlet', sponge: 16 },
          yMin: WALL,
          yMax: { kind: 'slip' },
        },
        bodies: [{ id: 'pipe', shape: { kind: 'circle', center: [PIPE_COLUMN + 0.5, 24], radius: 6 } }],
      },
    ),
  ],
  measurement: scourMeasurement,
  checks: [
    {
      key: 'depth',
      quantity: 'Depth of the hole under the pipe, cells',
      expected: 6,
      tolerance: 2,
      source: PROTOTYPE,
    },
    exactly('upstream', 'Change of the bed two diameters upstream', 0, PROTOTYPE),
    {
      key: 'firstStress',
      quantity: 'Stress under the pipe before the sand moves',
      ...withinShare(9e-5, 0.3),
      source: PROTOTYPE,
    },
    { key: 'lastStress', quantity: 'The same at the end', ...atMost(4e-5), source: PROTOTYPE },
    { key: 'eroded', quantity: 'Cells eroded', ...withinShare(275, 0.3), source: PROTOTYPE },
    { key: 'least', quantity: 'Least concentration', ...atLeast(-0.05), source: PROTOTYPE },
    { key: 'greatest', quantity: 'Greatest concentration', ...atMost(5), source: PROTOTYPE },
    exactly('holes', 'Cells of the pipe that have turned to fluid', 0, PROTOTYPE),
    {
      key: 'budget',
      quantity: 'Change of all sand, with what has left, relative',
      ...atMost(1e-4),
      source: CONSERVATION,
    },
  ],
};

const toppling: ValidationCase = {
  ...SHARED,
  id: 'sand-toppling',
  title: 'A cliff of 24 cells topples (Eddylab’s extension)',
  runs: [
    sandy(
      60 * TOPPLING_INTERVAL,
      { depth: 2, toppling: true, regions: [{ shape: { kind: 'box', center: [24, 14], size: [48, 24] } }] },
      { cells: [96, 32], faces: { ...FLOOR_AND_ROOF, xMin: WALL, xMax: WALL } },
    ),
  ],
  measurement: watchingSand(60, ([looks = []]) => {
    const heightsIn = ({ columns }: SandLook): number[] => columns.map(({ height }) => height);
    const last = looks.at(-1)!;
    const heights = heightsIn(last);
    return {
      values: {
        sweeps: 1 + looks.findIndex((look) => heightsIn(look).join() === heights.join()),
        slope: Math.max(...heights.slice(3).map((height, column) => Math.abs(height - heights[column]!) / 3)),
        meanSlope: (heights[36]! - heights[60]!) / 24,
        change: last.report.bed - (96 * 2 + 48 * 24),
      },
      plot: {
        xLabel: 'x',
        yLabel: 'Height of the bed',
        curves: [bedLine('After one sweep', looks[0]!), bedLine('At rest', last)],
      },
    };
  }),
  checks: [
    {
      key: 'sweeps',
      quantity: 'Sweeps until it rests',
      ...withinShare(31, 0.2),
      source: regression('the same rule'),
    },
    {
      key: 'slope',
      quantity: 'Steepest slope over three columns',
      ...withinShare(2 / 3, 1e-6),
      source: regression('the same rule'),
    },
    {
      key: 'meanSlope',
      quantity: 'Slope of the middle 24 columns',
      expected: 2 / 3,
      tolerance: 1 / 24,
      source: regression('the same rule'),
    },
    exactly('change', 'Change in the cells of sand', 0, CONSERVATION),
  ],
};

/** A lid stirs a box with a bed in it, which erodes under the vortex and builds up in the corners. */
function closedBox(cells: number[], steps: number): ValidationCase {
  const [side = 1, depth] = [cells[0], cells[1]! / 2];
  const lid = { kind: 'wall' as const, velocity: cells.map((_, axis) => (axis === 0 ? 0.1 : 0)) };
  const faces = {
    xMin: WALL,
    xMax: WALL,
    yMin: WALL,
    yMax: lid,
    ...(cells.length === 3 && { zMin: WALL, zMax: WALL }),
  };
  const sand = cells.reduce((product, n) => product * n) / 2;
  return {
    ...SHARED,
    id: `sand-budget-${cells.length}d`,
    title: `Bed, suspension and discarded excess in a closed box, ${cells.length}D`,
    runs: [
      sandy(
        steps,
        {
          depth,
          criticalStress: 1e-3 / side,
          settlingSpeed: 0.02,
          erosionSteps: 20,
          depositionSteps: 20,
          toppling: true,
        },
        { cells, faces, viscosity: 0.01, speed: 0.1 },
      ),
    ],
    measurement: watchingSand(20, ([looks = []]) => {
      const { discarded, eroded } = looks.at(-1)!.report;
      return {
        values: {
          change: Math.max(...looks.map(({ report }) => Math.abs(allSand(report) / sand - 1))),
          eroded: eroded / sand,
          discarded: discarded / sand,
        },
        plot: {
          xLabel: 'Step',
          yLabel: 'Share of the sand',
          curves: (['bed', 'suspended', 'discarded'] as const).map((part) =>
            overSteps(part, looks, ({ report }) => report[part] / sand),
          ),
        },
      };
    }),
    checks: [
      {
        key: 'change',
        quantity: 'Largest change of their sum, relative',
        ...atMost(1e-4),
        source: CONSERVATION,
      },
      {
        key: 'eroded',
        quantity: 'Share of the bed eroded, for the sum to be a test',
        ...atLeast(0.01),
        source: CONSERVATION,
      },
      { key: 'discarded', quantity: 'Share discarded, likewise', ...atLeast(1e-4), source: CONSERVATION },
    ],
  };
}

export const SAND_BED: readonly ValidationCase[] = [
  shields,
  deposition,
  scour,
  toppling,
  closedBox([48, 48], 10_000),
  closedBox([24, 24, 16], 3000),
];
