// A subgrid model on a refined grid.
import { range } from '../../lbm/lattice.ts';
import { SCHNEIDER } from '../../scenario/presets.ts';
import { readMoments } from '../../simulation/planes.ts';
import { meshLevelsOf } from '../../simulation/refinement/read-levels.ts';
import { readSubgrid } from '../../simulation/turbulence/read-subgrid.ts';
import { withinShare, type Measurement, type Source, type ValidationCase } from '../case.ts';
import { latticeScenario } from './lattice-scenario.ts';

const LEVELS: Source = {
  kind: 'exact',
  citation: 'Schneider (2015), section 4.4: ν_t = C Δ² |S| on each level',
};
/** With C_s = 1, this shear is an eddy viscosity of 0.02 on the base grid and 0.01 on the finer one. */
const COUETTE = { gap: 16, shear: 0.02 } as const;

/** The nodes of one level along y, with the eddy viscosity and the shear stress in that level's lattice units. */
interface Column {
  readonly y: number[];
  readonly viscosity: number[];
  readonly stress: number[];
}

const acrossLevels: Measurement<Column[]> = {
  observe: (simulation) =>
    simulation.use((solver) =>
      Promise.all(
        meshLevelsOf(solver).map(async ({ plan, store, layout }) => {
          const [{ eddyViscosity }, moments] = [
            await readSubgrid({ plan, store }),
            await readMoments(store, plan),
          ];
          const rows = range(plan.map.grid.size[1]!).filter(
            (row) => eddyViscosity[layout.cellAt(0, row, 0)]! > 0,
          );
          const along = (values: ArrayLike<number>): number[] =>
            rows.map((row) => values[layout.cellAt(0, row, 0)]!);
          return {
            y: rows.map((row) => row * plan.map.spacing),
            viscosity: along(eddyViscosity).map((value) => value / (plan.units.length * plan.units.speed)),
            stress: along(moments[4]!),
          };
        }),
      ),
    ),
  conclude([levels]) {
    const [coarse, fine] = levels!;
    // The fine level's last node is filled from the base grid, and the base grid's node before it from the fine level.
    const [edge, overlap] = [fine!.y.at(-1)!, fine!.y.at(-1)! - 1];
    const at = (level: Column, values: 'viscosity' | 'stress', y: number): number =>
      level[values][level.y.indexOf(y)]!;
    return {
      values: {
        fine: at(fine!, 'viscosity', edge),
        coarse: at(coarse!, 'viscosity', overlap),
        up: at(coarse!, 'stress', overlap) / at(fine!, 'stress', overlap),
        down: at(coarse!, 'stress', edge) / at(fine!, 'stress', edge),
      },
      plot: {
        xLabel: 'y',
        yLabel: 'ν_t in the level’s units',
        curves: [coarse!, fine!].map(({ y, viscosity }, level) => ({
          label: `Level ${level}`,
          style: 'both',
          x: y,
          y: viscosity,
        })),
      },
    };
  },
};

const lid = (side: number): { kind: 'wall'; velocity: number[] } => ({
  kind: 'wall',
  velocity: [(side * COUETTE.shear * COUETTE.gap) / 2, 0],
});

export const SUBGRID_LEVELS: ValidationCase = {
  id: 'subgrid-levels',
  group: 'turbulence',
  title: 'Eddy viscosity across the interface of a refined Couette flow, ν = 0.001',
  quick: false,
  runs: [
    {
      scenario: latticeScenario({
        cells: [8, COUETTE.gap],
        viscosity: 0.001,
        speed: 0.16,
        faces: { yMin: lid(-1), yMax: lid(1) },
        initial: { kind: 'rest' },
        method: { ...SCHNEIDER.method, smagorinsky: { constant: 1 }, faces: 'regularized', rampTime: 200 },
        refinement: {
          levels: 2,
          regions: [{ level: 1, shape: { kind: 'box', center: [4, 2], size: [8, 4] } }],
        },
      }),
      steps: 10_000,
    },
  ],
  measurement: acrossLevels,
  checks: [
    {
      key: 'fine',
      quantity: 'ν_t on the edge of the fine level',
      ...withinShare(0.01, 0.01),
      source: LEVELS,
    },
    {
      key: 'coarse',
      quantity: 'ν_t where the base grid is filled from it',
      ...withinShare(0.02, 0.01),
      source: LEVELS,
    },
    // Without the eddy viscosity in the two rates, K would be 1.988.
    {
      key: 'up',
      quantity: 'K = 2ω_f/ω_c, fine to coarse',
      expected: 2.1007,
      tolerance: 0.002,
      source: LEVELS,
    },
    { key: 'down', quantity: 'K, coarse to fine', expected: 2.1007, tolerance: 0.002, source: LEVELS },
  ],
};
