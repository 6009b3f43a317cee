// Bubbles that rise under the Allen-Cahn model: the benchmark of Hysing et al. (2009), and the drag of one in 3D.
import { meanOf } from '../../kernel/numbers.ts';
import { forEachCell } from '../../lbm/grid.ts';
import { terminalSpeed } from '../../scenario/families/bubble-laws.ts';
import type { Method } from '../../scenario/schema.ts';
import { readFamily } from '../../simulation/families/readings.ts';
import { readField } from '../../simulation/field-values.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import {
  atLeast,
  atMost,
  withinInterval,
  withinShare,
  type Check,
  type Curve,
  type Measurement,
  type Run,
  type Source,
  type ValidationCase,
} from '../case.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const HYSING: Source = {
  kind: 'published',
  citation: 'Hysing et al. (2009), Int. J. Numer. Meth. Fluids 60, 1259',
};
const CONSERVATION: Source = { kind: 'exact', citation: 'the conservation of each fluid' };

/** The benchmark's own units. The lighter the gas, the softer it is, and the slower the lattice must run. */
const CASES = {
  1: {
    latticeSpeed: 0.02,
    fluids: { densityRatio: 10, viscosityRatio: 10, surfaceTension: 24.5, referenceDensity: 1 },
  },
  2: {
    latticeSpeed: 0.01,
    fluids: { densityRatio: 1000, viscosityRatio: 100, surfaceTension: 1.96, referenceDensity: 0 },
  },
} as const;

/**
 * A moving interface is dragged out of its profile by a share that goes with U/M, and then resists. That does not fall
 * with the spacing, so a finer grid takes half the lattice speed, with the width and the greatest mobility of Holzer et al.
 */
const FINE = { from: 128, latticeSpeed: 0.01, interface: { interfaceWidth: 5, mobility: 0.08 } } as const;
const [DIAMETER, SPEED, DURATION] = [0.5, 0.7, 3];

/** Of case 1, from the finest run of TP2D, at every 0.2. */
const PUBLISHED_RISE = [
  0, 0.0941, 0.1681, 0.2174, 0.2389, 0.2409, 0.2338, 0.2237, 0.2136, 0.2047, 0.198, 0.1937, 0.1918, 0.1917,
  0.1927, 0.1938,
];

export function hysingRun(which: keyof typeof CASES, across: number, method?: Partial<Method>): Run {
  const isFine = across >= FINE.from;
  const [{ fluids }, { latticeSpeed }] = [CASES[which], isFine ? FINE : CASES[which]];
  return {
    steps: Math.round((DURATION * SPEED * across) / latticeSpeed),
    scenario: {
      version: 1,
      domain: { size: [1, 2], cells: [across, 2 * across] },
      fluid: { density: 1000, viscosity: 0.01, acceleration: [0, -0.98] },
      reference: { length: DIAMETER, speed: SPEED },
      faces: { xMin: { kind: 'slip' }, xMax: { kind: 'slip' }, yMin: WALL, yMax: WALL },
      family: {
        kind: 'allen-cahn',
        ...fluids,
        ...(isFine && FINE.interface),
        regions: [{ shape: { kind: 'circle', center: [0.5, 0.5], radius: DIAMETER / 2 } }],
      },
      method: { ...method, latticeSpeed },
    },
  };
}

export function riseOf({ history: { familySamples } }: Simulation, label: string): Curve {
  return {
    label,
    style: 'line',
    x: familySamples.map(({ time }) => time),
    y: familySamples.map(({ readings }) => readings.riseSpeed!),
  };
}

/** Case 2 has a second peak, after this time. */
const FIRST_PEAK_ENDS = 1.5;

function hysingCase(
  id: string,
  title: string,
  which: keyof typeof CASES,
  across: number,
  checks: readonly Check[],
): ValidationCase {
  const measurement: Measurement<{ values: Record<string, number>; rise: Curve }> = {
    async observe(simulation) {
      const [rise, phase] = [
        riseOf(simulation, 'Measured'),
        await simulation.use((solver) => readField(solver, 'phase')),
      ];
      const area = phase.filter((share) => share > 0.5).length / across ** 2;
      const values = {
        peak: Math.max(...rise.y.filter((_, index) => rise.x[index]! < FIRST_PEAK_ENDS)),
        centroid: (await readFamily(simulation)).centroid!,
        circularity: Math.min(
          ...simulation.history.familySamples.map(({ readings }) => readings.circularity!),
        ),
        area: Math.abs(area / ((Math.PI * DIAMETER ** 2) / 4) - 1),
      };
      return { values, rise };
    },
    conclude: ([run]) => {
      const published: Curve = {
        label: 'Hysing et al.',
        style: 'points',
        x: PUBLISHED_RISE.map((_, index) => index / 5),
        y: PUBLISHED_RISE,
      };
      return {
        values: run!.values,
        plot: {
          xLabel: 'Time',
          yLabel: 'Rise speed',
          curves: [run!.rise, ...(which === 1 ? [published] : [])],
        },
      };
    },
  };
  const area: Check = {
    key: 'area',
    quantity: 'Relative change of the bubble’s area',
    ...atMost(0.02),
    source: CONSERVATION,
  };
  return {
    id,
    group: 'two-phase',
    title,
    quick: false,
    runs: [hysingRun(which, across)],
    measurement,
    checks: [...checks, area],
  };
}

