// How a level bed erodes and builds up.
import { PACKED } from '../../lbm/sediment/state.ts';
import { withinShare, type Run, type ValidationCase } from '../case.ts';
import { numbered, overSteps, watchingSand, type SandLook } from '../measurements/sediment.ts';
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

export const SAND_BED: readonly ValidationCase[] = [shields, deposition];
