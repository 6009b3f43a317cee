// Particles that the fluid moves, and that move the fluid.
import { meanOf } from '../../kernel/numbers.ts';
import { forEachCell } from '../../lbm/grid.ts';
import { particleVolume } from '../../scenario/particles.ts';
import type { DragSplit, ParticleState } from '../../scenario/particle-readings.ts';
import { readFlow } from '../../simulation/field-values.ts';
import { dragSplitOf } from '../../simulation/particles/particle-report.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import {
  atLeast,
  atMost,
  regression,
  withinShare,
  type Run,
  type Source,
  type ValidationCase,
} from '../case.ts';
import { curveOf, tracks } from '../measurements/particles.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const METHOD = { collision: 'trt', equilibrium: 'incompressible' } as const;

const SHEAR = { side: 64, speed: 0.01, diameter: 12 } as const;
const SHEAR_RATE = (2 * SHEAR.speed) / SHEAR.side;

/** The shear rate at the floor, over that of the clear fluid. */
async function wallStress(simulation: Simulation): Promise<number> {
  const [along] = (await simulation.use(readFlow)).velocity;
  return (meanOf([...along!.subarray(0, SHEAR.side)]) + SHEAR.speed) / 0.5 / SHEAR_RATE;
}

const discInShear: ValidationCase = {
  id: 'disc-in-shear',
  group: 'particles',
  title: 'A free disc in Couette flow turns with it, and stiffens it',
  quick: true,
  runs: [
    {
      steps: 4000,
      scenario: latticeScenario({
        cells: [SHEAR.side, SHEAR.side],
        viscosity: 1 / 6,
        speed: SHEAR.speed,
        faces: {
          yMin: { ...WALL, velocity: [-SHEAR.speed, 0] },
          yMax: { ...WALL, velocity: [SHEAR.speed, 0] },
        },
        method: METHOD,
        particles: {
          diameter: SHEAR.diameter,
          densityRatio: 1,
          placed: [{ at: [SHEAR.side / 2, SHEAR.side / 2] }],
        },
      }),
    },
  ],
  measurement: tracks(
    20,
    ([track = []]) => {
      const spin = curveOf(
        'Spin over shear rate',
        track,
        ({ particles }) => -particles[0]!.spin[0]! / SHEAR_RATE,
      );
      const stress = curveOf('Wall stress over that of the clear fluid', track, ({ extra }) => extra);
      return {
        values: { spin: spin.y.at(-1)!, stress: stress.y.at(-1)! },
        plot: { xLabel: 'Step', yLabel: 'Ratio', curves: [spin, stress] },
      };
    },
    wallStress,
  ),
  checks: [
    {
      key: 'spin',
      quantity: 'Spin over shear rate',
      expected: 0.49,
      tolerance: 0.015,
      source: regression('Schuster’s method; ½ without walls'),
    },
    {
      key: 'stress',
      quantity: 'Wall stress over that of the clear fluid',
      expected: 1.056,
      tolerance: 0.008,
      source: regression('Schuster’s method; 1 + 2Θ is 1.055'),
    },
  ],
};

const LAUNCH = { side: 48, speed: 0.05, diameter: 12, densityRatio: 5 } as const;
const LAUNCHED_AREA = particleVolume(LAUNCH.diameter, 2);
const LAUNCHED_MASS = LAUNCH.densityRatio * LAUNCHED_AREA;

/** Of the disc and of the cells that it does not cover, over what it had at first. */
async function totalMomentum(simulation: Simulation, [disc]: readonly ParticleState[]): Promise<number> {
  const [along] = (await simulation.use(readFlow)).velocity;
  let total = LAUNCHED_MASS * disc!.velocity[0]!;
  forEachCell(simulation.plan.map.grid, (position, cell) => {
    const apart = position.map((value, axis) => Math.abs(value + 0.5 - disc!.at[axis]!));
    if (Math.hypot(...apart.map((part) => Math.min(part, LAUNCH.side - part))) > LAUNCH.diameter / 2)
      total += along![cell]!;
  });
  return total / (LAUNCHED_MASS * LAUNCH.speed);
}

const CONSERVATION: Source = { kind: 'exact', citation: 'the conservation of momentum' };

const launchedDisc: ValidationCase = {
  id: 'launched-disc',
  group: 'particles',
  title: 'A disc launched in still fluid shares its momentum with it',
  quick: true,
  runs: [
    {
      steps: 8000,
      scenario: latticeScenario({
        cells: [LAUNCH.side, LAUNCH.side],
        viscosity: 0.1,
        speed: LAUNCH.speed,
        method: METHOD,
        particles: {
          diameter: LAUNCH.diameter,
          densityRatio: LAUNCH.densityRatio,
          placed: [{ at: [LAUNCH.side / 2, LAUNCH.side / 2], velocity: [LAUNCH.speed, 0] }],
        },
      }),
    },
  ],
  measurement: tracks(
    40,
    ([track = []]) => {
      const momentum = curveOf('Total momentum', track, ({ extra }) => extra);
      const speed = curveOf(
        'Speed of the disc',
        track,
        ({ particles }) => particles[0]!.velocity[0]! / LAUNCH.speed,
      );
      return {
        values: {
          momentum: Math.max(...momentum.y.map((share) => Math.abs(share - 1))),
          speed: speed.y.at(-1)! * LAUNCH.speed,
        },
        plot: { xLabel: 'Step', yLabel: 'Share of its first value', curves: [momentum, speed] },
      };
    },
    totalMomentum,
  ),
  checks: [
    {
      key: 'momentum',
      quantity: 'Largest change of the total momentum',
      ...atMost(0.02),
      source: CONSERVATION,
    },
    {
      key: 'speed',
      quantity: 'Final speed',
      ...withinShare(
        (LAUNCH.speed * LAUNCHED_MASS) / (LAUNCHED_MASS + LAUNCH.side ** 2 - LAUNCHED_AREA),
        0.03,
      ),
      source: CONSERVATION,
    },
  ],
};

