// The patterns that rebuild populations from moments: with a force, with Gounley's open faces, in turbulence and in 16 bits.
import { meanOf } from '../../kernel/numbers.ts';
import { range } from '../../lbm/lattice.ts';
import { readFlow } from '../../simulation/field-values.ts';
import { bytesMoved } from '../../simulation/traffic.ts';
import { atMost, regression, withinInterval, withinShare, type ValidationCase } from '../case.ts';
import { velocityError } from '../measurements/velocity-error.ts';
import { ENTRANTS, IN_HALVES, patternOf, trialOf } from './every-pattern.ts';
import { POISEUILLE, poiseuille, TAYLOR_GREEN, taylorGreen } from './exact-flows.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const IN_MOMENTS = ENTRANTS.filter((entrant) => patternOf(entrant).calls === 'fromMoments');
const VISCOSITY = 0.1;

const forcedChannel = trialOf(IN_MOMENTS, {
  id: 'moments-force',
  title: 'Forced Poiseuille flow with each moment pattern',
  quick: false,
  runs: ({ method }) =>
    [16, 32].map((rows) => ({
      scenario: latticeScenario({
        cells: [4, rows],
        viscosity: VISCOSITY,
        speed: 0.05,
        acceleration: [(8 * VISCOSITY * 0.05) / rows ** 2, 0],
        faces: { yMin: WALL, yMax: WALL },
        method,
      }),
      steps: 20_000,
    })),
  watch: { observe: (simulation) => velocityError(simulation, poiseuille, 'exact') },
  values: ([coarse, fine]) => ({ 16: coarse!.error, 32: fine!.error }),
  checks: () => [
    { key: '16', quantity: 'Relative error, 16 rows', ...atMost(2e-3), source: POISEUILLE },
    { key: '32', quantity: 'Relative error, 32 rows', ...atMost(6e-4), source: POISEUILLE },
  ],
});

const CHANNEL = { length: 64, height: 32, peak: 0.02 } as const;

const openChannel = trialOf(IN_MOMENTS, {
  id: 'moments-faces',
  title: 'A channel between Gounley’s inlet and outlet with each moment pattern',
  quick: true,
  runs: ({ method }) => [
    {
      scenario: latticeScenario({
        cells: [CHANNEL.length, CHANNEL.height],
        viscosity: VISCOSITY,
        speed: CHANNEL.peak,
        faces: {
          xMin: { kind: 'inlet', speed: (2 / 3) * CHANNEL.peak, profile: 'parabolic' },
          xMax: { kind: 'outlet', rule: 'pressure' },
          yMin: WALL,
          yMax: WALL,
        },
        method: { ...method, faces: 'moments' },
      }),
      steps: 6000,
    },
  ],
  watch: {
    async observe(simulation) {
      const { length, height, peak } = CHANNEL;
      const { velocity, pressure } = await simulation.use(readFlow);
      const column = (plane: Float64Array, x: number): number[] =>
        range(height).map((y) => plane[x + y * length]!);
      const exact = range(height).map((y) => poiseuille(simulation.scenario, 0)([0, y + 0.5])[0]!);
      const drop = meanOf(column(pressure, length / 4)) - meanOf(column(pressure, (3 * length) / 4));
      return {
        error:
          Math.hypot(...column(velocity[0]!, length / 2).map((u, y) => u - exact[y]!)) / Math.hypot(...exact),
        gradient: drop / (length / 2) / ((8 * VISCOSITY * peak) / height ** 2),
      };
    },
  },
  values: ([found]) => found!,
  checks: () => [
    { key: 'error', quantity: 'Relative error in mid-channel', ...atMost(2e-3), source: POISEUILLE },
    {
      key: 'gradient',
      quantity: 'Pressure gradient over the exact one',
      ...withinShare(1, 0.02),
      source: POISEUILLE,
    },
  ],
});

const CUBE = { cells: 64, speed: 0.05, times: 12 } as const;
const CUBE_LENGTH = CUBE.cells / (2 * Math.PI);
const FERRARI = regression('Ferrari et al. (2023), Fig. 3, on this grid');
const ENERGIES = [
  [4, 0.1205],
  [8, 0.0926],
  [10, 0.0693],
  [12, 0.0504],
] as const;

