// A heavy fluid over a light one, at an Atwood number of ½, with the Allen-Cahn model.
import { crossingsOf, waveAmplitude } from '../../scenario/families/interface-shape.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { readField } from '../../simulation/field-values.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { withinInterval, type Source, type ValidationCase } from '../case.ts';
import { curvesOf, overTime } from '../measurements/over-time.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const [WIDTH, ATWOOD] = [64, 0.5];

function layers(height: number, speed: number, surfaceTension: number, amplitude: number): ScenarioInput {
  return latticeScenario({
    cells: [WIDTH, height],
    viscosity: (speed * WIDTH) / 256,
    speed,
    length: WIDTH,
    acceleration: [0, -(speed ** 2) / WIDTH],
    faces: { yMin: WALL, yMax: WALL },
    family: {
      kind: 'allen-cahn',
      densityRatio: 3,
      viscosityRatio: 3,
      surfaceTension,
      referenceDensity: 2 / 3,
      layer: { height: height / 2, amplitude },
    },
  });
}

function phaseOf(simulation: Simulation): Promise<Float64Array> {
  return simulation.use((solver) => readField(solver, 'phase'));
}

const GROWTH_SPEED = 0.02;
const INVISCID_RATE = (GROWTH_SPEED / WIDTH) * Math.sqrt(2 * Math.PI * ATWOOD);

const growth: ValidationCase = {
  id: 'rayleigh-taylor-growth',
  group: 'two-phase',
  title: 'The growth of a small Rayleigh-Taylor wave',
  quick: false,
  runs: [{ scenario: layers(128, GROWTH_SPEED, 0, 0.2), steps: 6000 }],
  measurement: overTime(
    6,
    async (_, simulation) => [waveAmplitude(await phaseOf(simulation), WIDTH)],
    (runs) => {
      const [before = NaN, after = NaN] = runs[0]!.slice(-2).map(({ values }) => values[0]);
      return {
        values: { rate: Math.log(after / before) / 1000 / INVISCID_RATE },
        plot: {
          xLabel: 'Steps',
          yLabel: 'Amplitude, cells',
          curves: curvesOf(['Measured'], runs, ({ values }) => values[0]!),
        },
      };
    },
  ),
  checks: [
    {
      key: 'rate',
      quantity: 'Rate over steps 5000 to 6000, as a share of √(Agk)',
      ...withinInterval(0.72, 0.92),
      source: {
        kind: 'exact',
        citation: 'the inviscid rate, which viscosity and the width of the interface both lower',
      },
    },
  ],
};

const MUSHROOM_SPEED = 0.04;
const TIME_UNIT = WIDTH / MUSHROOM_SPEED / Math.sqrt(ATWOOD);
/** Above mid-height, in widths, at every half time unit. */
const HEIGHTS = {
  bubble: [0.15, 0.273, 0.41, 0.542, 0.667],
  spike: [-0.156, -0.321, -0.557, -0.815, -1.051],
} as const;
const PROTOTYPE: Source = {
  kind: 'regression',
  citation: 'an independent implementation of Holzer et al. (2021)',
};

const mushroom: ValidationCase = {
  id: 'rayleigh-taylor-mushroom',
  group: 'two-phase',
  title: 'The bubble and the spike of a Rayleigh-Taylor mushroom',
  quick: false,
  runs: [{ scenario: layers(256, MUSHROOM_SPEED, 1e-5, 0.1 * WIDTH), steps: Math.round(2.5 * TIME_UNIT) }],
  measurement: overTime(
    5,
    async (_, simulation) => {
      const phase = await phaseOf(simulation);
      return [crossingsOf(phase, WIDTH, 0).highest, crossingsOf(phase, WIDTH, WIDTH / 2).lowest].map(
        (height) => height / WIDTH - 2,
      );
    },
    (runs) => {
      const looks = runs[0]!;
      const tips = Object.entries(HEIGHTS).map(([name, expected], tip) => ({
        name,
        expected,
        measured: looks.map(({ values }) => values[tip] ?? NaN),
      }));
      const x = looks.map(({ time }) => time / TIME_UNIT);
      return {
        values: {
          ...Object.fromEntries(
            tips.map(({ name, expected, measured }) => [
              name,
              Math.max(...measured.map((height, look) => Math.abs(height - expected[look]!))),
            ]),
          ),
          lead: -tips[1]!.measured.at(-1)! - tips[0]!.measured.at(-1)!,
        },
        plot: {
          xLabel: 'Time, √(L/Ag)',
          yLabel: 'Height, widths',
          curves: tips.flatMap(({ name, expected, measured }, colour) => [
            { label: `The ${name}`, style: 'line' as const, colour, x, y: measured },
            { label: `Reference ${name}`, style: 'points' as const, colour, x, y: expected },
          ]),
        },
      };
    },
  ),
  checks: [
    ...Object.keys(HEIGHTS).map((key) => ({
      key,
      quantity: `Largest error in the ${key}’s height at five times, in widths`,
      expected: 0,
      tolerance: 0.04,
      source: PROTOTYPE,
    })),
    {
      key: 'lead',
      quantity: 'How much further the spike has gone than the bubble',
      expected: 0.384,
      tolerance: 0.08,
      source: PROTOTYPE,
    },
  ],
};

export const RAYLEIGH_TAYLOR: readonly ValidationCase[] = [growth, mushroom];
