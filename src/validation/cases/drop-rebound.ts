// Colliding drops of the colour-gradient model.
import { forEachCell } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { atLeast, atMost } from '../case.ts';
import type { Check, ValidationCase } from '../case.ts';
import { curvesOf, overTime } from '../measurements/over-time.ts';
import { ball, MODEL, readPhase, SPEED, viscosityAt } from './colour-gradient-set-up.ts';
import { latticeScenario } from './lattice-scenario.ts';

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

export const DROP_REBOUND: ValidationCase = {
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