const turbulence = trialOf<number[]>(IN_MOMENTS, {
  id: 'moments-turbulence',
  title: 'The 3D Taylor–Green vortex at Re 1600 with each moment pattern, 64³',
  quick: false,
  runs: ({ method }) => [
    {
      scenario: latticeScenario({
        cells: [CUBE.cells, CUBE.cells, CUBE.cells],
        viscosity: (CUBE.speed * CUBE_LENGTH) / 1600,
        speed: CUBE.speed,
        length: CUBE_LENGTH,
        initial: { kind: 'taylor-green-3d', speed: CUBE.speed },
        method: { ...method, start: 'equilibrium' },
      }),
      steps: Math.round((CUBE.times * CUBE_LENGTH) / CUBE.speed),
    },
  ],
  watch: {
    repeat: { times: CUBE.times, combine: (looks) => looks.flat() },
    async observe(simulation) {
      const { pressure, velocity } = await simulation.use(readFlow);
      const doubled = pressure.map(
        (p, cell) => (1 + 3 * p) * velocity.reduce((sum, u) => sum + u[cell]! ** 2, 0),
      );
      return [meanOf(doubled) / (2 * CUBE.speed ** 2)];
    },
  },
  values([energies = []]) {
    const losses = energies.slice(1).map((energy, index) => energies[index]! - energy);
    const peak = Math.max(...losses);
    return {
      ...Object.fromEntries(ENERGIES.map(([time]) => [`energy-${time}`, energies[time - 1]!])),
      peak,
      time: losses.indexOf(peak) + 1.5,
    };
  },
  checks: () => [
    ...ENERGIES.map(([time, energy]) => ({
      key: `energy-${time}`,
      quantity: `Energy at t = ${time}`,
      ...withinShare(energy, 0.03),
      source: FERRARI,
    })),
    { key: 'peak', quantity: 'Greatest dissipation', expected: 0.0117, tolerance: 0.001, source: FERRARI },
    { key: 'time', quantity: 'Its time', ...withinInterval(8, 10), source: FERRARI },
  ],
});

const VORTICES = [
  { cells: [64, 64, 4], viscosity: 0.1 / 3, steps: 1000 },
  // In a step, this one changes by a twentieth of a half's last place.
  { cells: [128, 128], viscosity: 0.005, steps: 4000 },
];

const halves = trialOf(
  IN_HALVES.filter((entrant) => patternOf(entrant).holdsMoments),
  {
    id: 'moments-in-halves',
    title: 'Taylor–Green vortices with moments in 16 bits: on D3Q19, and decaying slowly',
    quick: true,
    runs: ({ method }) =>
      VORTICES.map(({ cells, viscosity, steps }) => ({
        scenario: latticeScenario({
          cells,
          viscosity,
          speed: 0.04,
          initial: { kind: 'taylor-green', speed: 0.04 },
          method: { ...method, start: 'equilibrium' },
        }),
        steps,
      })),
    watch: {
      observe: async (simulation) => ({
        error: (await velocityError(simulation, taylorGreen, 'exact')).error,
        moved: await simulation.use(bytesMoved),
      }),
    },
    values: ([space, slow]) => ({ error: space!.error, slow: slow!.error, moved: space!.moved }),
    checks: () => [
      { key: 'error', quantity: 'Relative error on D3Q19', ...atMost(3e-3), source: TAYLOR_GREEN },
      { key: 'slow', quantity: 'Relative error of the slow decay', ...atMost(3e-3), source: TAYLOR_GREEN },
      {
        key: 'moved',
        quantity: 'Bytes moved in a D3Q19 update',
        ...atMost(48),
        source: { kind: 'exact', citation: 'Ten halves in and ten out, and the mask' },
      },
    ],
  },
);

export const MOMENT_STORAGE: readonly ValidationCase[] = [
  ...forcedChannel,
  ...openChannel,
  ...turbulence,
  ...halves,
];
