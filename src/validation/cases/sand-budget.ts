// No sand is lost.
import { productOf } from '../../kernel/numbers.ts';
import { atLeast, atMost, type ValidationCase } from '../case.ts';
import { allSand, overSteps, watchingSand } from '../measurements/sediment.ts';
import { WALL } from './lattice-scenario.ts';
import { CONSERVATION, SHARED, sandy } from './sand-set-up.ts';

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
  const sand = productOf(cells) / 2;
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

export const SAND_BUDGETS: readonly ValidationCase[] = [
  closedBox([48, 48], 10_000),
  closedBox([24, 24, 16], 3000),
];
