// The wall model, in one step and in a turbulent channel.
import { meanOf } from '../../kernel/numbers.ts';
import { frictionSpeedOf } from '../../lbm/boundary/wall-law.ts';
import { range } from '../../lbm/lattice.ts';
import { SCHNEIDER } from '../../scenario/presets.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { readFlow } from '../../simulation/field-values.ts';
import { readStatistics } from '../../simulation/turbulence/read-statistics.ts';
import { readSubgrid } from '../../simulation/turbulence/read-subgrid.ts';
import { readMeanFlow } from '../../simulation/walls/floor.ts';
import { wallProfileOf, type WallProfile } from '../../simulation/walls/wall-profile.ts';
import { atLeast, atMost, regression, withinShare } from '../case.ts';
import type { Measurement, Run, Source, ValidationCase } from '../case.ts';
import { wallLawCurves } from '../measurements/wall-law-curves.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const MODELLED = { ...WALL, surface: { kind: 'wall-model' } } as const;

const STREAM = 0.05;
const LAW: Source = { kind: 'exact', citation: 'Schneider (2015), Eqs. 4.37 and 4.38' };
const LAYERS = [
  { name: 'viscous', viscosity: 1e-3, stress: 1e-4, ratio: 0 },
  { name: 'buffer', viscosity: 1.25e-4, stress: 2.01e-5, ratio: 16.38 },
  { name: 'outer', viscosity: 2.5e-5, stress: 1.0954e-5, ratio: 24.01 },
] as const;

/** The stress is the momentum that the first node loses in one step. */
const firstStep: Measurement<{ stress: number; ratio: number }> = {
  observe: (simulation) =>
    simulation.use(async (solver) => ({
      stress: STREAM - (await readFlow(solver)).velocity[0]![0]!,
      ratio: (await readSubgrid(solver)).eddyViscosity[0]! / simulation.scenario.fluid.viscosity,
    })),
  conclude(runs) {
    const speeds = runs.map(({ stress }) => Math.sqrt(stress));
    const x = speeds.map((speed, run) => (0.5 * speed) / LAYERS[run]!.viscosity);
    const values = LAYERS.flatMap(({ name }, run) => [
      [`stress-${name}`, runs[run]!.stress],
      [`viscosity-${name}`, Number(runs[run]!.ratio.toFixed(9))],
    ]);
    return {
      values: Object.fromEntries(values) as Record<string, number>,
      plot: {
        xLabel: 'y⁺',
        yLabel: 'u⁺',
        logarithmic: true,
        curves: [
          { label: 'Measured', style: 'points', x, y: speeds.map((speed) => STREAM / speed) },
          ...wallLawCurves(x),
        ],
      },
    };
  },
};

const wallLaw: ValidationCase = {
  id: 'wall-law',
  group: 'turbulence',
  title: 'One step of a uniform stream over a modelled wall, in each layer of the law',
  quick: true,
  runs: LAYERS.map(({ viscosity }) => ({
    scenario: latticeScenario({
      cells: [4, 4],
      viscosity,
      speed: STREAM,
      faces: { yMin: MODELLED, yMax: MODELLED },
      initial: { kind: 'uniform', velocity: [STREAM, 0] },
      method: { ...SCHNEIDER.method, start: 'equilibrium' },
    }),
    steps: 1,
  })),
  measurement: firstStep,
  checks: LAYERS.flatMap(({ name, stress, ratio }) => [
    {
      key: `stress-${name}`,
      quantity: `Wall stress, ${name} layer`,
      ...withinShare(stress, 0.005),
      source: LAW,
    },
    {
      key: `viscosity-${name}`,
      quantity: `ν_t/ν in the first node, ${name} layer`,
      ...withinShare(ratio, 0.005),
      source: LAW,
    },
  ]),
};

const CHANNEL = { half: 7, frictionSpeed: 0.004, viscosity: 1.4e-5, steps: 35_000 } as const;

function channel(wall: ScenarioInput['faces']['yMin'], steps: number, from: number): Run {
  const { half, frictionSpeed, viscosity } = CHANNEL;
  const scenario = latticeScenario({
    cells: [4 * half, 2 * half, 2 * half],
    viscosity,
    speed: 0.1,
    acceleration: [frictionSpeed ** 2 / half, 0, 0],
    faces: { yMin: wall, yMax: wall },
    initial: { kind: 'turbulent-channel', frictionSpeed },
    method: { ...SCHNEIDER.method, smagorinsky: { constant: 0.15 }, start: 'equilibrium' },
  });
  return { scenario: { ...scenario, statistics: { from, interval: 10 } }, steps };
}

