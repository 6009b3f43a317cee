// Whether each model has the viscosity that it is given: at rest, in a moving frame, and for sound.
import { meanOf } from '../../kernel/numbers.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import {
  atLeast,
  atMost,
  regression,
  withinShare,
  type Check,
  type Run,
  type ValidationCase,
} from '../case.ts';
import { curvesOf, decayRate, overTime, watchedAfter, waveDecay } from '../measurements/over-time.ts';
import { survival } from '../measurements/survival.ts';
import { latticeScenario } from './lattice-scenario.ts';

type MethodInput = NonNullable<ScenarioInput['method']>;
type Target = Pick<Check, 'expected' | 'tolerance' | 'comparison'>;

/** A run, with what its viscosity error in per cent and its phase error in radians should be. */
type WaveRow = readonly [label: string, run: Run, error: Target, phase?: Target];

const GEIER = regression('Geier et al. (2015), section 5');
const SHEAR_WAVE = { kind: 'exact', citation: 'The decay of a shear wave' } as const;
const near = (expected: number, tolerance: number): Target => ({ expected, tolerance });

export function waveCase(
  head: Pick<ValidationCase, 'id' | 'title' | 'quick'>,
  source: Check['source'],
  times: number,
  rows: readonly WaveRow[],
): ValidationCase {
  return {
    ...head,
    group: 'collision',
    runs: rows.map(([, run]) => run),
    measurement: waveDecay(
      rows.map(([label]) => label),
      times,
    ),
    checks: rows.flatMap(([label, , error, phase], row) => [
      { key: `error-${row + 1}`, quantity: `Error of ν in %, ${label}`, ...error, source },
      ...(phase
        ? [{ key: `phase-${row + 1}`, quantity: `Phase error in radians, ${label}`, ...phase, source }]
        : []),
    ]),
  };
}

export function shearWave(
  cells: number[],
  viscosity: number,
  amplitude: number,
  method: MethodInput,
): ScenarioInput {
  return latticeScenario({
    cells,
    viscosity,
    speed: 0.05,
    initial: { kind: 'shear-wave', speed: amplitude },
    method,
  });
}

const CORRECTED = { galilean: true } as const;
const CUMULANT: MethodInput = { collision: 'cumulant', cumulant: CORRECTED };
const CASCADED: MethodInput = { collision: 'central-moment', 'central-moment': CORRECTED };
const rawMoments = (variant: string): MethodInput => ({
  collision: 'mrt',
  equilibrium: 'product',
  mrt: { variant, ...CORRECTED },
});

function obliqueWave(viscosity: number, method: MethodInput): Run {
  const scenario = latticeScenario({
    cells: [32, 48, 1],
    viscosity,
    speed: 0.1,
    initial: { kind: 'oblique-wave', speed: 0.1, drift: 0.096 },
    method: { ...method, lattice: 'D3Q27', start: 'equilibrium' },
  });
  return watchedAfter(scenario, 400, 2000);
}

function driftingVortices(method: MethodInput): Run {
  const initial = { kind: 'taylor-green', speed: 0.001, drift: 0.096 } as const;
  return watchedAfter(
    latticeScenario({ cells: [32, 48], viscosity: 0.01, speed: 0.1, initial, method }),
    900,
    3000,
  );
}

function fourthOrderWave(wavelength: number, cumulant: MethodInput['cumulant']): Run {
  const method: MethodInput = { collision: 'cumulant', lattice: 'D3Q27', cumulant };
  return watchedAfter(shearWave([4, wavelength, 1], (1 / 1.9 - 0.5) / 3, 1e-3, method), 400, 900);
}

const UNLIMITED = { variant: 'parametrised', limited: false } as const;

const SOUND = { cells: 64, viscosity: 0.05 } as const;
/** Latt's ν′ over ν. The energy of sound decays at (2ν − ν′) k². */
const SECOND_VISCOSITIES = [0, 1, -4];

function standingSound(share: number): Run {
  const { cells, viscosity } = SOUND;
  const scenario = latticeScenario({
    cells: [cells, 2],
    viscosity,
    speed: 0.05,
    initial: { kind: 'standing-sound', speed: 1e-3 },
    method: { collision: 'regularized', regularized: { bulk: 1 / (0.5 + 3 * viscosity * (1 - share)) } },
  });
  // Eleven periods: the energy does not fall evenly within one.
  return { scenario, steps: 1219 };
}

