// Sand in the water: its grains, and how it spreads and settles.
import { range } from '../../lbm/lattice.ts';
import { grainOf } from '../../scenario/sediment.ts';
import { atMost, withinShare, type ValidationCase } from '../case.ts';
import { numbered, overSteps, spreadOf, watchingSand, type SandLook } from '../measurements/sediment.ts';
import { latticeScenario } from './lattice-scenario.ts';
import {
  MORRISON,
  PROTOTYPE,
  CONSERVATION,
  DIFFUSION,
  FLOOR_AND_ROOF,
  VARIANTS,
  SHARED,
  sandy,
} from './sand-set-up.ts';

const grains: ValidationCase = {
  ...SHARED,
  id: 'sand-grains',
  title: 'Shields limit and settling speed of quartz grains in water',
  quick: true,
  runs: [2e-4, 4e-4].map((grainSize) => ({
    scenario: {
      ...latticeScenario({ cells: [4, 4], viscosity: 1, speed: 0.05 }),
      fluid: { density: 1000, viscosity: 1e-6 },
      reference: { length: 0.058, speed: 0.293 },
      sediment: { grainSize },
    },
    steps: 1,
  })),
  measurement: watchingSand(1, (runs) => {
    const plans = runs.map(([look]) => look!.plan);
    const found = plans.map(({ scenario, units }) => {
      const grain = grainOf(scenario.fluid, scenario.sediment!);
      return { ...grain, latticeStress: grain.criticalStress / units.pressure };
    });
    const [x, y] = [
      plans.map(({ scenario }) => 1000 * scenario.sediment!.grainSize),
      found.map(({ settlingSpeed }) => settlingSpeed),
    ];
    return {
      values: numbered(found),
      plot: {
        xLabel: 'Grain size, mm',
        yLabel: 'Settling speed, m/s',
        curves: [{ label: 'Soulsby', style: 'both', x, y }],
      },
    };
  }),
  checks: (
    [
      ['reducedSize-1', 'd* of 0.2 mm', 5.008, PROTOTYPE],
      ['shields-1', 'Shields limit', 0.0544, PROTOTYPE],
      ['criticalStress-1', 'Critical stress, Pa', 0.171, PROTOTYPE],
      ['latticeStress-1', 'The same in lattice units, at 0.293 m/s', 4.97e-6, MORRISON],
      ['settlingSpeed-1', 'Settling speed, m/s', 0.0255, PROTOTYPE],
      ['settlingSpeed-2', 'Settling speed of 0.4 mm, m/s', 0.0593, PROTOTYPE],
    ] as const
  ).map(([key, quantity, value, source]) => ({ key, quantity, ...withinShare(value, 0.005), source })),
};

function hill(
  cells: number[],
  width: number,
  steps: number,
  diffusivities: readonly number[],
): ValidationCase {
  const [speed, center] = [0.05, cells.map((n, axis) => n / 2 - (axis === 0 ? 0.025 * steps : 0))];
  const initial = { kind: 'uniform' as const, velocity: cells.map((_, axis) => (axis === 0 ? speed : 0)) };
  const diffusivityIn = (look: SandLook): number => (spreadOf(look).variance - width ** 2) / (2 * look.steps);
  return {
    ...SHARED,
    id: `sand-plume-${cells.length}d`,
    title: `A Gaussian plume of sand in a uniform stream, ${cells.length}D, with a diffusivity of 0.01 set`,
    runs: VARIANTS.map((variant) =>
      sandy(
        steps,
        { variant, diffusivity: 0.01, concentration: 1, plume: { center, width } },
        { cells, initial },
      ),
    ),
    measurement: watchingSand(6, (runs) => ({
      values: numbered(
        runs.map((looks) => {
          const { mass, centre } = spreadOf(looks.at(-1)!);
          return {
            mass: Math.abs(mass / (2 * Math.PI * width ** 2) ** (cells.length / 2) - 1),
            speed: (centre - center[0]!) / steps,
            diffusivity: diffusivityIn(looks.at(-1)!),
          };
        }),
      ),
      plot: {
        xLabel: 'Step',
        yLabel: 'Diffusivity so far',
        curves: runs.map((looks, run) => overSteps(`Variant ${'AB'[run]}`, looks, diffusivityIn)),
      },
    })),
    checks: ['A', 'B'].flatMap((name, run) => [
      {
        key: `mass-${run + 1}`,
        quantity: `${name}: change of mass, relative`,
        ...atMost(1e-5),
        source: CONSERVATION,
      },
      {
        key: `speed-${run + 1}`,
        quantity: `${name}: speed of the centre`,
        ...withinShare(speed, 0.005),
        source: DIFFUSION,
      },
      {
        key: `diffusivity-${run + 1}`,
        quantity: `${name}: diffusivity`,
        ...withinShare(diffusivities[run]!, 0.05),
        source: PROTOTYPE,
      },
    ]),
  };
}

const settling: ValidationCase = {
  ...SHARED,
  id: 'sand-settling',
  title: 'Settling against diffusion in a closed column',
  runs: VARIANTS.map((variant) =>
    sandy(
      20_000,
      { variant, diffusivity: 0.05, settlingSpeed: 0.005, concentration: 1, deposition: false },
      { cells: [4, 32], faces: FLOOR_AND_ROOF },
    ),
  ),
  measurement: watchingSand(1, (runs) => {
    const profiles = runs.map(([look]) => range(32).map((row) => look!.concentration[4 * row]!));
    return {
      values: numbered(profiles.map((profile) => ({ height: 23 / Math.log(profile[4]! / profile[27]!) }))),
      plot: {
        xLabel: 'Row',
        yLabel: 'Concentration',
        curves: profiles.map((y, run) => ({ label: `Variant ${'AB'[run]}`, style: 'line', x: range(32), y })),
      },
    };
  }),
  checks: [
    {
      key: 'height-1',
      quantity: 'A: scale height, D over the settling speed',
      ...withinShare(10, 0.01),
      source: DIFFUSION,
    },
    {
      key: 'height-2',
      quantity: 'B: scale height, with its own D of 1/6',
      ...withinShare(33.3, 0.01),
      source: PROTOTYPE,
    },
  ],
};

export const SUSPENDED_SAND: readonly ValidationCase[] = [
  grains,
  hill([128, 96], 4, 300, [0.0102, 0.165]),
  hill([48, 40, 40], 3, 60, [0.011, 0.123]),
  settling,
];
