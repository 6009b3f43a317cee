// Banks of square rods, after Xu, Zhao, Shi and Xu (2018).
import { meanOf } from '../../kernel/numbers.ts';
import { parseScenario } from '../../scenario/parse.ts';
import { rodBankTransfer } from '../../scenario/published-transfer.ts';
import type { Medium } from '../../scenario/scalar-readings.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { readMedium } from '../../simulation/scalars/porous-medium.ts';
import { readScalarReports } from '../../simulation/scalars/scalar-report.ts';
import { atReynolds, fitTransfer, transferSweepValues } from '../../simulation/scalars/transfer-sweep.ts';
import {
  atMost,
  regression,
  withinShare,
  type Check,
  type Findings,
  type Measurement,
  type Run,
  type ValidationCase,
} from '../case.ts';
import { latticeScenario } from './lattice-scenario.ts';

const XU = 'Xu, Zhao, Shi and Xu (2018), J. Heat Transfer, doi 10.1115/1.4038555';
const METHOD = {
  collision: 'trt',
  equilibrium: 'incompressible',
  walls: 'half-way',
  start: 'equilibrium',
} as const;
const DAMKOEHLER = 10;

interface Bank extends Medium {
  readonly sherwood: number;
  /** Over the square of a rod's side. */
  readonly openness: number;
}

/** With several looks, an unsteady flow gives its means. */
function banks(looks: number, values: (found: Bank[]) => Findings['values']): Measurement<Bank> {
  return {
    repeat: {
      times: looks,
      combine: (all) => ({ ...all.at(-1)!, sherwood: meanOf(all.map(({ sherwood }) => sherwood)) }),
    },
    async observe(simulation) {
      const [medium, [report]] = [await simulation.use(readMedium), await readScalarReports(simulation)];
      return {
        ...medium,
        sherwood: report?.transferNumber ?? NaN,
        openness: medium.permeability! / simulation.scenario.reference.length ** 2,
      };
    },
    conclude: (found) => ({
      values: values(found),
      plot: {
        xLabel: 'Reynolds number',
        yLabel: 'Sh, and K/L²',
        logarithmic: true,
        curves: (['sherwood', 'openness'] as const).map((key) => ({
          label: key === 'sherwood' ? 'Sh' : 'K/L²',
          style: 'points',
          x: found.map(({ reynolds }) => reynolds),
          y: found.map((bank) => bank[key]),
        })),
      },
    }),
  };
}

interface UnitCell {
  readonly arrangement: 'inline' | 'staggered';
  readonly height: number;
  readonly side: number;
  readonly viscosity: number;
  readonly reynolds: number;
  /** K/L², from which the body force is set. The checks then hold the Reynolds number that results. */
  readonly guess: number;
  readonly steps: number;
}

/** Two rods in a periodic cell twice as long as high, with a fully developed scalar at Sc 1. */
function unitCell(
  { arrangement, height, side, viscosity, reynolds, guess, steps }: UnitCell,
  wall?: 'value' | 'reactive',
): Run {
  const speed = (reynolds * viscosity) / side;
  const condition =
    wall === 'value'
      ? ({ kind: wall, value: 0 } as const)
      : ({ kind: 'reactive', rate: (DAMKOEHLER * viscosity) / side } as const);
  const scenario = latticeScenario({
    cells: [2 * height, height],
    viscosity,
    speed,
    length: side,
    acceleration: [(viscosity * speed) / (guess * side ** 2), 0],
    initial: { kind: 'rest' },
    method: METHOD,
    rods: {
      arrangement,
      side,
      porosity: 1 - (side / height) ** 2,
      ...(wall && { scalars: { solute: condition } }),
    },
    ...(wall && {
      scalars: [
        { id: 'solute', kind: 'solute', diffusivity: viscosity, developed: true, initial: { value: 1 } },
      ],
    }),
  });
  return { scenario, steps };
}

const numbered = (found: Bank[]): Findings['values'] =>
  Object.fromEntries(
    found.flatMap((bank, run) =>
      (['reynolds', 'sherwood', 'openness'] as const).map((key) => [`${key}-${run + 1}`, bank[key]]),
    ),
  );

function reynoldsCheck({ reynolds }: UnitCell, run: number, name: string): Check {
  return {
    key: `reynolds-${run + 1}`,
    quantity: `Reynolds number reached, ${name}`,
    ...withinShare(reynolds, 0.05),
    source: { kind: 'exact', citation: 'The set-up' },
  };
}

const HELD = [
  { side: 28, guess: 0.0034 },
  { side: 12, guess: 0.184 },
].map((rod): UnitCell => ({
  arrangement: 'staggered',
  height: 40,
  viscosity: 0.03,
  reynolds: 20,
  steps: 20_000,
  ...rod,
}));

