// Sand that is too steep slides down.
import { TOPPLING_INTERVAL } from '../../simulation/sediment/moving-bed.ts';
import { regression, withinShare, type ValidationCase } from '../case.ts';
import { bedLine, watchingSand, type SandLook } from '../measurements/sediment.ts';
import { WALL } from './lattice-scenario.ts';
import { CONSERVATION, FLOOR_AND_ROOF, SHARED, sandy, exactly } from './sand-set-up.ts';

export const SAND_TOPPLING: ValidationCase = {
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