interface ChannelLook {
  /** What the law makes of the present flow beside both walls, over F H. */
  readonly stress: number;
  readonly profile: WallProfile | null;
  readonly shear: number;
}

const channelMeans: Measurement<ChannelLook> = {
  repeat: {
    times: 70,
    combine: (looks) => ({
      ...looks.at(-1)!,
      stress: meanOf(looks.slice(looks.length / 2).map(({ stress }) => stress)),
    }),
  },
  observe: (simulation) =>
    simulation.use(async (solver) => {
      const { half, frictionSpeed, viscosity } = CHANNEL;
      const [{ velocity }, statistics] = [await readFlow(solver), await readStatistics(solver)];
      const cellsOf = (row: number): number[] =>
        range(solver.store.grid.cells).filter((cell) => Math.floor(cell / (4 * half)) % (2 * half) === row);
      const speeds = [0, 2 * half - 1]
        .flatMap(cellsOf)
        .map((cell) => Math.hypot(velocity[0]![cell]!, velocity[2]![cell]!));
      // In so small a box the largest rolls stay in place, so the fluctuations are taken about the mean of a whole plane.
      const covariance = (row: number): number => {
        if (!statistics) return 0;
        const [u = [], v = [], own = []] = [
          ...statistics.velocity.slice(0, 2),
          statistics.reynoldsStress[1]!,
        ].map((values) => cellsOf(row).map((cell) => values[cell]!));
        return meanOf(own) + meanOf(u.map((value, index) => value * v[index]!)) - meanOf(u) * meanOf(v);
      };
      return {
        stress:
          meanOf(speeds.map((speed) => frictionSpeedOf(speed, 0.5, viscosity) ** 2)) / frictionSpeed ** 2,
        profile: wallProfileOf(await readMeanFlow(solver)),
        shear:
          Math.max(...range(half).map((row) => covariance(2 * half - 1 - row) - covariance(row))) /
          (2 * frictionSpeed ** 2),
      };
    }),
  conclude(runs) {
    const [modelled, plain] = runs.map(({ profile }) => profile!) as [WallProfile, WallProfile];
    const { stress, shear } = runs[0]!;
    return {
      values: {
        first: modelled.uPlus[0]!,
        centre: modelled.uPlus.at(-1)!,
        bulk: meanOf(modelled.uPlus),
        stress,
        shear,
        'no-slip': plain.uPlus[0]!,
      },
      plot: {
        xLabel: 'y⁺',
        yLabel: 'u⁺',
        curves: [
          { label: 'Wall model', style: 'both', x: modelled.yPlus, y: modelled.uPlus },
          { label: 'No slip', style: 'both', x: plain.yPlus, y: plain.uPlus },
          ...wallLawCurves(modelled.yPlus),
        ],
      },
    };
  },
};

const MODEL = regression('Schneider (2015), with Cₛ chosen for this grid');

const modelledChannel: ValidationCase = {
  id: 'modelled-channel',
  group: 'turbulence',
  title: 'Turbulent channel with modelled walls, Re_τ 2000, 28 × 14 × 14 cells, Cₛ = 0.15',
  quick: false,
  runs: [channel(MODELLED, CHANNEL.steps, CHANNEL.steps / 2), channel(WALL, 7000, 6000)],
  measurement: channelMeans,
  checks: [
    { key: 'first', quantity: 'u⁺ of the first node', expected: 16.9, tolerance: 0.7, source: MODEL },
    { key: 'centre', quantity: 'u⁺ at the centre', expected: 24.4, tolerance: 1.3, source: MODEL },
    { key: 'bulk', quantity: 'Bulk u⁺', expected: 22.6, tolerance: 1.2, source: MODEL },
    { key: 'stress', quantity: 'Mean wall stress over F H', expected: 1, tolerance: 0.07, source: MODEL },
    { key: 'shear', quantity: 'Peak of the resolved −⟨u′v′⟩⁺', ...atLeast(0.2), source: MODEL },
    {
      key: 'no-slip',
      quantity: 'u⁺ of the first node with no slip, after 7000 steps',
      ...atMost(5),
      source: MODEL,
    },
  ],
};

export const WALL_MODEL: readonly ValidationCase[] = [wallLaw, modelledChannel];