const CREEPING = { height: 32, side: 12, viscosity: 0.1, reynolds: 0.5, steps: 12_000 };
const INERTIAL = { height: 32, side: 12, viscosity: 0.02, reynolds: 19.5, steps: 32_000 };
const ARRANGED = [
  { ...CREEPING, arrangement: 'inline', guess: 0.2, sherwood: 2.53 },
  { ...CREEPING, arrangement: 'staggered', guess: 0.174, sherwood: 2.79 },
  { ...INERTIAL, arrangement: 'inline', guess: 0.184, sherwood: 3.07 },
  { ...INERTIAL, arrangement: 'staggered', guess: 0.087, sherwood: 5.03 },
] as const;

const RANDOM_SIDE = 8;
const RANDOM_SPEED = 0.05;

/** An open sample, into which fluid comes with none of the solute that the rods release. */
function randomSample(reynolds: number): Run {
  const viscosity = 0.02;
  const base: ScenarioInput = latticeScenario({
    cells: [240, 120],
    viscosity,
    speed: RANDOM_SPEED,
    length: RANDOM_SIDE,
    faces: { xMin: { kind: 'inlet', speed: RANDOM_SPEED }, xMax: { kind: 'outlet', rule: 'pressure' } },
    method: { ...METHOD, start: 'consistent' },
    scalars: [{ id: 'solute', kind: 'solute', diffusivity: viscosity, neutral: 1 }],
    rods: {
      arrangement: 'random',
      side: RANDOM_SIDE,
      porosity: 0.92,
      scalars: { solute: { kind: 'reactive', rate: (DAMKOEHLER * viscosity) / RANDOM_SIDE, equilibrium: 1 } },
    },
  });
  const scenario = atReynolds(parseScenario(base), reynolds);
  return { scenario, steps: 16_000, then: { scenario, steps: 4000 } };
}

export const POROUS_MEDIA: readonly ValidationCase[] = [
  {
    id: 'rod-bank',
    group: 'scalar',
    title: 'Staggered rods held at a fixed value, fully developed, at Re 20',
    quick: false,
    runs: HELD.map((cell) => unitCell(cell, 'value')),
    measurement: banks(1, numbered),
    checks: HELD.flatMap((cell, run) => {
      const porosity = 1 - (cell.side / cell.height) ** 2;
      const source = {
        kind: 'published',
        citation: `Pallares and Grau’s correlation: ${XU}, Eq. 14`,
      } as const;
      const name = `porosity ${porosity.toFixed(2)}`;
      return [
        reynoldsCheck(cell, run, name),
        {
          key: `sherwood-${run + 1}`,
          quantity: `Nusselt number, ${name}`,
          ...withinShare(rodBankTransfer(porosity, cell.reynolds, 1), 0.12),
          source,
        },
      ];
    }),
  },
  {
    id: 'inline-and-staggered',
    group: 'scalar',
    title: 'Reactive rods at Da 10, inline and staggered, fully developed',
    quick: false,
    runs: ARRANGED.map((cell) => unitCell(cell, 'reactive')),
    measurement: banks(1, numbered),
    checks: ARRANGED.flatMap((cell, run) => {
      const [name, source] = [`${cell.arrangement}, Re ${cell.reynolds}`, regression('Xu et al. (2018)')];
      return [
        { key: `openness-${run + 1}`, quantity: `K/L², ${name}`, ...withinShare(cell.guess, 0.05), source },
        {
          key: `sherwood-${run + 1}`,
          quantity: `Sherwood number, ${name}`,
          ...withinShare(cell.sherwood, 0.05),
          source,
        },
      ];
    }),
  },
  {
    id: 'permeability-and-viscosity',
    group: 'scalar',
    title: 'The permeability of staggered rods in creeping flow, at τ 0.6 and 1.5',
    quick: true,
    runs: [0.6, 1.5].map((tau) =>
      unitCell({
        ...ARRANGED[1],
        viscosity: (tau - 0.5) / 3,
        reynolds: 0.1,
        steps: Math.round(1000 / (tau - 0.5)),
      }),
    ),
    measurement: banks(1, ([first, second]) => ({
      change: Math.abs(second!.openness / first!.openness - 1),
    })),
    checks: [
      {
        key: 'change',
        quantity: 'Change of the permeability, relative',
        ...atMost(0.005),
        source: { kind: 'exact', citation: 'Darcy’s law' },
      },
    ],
  },
  {
    id: 'random-rods',
    group: 'scalar',
    title: 'Random reactive rods on 240 × 120 cells, at Da 10 and Sc 1',
    quick: false,
    runs: transferSweepValues({ over: 'sherwood', from: 10, to: 40, points: 3 }).map(randomSample),
    measurement: banks(8, (found) => ({ ...numbered(found), ...fitTransfer(found) })),
    checks: [
      {
        key: 'exponent',
        quantity: 'Slope of log(Sh − a) against log Re, from 10 to 40',
        expected: 0.5,
        tolerance: 0.2,
        source: { kind: 'published', citation: `${XU}, Fig. 11` },
      },
    ],
  },
];
