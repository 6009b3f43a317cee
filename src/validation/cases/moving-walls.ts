// The wall rules of particles on plane walls, and walls whose speed changes. Schuster (2021), chapter 3.
import { range } from '../../lbm/lattice.ts';
import { PARTICLE_WALLS } from '../../scenario/particles.ts';
import { readFlow } from '../../simulation/field-values.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { atMost, type Check, type Curve, type Run, type Source, type ValidationCase } from '../case.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';
import type { Shape } from '../../geometry/shape.ts';

const WIDTH = 4;

/** Of the velocity along x, from the floor up. */
async function profileOf(simulation: Simulation): Promise<number[]> {
  const [along] = (await simulation.use(readFlow)).velocity;
  return range(along!.length / WIDTH).map((row) => along![row * WIDTH]!);
}

const [NODES, VISCOSITY, DRIVE, LID] = [16, 0.1, 1e-5, 0.01];
const FRACTIONS = [0.2, 0.8];
const FLOWS = ['poiseuille', 'couette'] as const;
const CHANNELS = FLOWS.flatMap((flow) =>
  PARTICLE_WALLS.flatMap((walls) => FRACTIONS.map((fraction) => ({ flow, walls, fraction }))),
);
type Channel = (typeof CHANNELS)[number];

/** The lowest row is solid. Couette's lid is a face; otherwise the highest row is solid too. */
function wallsOf({ flow, fraction }: Channel): [floor: number, roof: number] {
  return [1.5 - fraction, flow === 'couette' ? NODES + 1 : NODES + 0.5 + fraction];
}

function channelRun(channel: Channel): Run {
  const [[floor, roof], isSheared] = [wallsOf(channel), channel.flow === 'couette'];
  const slab = (id: string, middle: number): { id: string; shape: Shape } => ({
    id,
    shape: { kind: 'box', center: [WIDTH / 2, middle], size: [4 * WIDTH, 4], angle: 0 },
  });
  return {
    steps: 6000,
    scenario: latticeScenario({
      cells: [WIDTH, NODES + (isSheared ? 1 : 2)],
      viscosity: VISCOSITY,
      speed: LID,
      acceleration: isSheared ? undefined : [DRIVE, 0],
      faces: { yMin: WALL, yMax: { ...WALL, velocity: [isSheared ? LID : 0, 0] } },
      bodies: [slab('floor', floor - 2), ...(isSheared ? [] : [slab('roof', roof + 2)])],
      method: { collision: 'trt', equilibrium: 'incompressible', walls: channel.walls },
    }),
  };
}

function channelError(channel: Channel, profile: readonly number[]): number {
  const [floor, roof] = wallsOf(channel);
  const exact = range(NODES).map((node) => {
    const height = node + 1.5 - floor;
    return channel.flow === 'couette'
      ? (LID * height) / (roof - floor)
      : (DRIVE * height * (roof - floor - height)) / (2 * VISCOSITY);
  });
  return Math.hypot(...exact.map((value, node) => profile[node + 1]! - value)) / Math.hypot(...exact);
}

const STEADY: Source = { kind: 'exact', citation: 'the parabola of Poiseuille and the line of Couette' };

const channelCheck = (
  flow: Channel['flow'],
  walls: Channel['walls'],
  target: ReturnType<typeof atMost>,
): Check => ({
  key: `${flow}-${walls}`,
  quantity: `${flow === 'couette' ? 'Couette' : 'Poiseuille'} flow, ${walls}: the larger L2 error`,
  ...target,
  source: STEADY,
});

const offGridWalls: ValidationCase = {
  id: 'off-grid-walls',
  group: 'particles',
  title: 'The wall rules of particles, with walls 0.2 and 0.8 of a link from the fluid',
  quick: false,
  runs: CHANNELS.map(channelRun),
  measurement: {
    observe: profileOf,
    conclude(profiles: number[][]) {
      const errors = CHANNELS.map((channel, run) => channelError(channel, profiles[run]!));
      const curves = range(CHANNELS.length / 2).map((pair): Curve => {
        const { flow, walls } = CHANNELS[2 * pair]!;
        return {
          label: `${flow}-${walls}`,
          style: 'both',
          x: FRACTIONS,
          y: errors.slice(2 * pair, 2 * pair + 2),
        };
      });
      return {
        values: Object.fromEntries(curves.map(({ label, y }) => [label, Math.max(...y)])),
        plot: { xLabel: 'Distance to the wall, in links', yLabel: 'L2 error', logarithmic: true, curves },
      };
    },
  },
  checks: [
    channelCheck('poiseuille', 'half-way', { expected: 0.1, tolerance: 0.02 }),
    channelCheck('poiseuille', 'central-linear', atMost(0.01)),
    channelCheck('poiseuille', 'multi-reflection', atMost(1e-4)),
    channelCheck('couette', 'half-way', { expected: 0.02, tolerance: 0.005 }),
    channelCheck('couette', 'central-linear', atMost(1e-4)),
    channelCheck('couette', 'multi-reflection', atMost(1e-4)),
  ],
};