const PEAK = { key: 'peak', quantity: 'Greatest rise speed', source: HYSING } as const;
const CENTROID = { key: 'centroid', quantity: 'Height of the centroid at time 3', source: HYSING } as const;

const SPACE = { diameter: 16, speed: 0.02, reynolds: 20, eotvos: 30, steps: 4000, averaged: 1000 } as const;

const dragOfBubble: Measurement<{ values: Record<string, number>; rise: Curve }> = {
  async observe(simulation) {
    const [{ grid }, samples] = [simulation.plan.map, simulation.history.familySamples];
    const phase = await simulation.use((solver) => readField(solver, 'phase'));
    const occupied = grid.size.map(() => new Set<number>());
    forEachCell(grid, (position, cell) => {
      if (phase[cell]! > 0.5) position.forEach((place, axis) => occupied[axis]!.add(place));
    });
    const { x, y } = riseOf(simulation, '');
    const speeds = y.map((speed) => speed / SPACE.speed);
    const [first, last] = [samples[0]!.readings, samples.at(-1)!.readings];
    return {
      values: {
        speed: meanOf(speeds.filter((_, index) => x[index]! > SPACE.steps - SPACE.averaged)),
        flatness: occupied[0]!.size - occupied[1]!.size,
        drift: Math.abs(last.backgroundVolume! / first.backgroundVolume! - 1),
      },
      rise: { label: 'Measured', style: 'line', x, y: speeds },
    };
  },
  conclude([run]) {
    const law = terminalSpeed(SPACE.reynolds, 1000);
    const curves: Curve[] = [
      run!.rise,
      { label: 'Bhaga and Weber', style: 'line', x: [0, SPACE.steps], y: [law, law] },
    ];
    return { values: run!.values, plot: { xLabel: 'Steps', yLabel: 'Rise speed over √(gD)', curves } };
  },
};

const BHAGA_WEBER: Source = {
  kind: 'published',
  citation:
    'the law of Bhaga and Weber (1981), as in Holzer et al. (2021), gives 0.548 in open liquid; a narrow box and a thick interface lower it',
};

const bubbleInSpace: ValidationCase = {
  id: 'bubble-drag-3d',
  group: 'two-phase',
  title: 'An air bubble in 3D, at Eo 30 and Re 20',
  quick: false,
  runs: [
    {
      steps: SPACE.steps,
      scenario: latticeScenario({
        cells: [48, 144, 48],
        viscosity: (SPACE.speed * SPACE.diameter) / SPACE.reynolds,
        speed: SPACE.speed,
        length: SPACE.diameter,
        acceleration: [0, -(SPACE.speed ** 2) / SPACE.diameter, 0],
        faces: { yMin: WALL, yMax: WALL },
        family: {
          kind: 'allen-cahn',
          densityRatio: 1000,
          viscosityRatio: 100,
          surfaceTension: (SPACE.speed ** 2 * SPACE.diameter) / SPACE.eotvos,
          referenceDensity: 0,
          // That of the paper's single bubble. With 0.02 the interface resists more, and the speed is 0.373.
          mobility: 0.04,
          regions: [{ shape: { kind: 'sphere', center: [24, 36, 24], radius: SPACE.diameter / 2 } }],
        },
      }),
    },
  ],
  measurement: dragOfBubble,
  checks: [
    {
      key: 'speed',
      quantity: 'Terminal speed over √(gD)',
      ...withinInterval(0.38, 0.58),
      source: BHAGA_WEBER,
    },
    {
      key: 'flatness',
      quantity: 'Width less height, in cells',
      ...atLeast(1),
      source: { kind: 'published', citation: 'Holzer et al. (2021), section 6.1' },
    },
    { key: 'drift', quantity: 'Relative drift of Σφ', ...atMost(1e-4), source: CONSERVATION },
  ],
};

export const RISING_BUBBLES: readonly ValidationCase[] = [
  hysingCase('rising-bubble-coarse', 'Hysing’s case 1, at a density ratio of 10, on 64 × 128', 1, 64, [
    { ...PEAK, ...withinShare(0.2417, 0.05) },
    { ...CENTROID, ...withinInterval(1.02, 1.1) },
  ]),
  hysingCase('rising-bubble', 'The same on 128 × 256', 1, 128, [
    { ...PEAK, ...withinShare(0.2417, 0.03) },
    { ...CENTROID, ...withinShare(1.081, 0.02) },
    { key: 'circularity', quantity: 'Least circularity', ...withinShare(0.9013, 0.02), source: HYSING },
  ]),
  hysingCase('rising-air-bubble', 'Hysing’s case 2, at a density ratio of 1000, on 64 × 128', 2, 64, [
    { ...PEAK, quantity: 'First peak of the rise speed', ...withinShare(0.25, 0.05) },
    { ...CENTROID, ...withinInterval(1, 1.16) },
  ]),
  bubbleInSpace,
];
