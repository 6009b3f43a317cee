// Flows with known answers, and the cost in memory, for every pattern in each precision.
import { meanOf } from '../../kernel/numbers.ts';
import { readField, readFlow } from '../../simulation/field-values.ts';
import { bytesMoved } from '../../simulation/traffic.ts';
import { atMost, type ValidationCase } from '../case.ts';
import { centreLines } from '../measurements/centre-lines.ts';
import { watchedAfter } from '../measurements/over-time.ts';
import { velocityError } from '../measurements/velocity-error.ts';
import { ENTRANTS, IN_HALVES, trialOf } from './every-pattern.ts';
import { TAYLOR_GREEN, taylorGreen } from './exact-flows.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const GHIA = { kind: 'published', citation: 'Ghia, Ghia and Shin (1982), J. Comput. Phys. 48, 387' } as const;
const GHIA_EXTREMES = [
  ['u-min', 'Least u', -0.2109],
  ['v-max', 'Greatest v', 0.1753],
  ['v-min', 'Least v', -0.2453],
] as const;

const vortices = trialOf([...ENTRANTS, ...IN_HALVES], {
  id: 'pattern-vortices',
  title: 'Taylor–Green vortices with each pattern and precision, 64²',
  quick: true,
  runs: ({ method }) => [
    {
      scenario: latticeScenario({
        cells: [64, 64],
        viscosity: 0.1 / 3,
        speed: 0.04,
        initial: { kind: 'taylor-green', speed: 0.04 },
        method: { ...method, start: 'equilibrium' },
      }),
      steps: 1000,
    },
  ],
  watch: {
    observe: async (simulation) => ({
      error: (await velocityError(simulation, taylorGreen, 'exact')).error,
      mass: Math.abs(3 * meanOf((await simulation.use(readFlow)).pressure)),
    }),
  },
  values: ([found]) => found!,
  checks: ({ method }) => [
    {
      key: 'error',
      quantity: 'Relative error',
      ...atMost(method.precision === 'f16' ? 3e-3 : 2e-3),
      source: TAYLOR_GREEN,
    },
    { key: 'mass', quantity: 'Drift of the mass', ...atMost(1e-4), source: TAYLOR_GREEN },
  ],
});

const lines = centreLines([]);
const cavities = trialOf([...ENTRANTS, ...IN_HALVES], {
  id: 'pattern-cavity',
  title: 'The cavity at Re 100 with each pattern and precision, 64²',
  quick: false,
  runs: ({ method }) => [
    {
      scenario: {
        version: 1,
        domain: { size: [1, 1], cells: [64, 64] },
        fluid: { viscosity: 0.01 },
        reference: { length: 1, speed: 1 },
        faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: { kind: 'wall', velocity: [1, 0] } },
        method: { ...method, latticeSpeed: 0.1 },
      },
      steps: 10_000,
    },
  ],
  watch: lines,
  values: (observations) => lines.conclude(observations).values,
  checks: () =>
    GHIA_EXTREMES.map(([key, quantity, expected]) => ({
      key,
      quantity,
      expected,
      tolerance: 0.008,
      source: GHIA,
    })),
});

const WAVELENGTH = 64;
const WIDTH = 4;

// At τ = 1, a sensor that read post-collision values would show zero.
const sensors = trialOf<number>(ENTRANTS, {
  id: 'pattern-sensor',
  title: 'The Knudsen sensor in a shear wave with each pattern, at τ = 0.51, 0.8 and 1',
  quick: true,
  runs: ({ method }) =>
    [0.51, 0.8, 1].map((tau) =>
      watchedAfter(
        latticeScenario({
          cells: [WIDTH, WAVELENGTH],
          viscosity: (tau - 0.5) / 3,
          speed: 0.05,
          initial: { kind: 'shear-wave', speed: 0.01 },
          method,
        }),
        199,
        201,
      ),
    ),
  watch: {
    repeat: { times: 2, combine: (errors) => Math.max(...errors) },
    async observe(simulation) {
      const { relaxationTime, knudsen } = simulation.plan.units;
      const [k, crest] = [(2 * Math.PI) / WAVELENGTH, WAVELENGTH / 4];
      const amplitude =
        (await simulation.use(readFlow)).velocity[0]![WIDTH * crest]! / Math.sin((crest + 0.5) * k);
      const sensor = (await simulation.use((solver) => readField(solver, 'knudsen')))[0]! * knudsen;
      return Math.abs(sensor / ((4 / 3) * relaxationTime * k * amplitude * Math.cos(k / 2)) - 1);
    },
  },
  values: (errors) => ({ error: Math.max(...errors) }),
  checks: () => [
    {
      key: 'error',
      quantity: 'Relative error against (4/3) τ γ',
      ...atMost(0.01),
      source: { kind: 'exact', citation: 'The first term of the Chapman–Enskog expansion' },
    },
  ],
});

const LEAST_MEMORY = { kind: 'exact', citation: 'One copy of 19 populations, and the mask' } as const;

const memory = trialOf(
  [...ENTRANTS, ...IN_HALVES].filter(({ label }) => /^(aa|esoteric)/.test(label)),
  {
    id: 'in-place-memory',
    title: 'Bytes for each cell of the in-place patterns, D3Q19 with a sphere, 64³',
    quick: false,
    runs: ({ method }) => [
      {
        scenario: latticeScenario({
          cells: [64, 64, 64],
          viscosity: 0.05,
          speed: 0.05,
          length: 12,
          bodies: [{ id: 'ball', shape: { kind: 'sphere', center: [32, 32, 32], radius: 6 } }],
          initial: { kind: 'rest' },
          method: { ...method, walls: 'bouzidi', start: 'equilibrium' },
        }),
        steps: 2,
      },
    ],
    watch: {
      observe: (simulation) =>
        simulation.use((solver) => ({
          stored: solver.bytes / solver.store.grid.cells,
          moved: bytesMoved(solver),
        })),
    },
    values: ([found]) => found!,
    checks: ({ method: { precision } }) => [
      {
        key: 'stored',
        quantity: 'Stored, from the buffers',
        ...atMost(precision === 'f16' ? 43 : 81),
        source: LEAST_MEMORY,
      },
      {
        key: 'moved',
        quantity: 'Moved in a step',
        ...atMost(precision === 'f16' ? 80 : 156),
        source: LEAST_MEMORY,
      },
    ],
  },
);

export const PATTERN_FLOWS: readonly ValidationCase[] = [...vortices, ...cavities, ...sensors, ...memory];
