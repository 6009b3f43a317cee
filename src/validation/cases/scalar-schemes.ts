// Each scalar scheme on its own: how fast a sine wave fades, what a reactive wall holds, and that nothing is lost.
import { meanOf } from '../../kernel/numbers.ts';
import { idsOf } from '../../lbm/registry.ts';
import { SCALAR_SCHEMES } from '../../lbm/scalar/index.ts';
import { REACTION_FORMS } from '../../scenario/scalars.ts';
import { readScalars } from '../../simulation/scalars/scalar-values.ts';
import { requestSurfaceTransfer } from '../../simulation/scalars/surface-transfer.ts';
import {
  atMost,
  regression,
  type Check,
  type Measurement,
  type Run,
  type Source,
  type ValidationCase,
} from '../case.ts';
import { curvesOf, decayRate, overTime, watchedAfter } from '../measurements/over-time.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';
import type { Method } from '../../scenario/schema.ts';

const DIFFUSION = { kind: 'exact', citation: 'A sine wave under advection and diffusion' } as const;
const WAVELENGTH = 64;

interface Wave {
  readonly scheme: Method['scalarScheme'];
  readonly speed: number;
  readonly expected: number;
  readonly tolerance: number;
  readonly source: Source;
}

function fadingWaves(
  id: string,
  title: string,
  diffusivity: number,
  steps: number,
  waves: readonly Wave[],
): ValidationCase {
  const labels = waves.map(({ scheme, speed }) => `${scheme}, u = ${speed}`);
  const runs = waves.map(({ scheme, speed }) => {
    const scalars = [
      { id: 'wave', diffusivity, initial: { value: 1, wave: { amplitude: 0.1, periods: [1, 0] } } },
    ];
    const initial = { kind: 'uniform' as const, velocity: [speed, 0] };
    return watchedAfter(
      latticeScenario({
        cells: [WAVELENGTH, 4],
        viscosity: 0.1,
        speed: 0.1,
        initial,
        scalars,
        method: { scalarScheme: scheme },
      }),
      100,
      100 + steps,
    );
  });
  const measurement = overTime(
    10,
    async (_, simulation) => {
      const [values] = await simulation.use(readScalars);
      return [Math.sin, Math.cos].map((wave) =>
        meanOf(values!.map((value, cell) => value * wave((2 * Math.PI * cell) / WAVELENGTH))),
      );
    },
    (looks) => ({
      values: Object.fromEntries(
        looks.map((run, index) => [
          `ratio-${index + 1}`,
          decayRate(run, (parts) => Math.hypot(...parts)) / (diffusivity * ((2 * Math.PI) / WAVELENGTH) ** 2),
        ]),
      ),
      plot: {
        xLabel: 'Steps',
        yLabel: 'Amplitude',
        curves: curvesOf(labels, looks, ({ values }) => 2 * Math.hypot(...values)),
      },
    }),
  );
  const checks = waves.map(({ expected, tolerance, source }, index): Check => ({
    key: `ratio-${index + 1}`,
    quantity: `Diffusivity over the one set: ${labels[index]}`,
    expected,
    tolerance,
    source,
  }));
  return { id, group: 'scalar', title, quick: true, runs, measurement, checks };
}

const DAMKOEHLERS = [0.1, 1, 10, 1000];
const SLAB = { cells: 16, diffusivity: 0.1 } as const;
const SLABS = idsOf(REACTION_FORMS).flatMap((form) =>
  DAMKOEHLERS.map((damkoehler) => ({ form, damkoehler })),
);

function reactiveSlab({ form, damkoehler }: (typeof SLABS)[number]): Run {
  const rate = (damkoehler * SLAB.diffusivity) / SLAB.cells;
  const faces = {
    xMin: { ...WALL, scalars: { reactant: { kind: 'reactive', rate, equilibrium: 1, form } } },
    xMax: { ...WALL, scalars: { reactant: { kind: 'value', value: 0 } } },
  } as const;
  const scalars = [{ id: 'reactant', diffusivity: SLAB.diffusivity }];
  return {
    scenario: latticeScenario({
      cells: [SLAB.cells, 2],
      viscosity: 0.1,
      speed: 0.01,
      faces,
      scalars,
      method: { collision: 'trt' },
    }),
    steps: 16_000,
  };
}

