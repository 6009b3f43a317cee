// One collision with a subgrid model, against known populations.
import { D2Q9, directionOf } from '../../lbm/lattice.ts';
import { readPopulations, writePopulations } from '../../simulation/planes.ts';
import { atMost, regression, type Measurement, type ValidationCase } from '../case.ts';
import { latticeScenario } from './lattice-scenario.ts';
import { MRT } from './stability.ts';

const GOLDEN = [
  ['rest', [0, 0], 0.4495435391],
  ['axis', [1, 0], 0.1520290236],
  ['diagonal', [1, 1], 0.0305359345],
] as const;

/** Every cell gets the same populations, so streaming changes nothing. */
const oneCollision: Measurement<number[]> = {
  async observe(simulation) {
    const { velocities, weights } = D2Q9;
    const before = velocities.map(([x = 0, y = 0], i) =>
      new Float64Array(simulation.plan.map.grid.cells).fill(
        weights[i]! * (0.02 + 0.3 * x - 0.15 * y + 0.05 * x * y + 0.04 * x * x + 0.02 * x * y * y),
      ),
    );
    await simulation.use(({ store }) => writePopulations(store, before));
    await simulation.step(1);
    const after = await simulation.use(({ store }) => readPopulations(store));
    return GOLDEN.map(([, c]) => directionOf(D2Q9, c)).map((i) => after[i]![0]! + weights[i]!);
  },
  conclude: ([populations]) => ({
    values: Object.fromEntries(
      GOLDEN.map(([key, , exact], row) => [key, Math.abs(populations![row]! - exact)]),
    ),
    plot: {
      xLabel: 'c²',
      yLabel: 'f after the collision',
      curves: [{ label: 'Measured', style: 'points', x: [0, 1, 2], y: populations! }],
    },
  }),
};

export const SUBGRID_COLLISION: ValidationCase = {
  id: 'subgrid-collision',
  group: 'turbulence',
  title: 'One collision of MRT-LES, from ω = 1.9',
  quick: true,
  runs: [
    {
      scenario: latticeScenario({
        cells: [4, 4],
        viscosity: (1 / 1.9 - 0.5) / 3,
        speed: 0.1,
        method: { ...MRT, subgrid: 'smagorinsky', smagorinsky: { constant: 0.1, norm: 'whole' } },
      }),
      steps: 0,
    },
  ],
  measurement: oneCollision,
  // With no model, the diagonal is off by 2e-5.
  checks: GOLDEN.map(([key, c, exact]) => ({
    key,
    quantity: `Distance of f*(${c.join(', ')}) from ${exact}`,
    ...atMost(2e-6),
    source: regression('Torben’s MRT-LES'),
  })),
};