const PLATE = { speed: 0.1, cells: 120, viscosity: (1 / 0.4 - 0.5) / 3, frequency: 0.02 } as const;

/** Abramowitz and Stegun (1964), Eq. 7.1.26, to 1.5e-7, for x ≥ 0. */
function complementaryError(x: number): number {
  const t = 1 / (1 + 0.3275911 * x);
  const series = [0.254829592, -0.284496736, 1.421413741, -1.453152027, 1.061405429];
  return series.reduceRight((sum, coefficient) => (sum + coefficient) * t, 0) * Math.exp(-x * x);
}

interface Look {
  readonly time: number;
  readonly profile: readonly number[];
}

function plateCase(
  { id, title, limit, citation }: { id: string; title: string; limit: number; citation: string },
  run: { steps: number; looks: number; from: number; period?: number },
  exact: (height: number, time: number) => number,
): ValidationCase {
  const { speed, cells, viscosity } = PLATE;
  const scenario = latticeScenario({
    cells: [WIDTH, cells],
    viscosity,
    speed,
    faces: { yMin: { ...WALL, velocity: [speed, 0] }, yMax: WALL },
    initial: { kind: 'rest' },
    method: { collision: 'trt', period: run.period },
  });
  const heights = range(cells).map((row) => row + 0.5);
  return {
    id,
    group: 'particles',
    title,
    quick: true,
    runs: [{ scenario, steps: run.steps }],
    measurement: {
      repeat: {
        times: run.looks,
        combine: (looks: Look[][]) => looks.flat().filter(({ time }) => time >= run.from),
      },
      observe: async (simulation): Promise<Look[]> => [
        { time: simulation.clock.time, profile: (await profileOf(simulation)).map((value) => value / speed) },
      ],
      conclude([looks = []]: Look[][]) {
        const errors = looks.flatMap(({ time, profile }) =>
          heights.map((y, row) => Math.abs(profile[row]! - exact(y, time))),
        );
        const curves = [looks[0]!, looks[looks.length >> 1]!].flatMap(
          ({ time, profile }, colour): Curve[] => [
            { label: `Step ${Math.round(time)}`, style: 'points', colour, x: heights, y: profile },
            { label: 'Exact', style: 'line', colour, x: heights, y: heights.map((y) => exact(y, time)) },
          ],
        );
        return {
          values: { error: Math.max(...errors) },
          plot: { xLabel: 'Cells from the plate', yLabel: 'u / u₀', curves },
        };
      },
    },
    checks: [
      {
        key: 'error',
        quantity: 'Largest error of u / u₀',
        ...atMost(limit),
        source: { kind: 'exact', citation },
      },
    ],
  };
}

const PERIOD = (2 * Math.PI) / PLATE.frequency;
const DEPTH = Math.sqrt((2 * PLATE.viscosity) / PLATE.frequency);

export const MOVING_WALLS = [
  offGridWalls,
  plateCase(
    {
      id: 'started-plate',
      title: 'A plate that starts suddenly, from step 100 to 1000',
      limit: 0.02,
      citation: 'Stokes’s first problem',
    },
    { steps: 1000, looks: 10, from: 99 },
    (height, time) => complementaryError(height / (2 * Math.sqrt(PLATE.viscosity * time))),
  ),
  plateCase(
    {
      id: 'oscillating-plate',
      title: 'A plate that swings to and fro, in its eleventh period',
      limit: 0.05,
      citation: 'Stokes’s second problem',
    },
    { steps: Math.round(11 * PERIOD), looks: 88, from: 10 * PERIOD, period: PERIOD },
    (height, time) => Math.exp(-height / DEPTH) * Math.cos(PLATE.frequency * time - height / DEPTH),
  ),
];