const wallValues: Measurement<number> = {
  async observe(simulation) {
    const [surfaces] = await (await simulation.use(requestSurfaceTransfer)).transfers;
    return surfaces!.find(({ name }) => name === 'xMin')!.value;
  },
  conclude: (found) => ({
    values: Object.fromEntries(found.map((value, run) => [`wall-${run + 1}`, value])),
    plot: {
      xLabel: 'Damköhler number',
      yLabel: 'Value at the wall',
      logarithmic: true,
      curves: [
        { label: 'Measured', style: 'points', x: DAMKOEHLERS, y: found.slice(0, DAMKOEHLERS.length) },
        {
          label: 'Exact',
          style: 'line',
          x: DAMKOEHLERS,
          y: DAMKOEHLERS.map((number) => number / (1 + number)),
        },
      ],
    },
  }),
};

const SCHEMES = idsOf(SCALAR_SCHEMES);

/** Warm fluid that rises past a disc, with a lid that keeps it stirred. */
function closedBox(scheme: Method['scalarScheme']): Run {
  const initial = {
    value: 0.2,
    regions: [{ shape: { kind: 'circle' as const, center: [12, 9], radius: 6 }, value: 1 }],
  };
  const scenario = latticeScenario({
    cells: [32, 32],
    viscosity: 0.02,
    speed: 0.05,
    faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: { kind: 'wall', velocity: [0.05, 0] } },
    bodies: [{ id: 'disc', shape: { kind: 'circle', center: [19.3, 19.6], radius: 4 } }],
    scalars: [{ id: 'heat', diffusivity: 0.01, buoyancy: [0, 1e-4], initial }],
    method: { scalarScheme: scheme },
  });
  return watchedAfter(scenario, 0, 20_020);
}

export const SCALAR_SCHEME_CASES: readonly ValidationCase[] = [
  fadingWaves(
    'scalar-wave',
    'A sine wave of 64 cells with a diffusivity of 0.01, at rest and in a stream',
    0.01,
    2000,
    [
      { scheme: 'mrt', speed: 0, expected: 1, tolerance: 0.005, source: DIFFUSION },
      {
        scheme: 'mrt',
        speed: 0.1,
        expected: 0.711,
        tolerance: 0.01,
        source: { kind: 'exact', citation: 'The scheme’s own error, 1 − u²/(2√3 κ)' },
      },
      { scheme: 'central-moment', speed: 0, expected: 1, tolerance: 0.02, source: DIFFUSION },
      { scheme: 'central-moment', speed: 0.1, expected: 1, tolerance: 0.02, source: DIFFUSION },
    ],
  ),
  fadingWaves('scalar-correction', 'Latt’s correction, in a stream of 0.2 with τ = 0.8', 0.1, 1000, [
    {
      scheme: 'bgk',
      speed: 0.2,
      expected: 0.88,
      tolerance: 0.005,
      source: regression('Latt (2007), section 3.1'),
    },
    { scheme: 'corrected', speed: 0.2, expected: 1, tolerance: 0.005, source: DIFFUSION },
    { scheme: 'regularized', speed: 0.2, expected: 1, tolerance: 0.005, source: DIFFUSION },
  ]),
  {
    id: 'reactive-slab',
    group: 'scalar',
    title: 'A still slab between a reactive wall and one held at zero',
    quick: true,
    runs: SLABS.map(reactiveSlab),
    measurement: wallValues,
    checks: SLABS.map(({ form, damkoehler }, run) => ({
      key: `wall-${run + 1}`,
      quantity: `Value at the wall, Da ${damkoehler}, ${form} form`,
      expected: damkoehler / (1 + damkoehler),
      tolerance: 1e-4,
      source: { kind: 'exact', citation: 'Steady diffusion: Da / (1 + Da)' },
    })),
  },
  {
    id: 'scalar-in-closed-box',
    group: 'scalar',
    title: 'A stirred, buoyant scalar in a closed box, over 20,000 steps',
    quick: false,
    runs: SCHEMES.map(closedBox),
    measurement: overTime(
      1001,
      async (_, simulation) => [meanOf((await simulation.use(readScalars))[0]!)],
      (runs) => {
        const curves = curvesOf(SCHEMES, runs, ({ values }, looks) => values[0]! / looks[0]!.values[0]! - 1);
        return {
          values: Object.fromEntries(
            runs.map((looks, run) => [
              SCHEMES[run]!,
              looks.at(-1)!.values.length > 0 ? Math.max(...curves[run]!.y.map(Math.abs)) : NaN,
            ]),
          ),
          plot: { xLabel: 'Steps', yLabel: 'Change of the total, relative', curves },
        };
      },
    ),
    checks: SCHEMES.map((scheme) => ({
      key: scheme,
      quantity: `Largest change of the total, relative: ${scheme}`,
      ...atMost(1e-4),
      source: { kind: 'exact', citation: 'Conservation' },
    })),
  },
];
