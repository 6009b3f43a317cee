// The Allen-Cahn model of Holzer et al. (2021) at rest, in shear and among obstacles.
import { toWorld } from '../../geometry/grid-map.ts';
import { forEachCell } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import type { Method, ScenarioInput } from '../../scenario/schema.ts';
import { coveredShare } from '../../simulation/families/patches.ts';
import { readFamily } from '../../simulation/families/readings.ts';
import { readField, readFlow } from '../../simulation/field-values.ts';
import { readPopulations } from '../../simulation/planes.ts';
import {
  atMost,
  withinShare,
  type Check,
  type Curve,
  type Measurement,
  type Run,
  type Source,
  type ValidationCase,
} from '../case.ts';
import { overTime } from '../measurements/over-time.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';
import { hysingRun, riseOf } from './rising-bubbles.ts';
import type { FamilySample } from '../../scenario/families/readings.ts';

const LAPLACE: Source = { kind: 'exact', citation: 'Laplace’s law' };
const CONSERVATION: Source = { kind: 'exact', citation: 'the conservation of each fluid' };
const [TENSION, WIDTH] = [1e-4, 5];
const AIR_IN_WATER = {
  kind: 'allen-cahn',
  densityRatio: 1000,
  surfaceTension: TENSION,
  interfaceWidth: WIDTH,
} as const;

/** Both fluids have 3ν = 0.53. */
function staticBubble(cells: number[], radius: number, steps: number, method?: Partial<Method>): Run {
  const center = cells.map((n) => n / 2);
  const shape = { kind: cells.length === 2 ? ('circle' as const) : ('sphere' as const), center, radius };
  const family = { ...AIR_IN_WATER, viscosityRatio: 1000, regions: [{ shape }] };
  return {
    scenario: latticeScenario({
      cells,
      viscosity: 0.53 / 3,
      speed: 0.01,
      length: 2 * radius,
      family,
      method,
    }),
    steps,
  };
}

interface AtRest {
  readonly values: Readonly<Record<'jump' | 'speed' | 'drift' | 'profile', number>>;
  readonly section: Curve;
}

const observeAtRest: Measurement<AtRest>['observe'] = async (simulation) => {
  const { map, scenario } = simulation.plan;
  const [radius, center] = [scenario.reference.length / 2, map.extent.map((length) => length / 2)];
  const [{ velocity }, phase] = await simulation.use((solver) =>
    Promise.all([readFlow(solver), readField(solver, 'phase')]),
  );
  const [inside, outside] = await simulation.sample([center, center.map(() => 0.5)]);
  let [speed, profile, before, after] = [0, 0, 0, 0];
  const section = { label: 'Measured', style: 'points' as const, x: [] as number[], y: [] as number[] };
  forEachCell(map.grid, (position, cell) => {
    const distance =
      Math.hypot(...toWorld(map, position).map((place, axis) => place - center[axis]!)) - radius;
    const exact = coveredShare(distance, WIDTH);
    speed = Math.max(speed, Math.hypot(...velocity.map((u) => u[cell]!)));
    profile = Math.max(profile, Math.abs(phase[cell]! - exact));
    [before, after] = [before + 1 - exact, after + 1 - phase[cell]!];
    if (position.some((place, axis) => (axis === 0 ? place < center[0]! : place !== center[axis]))) return;
    section.x.push(distance);
    section.y.push(phase[cell]!);
  });
  const jump = ((inside!.pressure! - outside!.pressure!) * radius) / TENSION;
  return { values: { jump, speed, profile, drift: Math.abs(after / before - 1) }, section };
};

function staticCase(id: string, title: string, run: Run, curvatures: number): ValidationCase {
  const measurement: Measurement<AtRest> = {
    observe: observeAtRest,
    conclude: ([bubble]) => {
      const { values, section } = bubble!;
      const exact: Curve = {
        ...section,
        label: 'tanh',
        style: 'line',
        y: section.x.map((distance) => coveredShare(distance, WIDTH)),
      };
      return {
        values,
        plot: { xLabel: 'Cells outside the bubble', yLabel: 'Share of gas', curves: [section, exact] },
      };
    },
  };
  const atRest: Source = { kind: 'exact', citation: 'a bubble at rest, with the profile ½ − ½ tanh(2d/ξ)' };
  const checks: Check[] = [
    { key: 'jump', quantity: 'Δp R/σ', ...withinShare(curvatures, 0.06), source: LAPLACE },
    { key: 'speed', quantity: 'Largest spurious speed', ...atMost(1e-5), source: atRest },
    { key: 'drift', quantity: 'Relative drift of Σφ', ...atMost(1e-4), source: CONSERVATION },
    { key: 'profile', quantity: 'Largest departure from the profile', ...atMost(0.015), source: atRest },
  ];
  // The bound on the profile is that of a circle.
  return {
    id,
    group: 'two-phase',
    title,
    quick: false,
    runs: [run],
    measurement,
    checks: curvatures === 1 ? checks : checks.slice(0, 3),
  };
}