export const VISCOSITIES: readonly ValidationCase[] = [
  waveCase(
    { id: 'oblique-wave', title: 'A drifting 3D shear wave: cumulants against moments, D3Q27', quick: false },
    GEIER,
    16,
    [
      ['cumulant, ν = 1e-2', obliqueWave(1e-2, CUMULANT), near(0, 1), atMost(0.002)],
      ['cumulant, ν = 1e-3', obliqueWave(1e-3, CUMULANT), near(0, 1.5)],
      ['cumulant, ν = 1e-4', obliqueWave(1e-4, CUMULANT), near(0, 5)],
      ['central moments, ν = 1e-2', obliqueWave(1e-2, CASCADED), withinShare(2.9, 0.1), atMost(0.002)],
      ['central moments, ν = 1e-3', obliqueWave(1e-3, CASCADED), withinShare(32, 0.1)],
      ['central moments, ν = 1e-4', obliqueWave(1e-4, CASCADED), withinShare(328, 0.1)],
      ['plain MRT, ν = 1e-2', obliqueWave(1e-2, rawMoments('plain')), near(2.7, 0.3), near(0.02, 0.005)],
      [
        'orthogonal MRT, ν = 1e-2',
        obliqueWave(1e-2, rawMoments('orthogonal')),
        near(-2.4, 0.3),
        near(0.02, 0.005),
      ],
      [
        'weighted MRT, ν = 1e-2',
        obliqueWave(1e-2, rawMoments('weighted')),
        near(0.2, 0.3),
        near(0.02, 0.005),
      ],
    ],
  ),
  {
    id: 'oblique-wave-mrt',
    group: 'collision',
    title: 'The same wave at ν = 1e-4, which orthogonal MRT amplifies',
    quick: true,
    runs: [{ scenario: obliqueWave(1e-4, rawMoments('orthogonal')).scenario, steps: 1000 }],
    measurement: survival,
    checks: [{ key: 'survived-1', quantity: 'Survives 1000 steps', ...atMost(0), source: GEIER }],
  },
  waveCase(
    {
      id: 'galilean-correction',
      title: 'Drifting Taylor–Green vortices, with and without the Galilean correction',
      quick: true,
    },
    GEIER,
    21,
    [
      ['corrected cumulant', driftingVortices(CUMULANT), near(0, 0.2), near(0.106, 0.003)],
      ['improved BGK', driftingVortices({ collision: 'bgk', equilibrium: 'improved' }), near(0, 0.2)],
      [
        'uncorrected cumulant',
        driftingVortices({ collision: 'cumulant' }),
        near(-1.7, 0.2),
        near(0.106, 0.003),
      ],
      ['uncorrected BGK', driftingVortices({ collision: 'bgk', equilibrium: 'product' }), near(-1.7, 0.2)],
    ],
  ),
  waveCase(
    {
      id: 'parametrised-cumulant',
      title: 'Fourth-order diffusion of the parametrised cumulant, ω = 1.9',
      quick: true,
    },
    regression('Geier, Pasquali and Schönherr (2017)'),
    5,
    [
      ['parametrised, 16 cells', fourthOrderWave(16, UNLIMITED), near(0, 0.15)],
      ['parametrised, 32 cells', fourthOrderWave(32, UNLIMITED), near(0, 0.15 / 8)],
      ['rates 1, 16 cells', fourthOrderWave(16, {}), atLeast(1)],
    ],
  ),
  waveCase(
    { id: 'kbc-viscosity', title: 'Shear waves under KBC, 64 cells', quick: true },
    SHEAR_WAVE,
    21,
    [0.1, 0.01, 0.001].map((viscosity) => [
      `ν = ${viscosity}`,
      watchedAfter(shearWave([4, 64], viscosity, 0.01, { collision: 'kbc' }), 400, 2500),
      near(0, 0.5),
    ]),
  ),
  {
    id: 'bulk-viscosity',
    group: 'collision',
    title: 'A standing sound wave at three bulk viscosities, regularized',
    quick: true,
    runs: SECOND_VISCOSITIES.map(standingSound),
    measurement: overTime(
      11,
      ({ pressure, velocity }) => [meanOf(pressure.map((p, cell) => 3 * p * p + velocity[0]![cell]! ** 2))],
      (runs) => ({
        values: Object.fromEntries(
          runs.map((looks, run) => [
            `damping-${run + 1}`,
            decayRate(looks, ([energy = NaN]) => energy) /
              (SOUND.viscosity * ((2 * Math.PI) / SOUND.cells) ** 2),
          ]),
        ),
        plot: {
          xLabel: 'Steps',
          yLabel: 'Energy, relative',
          curves: curvesOf(
            SECOND_VISCOSITIES.map((share) => `ν′ = ${share} ν`),
            runs,
            ({ values }, [first]) => values[0]! / first!.values[0]!,
          ),
        },
      }),
    ),
    checks: SECOND_VISCOSITIES.map((share, run) => ({
      key: `damping-${run + 1}`,
      quantity: `Rate of decay over ν k², ν′ = ${share} ν`,
      ...withinShare(2 - share, 0.02),
      source: { kind: 'exact', citation: 'Latt (2007), Eqs. 3.20 and 3.22' },
    })),
  },
];