const LANES = { side: 40, speed: 0.04, viscosity: 0.125, starts: [0.4, 0.2] } as const;

const segreSilberberg: ValidationCase = {
  id: 'segre-silberberg',
  group: 'particles',
  title: 'A neutral disc in a channel finds one lane from either side',
  quick: false,
  runs: LANES.starts.map((start) => ({
    steps: 30_000,
    scenario: latticeScenario({
      cells: [LANES.side, LANES.side],
      viscosity: LANES.viscosity,
      speed: LANES.speed,
      acceleration: [(12 * LANES.viscosity * LANES.speed) / LANES.side ** 2, 0],
      faces: { yMin: WALL, yMax: WALL },
      method: METHOD,
      particles: { diameter: 10, densityRatio: 1, placed: [{ at: [LANES.side / 2, start * LANES.side] }] },
    }),
  })),
  measurement: tracks(60, (runs) => {
    const curves = runs.map((track, run) =>
      curveOf(`From ${LANES.starts[run]}`, track, ({ particles }) => particles[0]!.at[1]! / LANES.side),
    );
    return {
      values: Object.fromEntries(curves.map(({ y }, run) => [`from-${LANES.starts[run]}`, y.at(-1)!])),
      plot: { xLabel: 'Step', yLabel: 'y / H', curves },
    };
  }),
  checks: LANES.starts.map((start) => ({
    key: `from-${start}`,
    quantity: `Final y / H, from ${start}`,
    expected: 0.27,
    tolerance: 0.015,
    source: regression('Schuster’s method; Inamuro et al. (2000) find about 0.27'),
  })),
};

const TUNNEL = {
  cells: [400, 200],
  centre: [100, 101],
  diameter: 25,
  speed: 0.05,
  ratios: [1, 100],
} as const;
const WAKE_LOOKS = 40;

function suspensionRun(densityRatio: number): Run {
  const { cells, centre, diameter, speed } = TUNNEL;
  return {
    steps: 12_000,
    scenario: latticeScenario({
      cells: [...cells],
      length: diameter,
      viscosity: (speed * diameter) / 150,
      speed,
      faces: { xMin: { kind: 'inlet', speed }, xMax: { kind: 'outlet' } },
      bodies: [{ id: 'cylinder', shape: { kind: 'circle', center: [...centre], radius: diameter / 2 } }],
      particles: { diameter: 5, densityRatio, fill: 0.1, feed: 0.1 },
    }),
  };
}

/** In the cylinder's shadow, up to four diameters behind its centre. */
function isInWake({ at: [x = 0, y = 0] }: ParticleState): boolean {
  const { centre, diameter } = TUNNEL;
  return x > centre[0] && x < centre[0] + 4 * diameter && Math.abs(y - centre[1]) < diameter / 2;
}

const SCHUSTER: Source = { kind: 'published', citation: 'Schuster (2021), Fig. 5.16, in kind' };

const sandblast: ValidationCase = {
  id: 'heavy-particles',
  group: 'particles',
  title: 'Particles 100 times as dense as the fluid hit a cylinder, and leave its wake empty',
  quick: false,
  runs: TUNNEL.ratios.map(suspensionRun),
  measurement: tracks<DragSplit | undefined>(
    WAKE_LOOKS,
    (runs) => {
      const curves = runs.map((track, run) =>
        curveOf(
          `Density ratio ${TUNNEL.ratios[run]}`,
          track,
          ({ particles }) => particles.filter(isInWake).length,
        ),
      );
      const [light = NaN, heavy = NaN] = curves.map(({ y }) => meanOf(y.slice(WAKE_LOOKS / 2)));
      const [lightShare = NaN, heavyShare = NaN] = runs.map((track) => {
        const { fluid = NaN, contacts = NaN } = track.at(-1)!.extra ?? {};
        return contacts / (fluid + contacts);
      });
      return {
        values: { wake: heavy / light, share: heavyShare - lightShare },
        plot: { xLabel: 'Step', yLabel: 'Particles in the wake', curves },
      };
    },
    ({ history, scenario }) => dragSplitOf(history, scenario, 'cylinder'),
  ),
  checks: [
    {
      key: 'wake',
      quantity: 'Particles in the wake, over those at density ratio 1',
      ...atMost(0.5),
      source: SCHUSTER,
    },
    {
      key: 'share',
      quantity: 'Share of contacts in the drag, less that at density ratio 1',
      ...atLeast(0.1),
      source: SCHUSTER,
    },
  ],
};

export const SUSPENDED_PARTICLES = [discInShear, launchedDisc, segreSilberberg, sandblast];