const CHANNEL = { height: 64, heavy: 0.05, light: 0.5, drive: 1e-6 } as const;

/** Integrates (ρν u′)′ = −ρ g over the profile of the interface, with u = 0 on both walls. */
function layeredProfile(): number[] {
  const parts = 200;
  let [weight, driven, sheared] = [0, 0, 0];
  const integrals = range(CHANNEL.height * parts).map((part) => {
    const phi = coveredShare((part + 0.5) / parts - CHANNEL.height / 2, WIDTH);
    const density = 1e-3 + phi * (1 - 1e-3);
    const fluidity = 1 / (density * (CHANNEL.light + phi * (CHANNEL.heavy - CHANNEL.light)) * parts);
    driven -= (weight + (CHANNEL.drive * density) / parts / 2) * fluidity;
    weight += (CHANNEL.drive * density) / parts;
    sheared += fluidity;
    return [driven, sheared] as const;
  });
  return range(CHANNEL.height).map((row) => {
    const [ofDrive, ofShear] = integrals[(row + 0.5) * parts - 1]!;
    return ofDrive - (driven / sheared) * ofShear;
  });
}

const QUADRATURE: Source = {
  kind: 'exact',
  citation: 'quadrature of the momentum equation over the profile of the interface',
};

const layeredChannel: ValidationCase = {
  id: 'layered-channel',
  group: 'two-phase',
  title: 'Air over water in a driven channel, at a density ratio of 1000',
  quick: false,
  runs: [
    {
      scenario: latticeScenario({
        cells: [1, CHANNEL.height],
        viscosity: CHANNEL.heavy,
        speed: 0.01,
        acceleration: [CHANNEL.drive, 0],
        faces: { yMin: WALL, yMax: WALL },
        family: {
          ...AIR_IN_WATER,
          viscosityRatio: (1000 * CHANNEL.heavy) / CHANNEL.light,
          referenceDensity: 0,
          background: 'second',
          layer: { height: CHANNEL.height / 2 },
        },
      }),
      steps: 200_000,
    },
  ],
  measurement: overTime(
    1,
    ({ velocity }) => [...velocity[0]!],
    ([looks]) => {
      const [{ values: u }, exact] = [looks![0]!, layeredProfile()];
      const x = exact.map((_, row) => row + 0.5);
      return {
        values: {
          peak: Math.max(...u),
          error: Math.hypot(...exact.map((value, row) => u[row]! - value)) / Math.hypot(...exact),
        },
        plot: {
          xLabel: 'Height, cells',
          yLabel: 'Speed',
          curves: [
            { label: 'Measured', style: 'points', x, y: u },
            { label: 'Quadrature', style: 'line', x, y: exact },
          ],
        },
      };
    },
  ),
  checks: [
    { key: 'peak', quantity: 'Greatest speed', ...withinShare(0.01004, 0.02), source: QUADRATURE },
    { key: 'error', quantity: 'Relative L2 error', ...atMost(0.02), source: QUADRATURE },
  ],
};

interface Stepped {
  readonly figure: number;
  readonly dispatches: number;
  readonly state: readonly number[];
  readonly rise: Curve;
}

const ALGORITHMS: Source = { kind: 'published', citation: 'Holzer et al. (2021), Algorithms 1 and 2' };
const BOTH_STEPS = [{ streaming: 'pull' }, { streaming: 'two-step' }] as const;

const fusion: Measurement<Stepped> = {
  async observe(simulation) {
    const isAtRest = !simulation.scenario.fluid.acceleration;
    return {
      figure: isAtRest
        ? (await observeAtRest(simulation, undefined)).values.jump
        : (await readFamily(simulation)).centroid!,
      dispatches: await simulation.use(({ passes }) => passes[0].plain.length),
      state: (await simulation.use(({ store }) => readPopulations(store))).flatMap((plane) => [...plane]),
      rise: riseOf(simulation, simulation.scenario.method.streaming === 'pull' ? 'Fused' : 'Plain'),
    };
  },
  conclude: ([fused, plain, again, fusedRise, plainRise]) => ({
    values: {
      jump: Math.abs(plain!.figure / fused!.figure - 1),
      centroid: Math.abs(plainRise!.figure / fusedRise!.figure - 1),
      fused: fused!.dispatches,
      plain: plain!.dispatches,
      repeat: fused!.state.filter((value, index) => value !== again!.state[index]).length,
    },
    plot: {
      xLabel: 'Time',
      yLabel: 'Rise speed',
      curves: [fusedRise!.rise, { ...plainRise!.rise, style: 'points' }],
    },
  }),
};

const fusedAndPlain: ValidationCase = {
  id: 'fused-and-plain',
  group: 'two-phase',
  title: 'The fused step of the phase field against the plain one',
  quick: false,
  runs: [
    ...[...BOTH_STEPS, BOTH_STEPS[0]].map((method) => staticBubble([64, 64], 16, 6000, method)),
    ...BOTH_STEPS.map((method) => hysingRun(1, 64, method)),
  ],
  measurement: fusion,
  checks: [
    { key: 'jump', quantity: 'Relative difference in Laplace’s jump', ...atMost(0.01), source: ALGORITHMS },
    {
      key: 'centroid',
      quantity: 'Relative difference in a rising bubble’s height',
      ...atMost(0.01),
      source: ALGORITHMS,
    },
    { key: 'fused', quantity: 'Dispatches of the fused step', expected: 2, tolerance: 0, source: ALGORITHMS },
    { key: 'plain', quantity: 'Dispatches of the plain step', expected: 6, tolerance: 0, source: ALGORITHMS },
    {
      key: 'repeat',
      quantity: 'Values that differ between two fused runs',
      ...atMost(0),
      source: { kind: 'exact', citation: 'passes free of races' },
    },
  ],
};

/** A bubble rises into a cylinder, a tilted plate thinner than a cell, and a block on a slip face. */
function amongObstacles(
  family: { densityRatio: number; viscosityRatio: number; referenceDensity: number },
  speed: number,
  method: Partial<Method>,
): ScenarioInput {
  const diameter = 24;
  return latticeScenario({
    cells: [48, 96],
    viscosity: (speed * diameter) / 20,
    speed,
    length: diameter,
    acceleration: [0, -(speed ** 2) / diameter],
    faces: { xMin: { kind: 'slip' }, xMax: WALL, yMin: WALL, yMax: WALL },
    bodies: [
      { id: 'cylinder', shape: { kind: 'circle', center: [27, 42], radius: 5 } },
      { id: 'plate', shape: { kind: 'box', center: [22, 64], size: [24, 0.4], angle: 25 } },
      { id: 'block', shape: { kind: 'box', center: [0, 50], size: [12, 6] } },
    ],
    family: {
      kind: 'allen-cahn',
      ...family,
      surfaceTension: (speed ** 2 * diameter) / 20,
      regions: [{ shape: { kind: 'circle', center: [22, 20], radius: diameter / 2 } }],
    },
    method,
  });
}

const OBSTACLE_RUNS = [
  [
    'ratio 10, fused',
    amongObstacles({ densityRatio: 10, viscosityRatio: 10, referenceDensity: 1 }, 0.02, BOTH_STEPS[0]),
  ],
  [
    'ratio 10, plain',
    amongObstacles({ densityRatio: 10, viscosityRatio: 10, referenceDensity: 1 }, 0.02, BOTH_STEPS[1]),
  ],
  [
    'ratio 1000, fused',
    amongObstacles({ densityRatio: 1000, viscosityRatio: 100, referenceDensity: 0 }, 0.01, BOTH_STEPS[0]),
  ],
] as const;
const VOLUMES = [
  ['volume', 'light'],
  ['backgroundVolume', 'heavy'],
] as const;

const massAmongObstacles: ValidationCase = {
  id: 'phase-field-mass',
  group: 'two-phase',
  title: 'The mass of each fluid over 10,000 steps, as a bubble rises through obstacles',
  quick: false,
  // The first look, after one step, gives the masses to hold.
  runs: OBSTACLE_RUNS.flatMap(([, scenario]) => [1, 10_001].map((steps) => ({ scenario, steps }))),
  measurement: {
    async observe(simulation) {
      return [
        ...simulation.history.familySamples,
        { time: simulation.clock.time, readings: await readFamily(simulation) },
      ];
    },
    conclude(runs) {
      const curves = OBSTACLE_RUNS.flatMap(([label], run) =>
        VOLUMES.map(([id, fluid]): Curve => {
          const [start, samples] = [runs[2 * run]![0]!.readings[id]!, runs[2 * run + 1]!];
          return {
            label: `${fluid}, ${label}`,
            style: 'line',
            x: samples.map(({ time }) => time),
            y: samples.map(({ readings }) => readings[id]! / start - 1),
          };
        }),
      );
      return {
        values: Object.fromEntries(
          curves.map(({ y }, index) => [`drift-${index + 1}`, Math.max(...y.map(Math.abs))]),
        ),
        plot: { xLabel: 'Steps', yLabel: 'Relative change of mass', curves },
      };
    },
  } satisfies Measurement<FamilySample[]> as Measurement,
  checks: OBSTACLE_RUNS.flatMap(([label], run) =>
    VOLUMES.map(([, fluid], index) => ({
      key: `drift-${2 * run + index + 1}`,
      quantity: `Largest drift of the ${fluid} fluid, ${label}`,
      ...atMost(1e-4),
      source: CONSERVATION,
    })),
  ),
};

export const PHASE_FIELD_CASES: readonly ValidationCase[] = [
  staticCase(
    'static-bubble',
    'A bubble at rest, at a density ratio of 1000',
    staticBubble([64, 64], 16, 6000),
    1,
  ),
  staticCase(
    'static-bubble-3d',
    'The same in 3D, on D3Q15 and D3Q27',
    staticBubble([48, 48, 48], 16, 3000, { lattice: 'D3Q27' }),
    2,
  ),
  layeredChannel,
  fusedAndPlain,
  massAmongObstacles,
];
