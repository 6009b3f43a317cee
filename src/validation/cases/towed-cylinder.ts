// One flow in two frames, after Morrison and Leder (2018), Fig. 2. The towed cylinder is a resolved particle so heavy
// that it barely slows, and its slowing gives its drag.
import { meanOf } from '../../kernel/numbers.ts';
import { particleVolume } from '../../scenario/particles.ts';
import { coefficientsFor } from '../../simulation/measure/coefficients.ts';
import { readParticles } from '../../simulation/particles/records.ts';
import { withinShare, type Measurement, type Run, type ValidationCase } from '../case.ts';
import { latticeScenario, WALL, type LatticeSetup } from './lattice-scenario.ts';

const [DIAMETER, SPEED, REYNOLDS, DENSITY] = [16, 0.1, 200, 1000];
const [STEPS, LOOKS] = [3600, 12];
const SLIP = { kind: 'slip' } as const;

function run(xMin: NonNullable<LatticeSetup['faces']>['xMin'], setup: Partial<LatticeSetup>): Run {
  return {
    scenario: latticeScenario({
      cells: [30 * DIAMETER, 4 * DIAMETER],
      viscosity: (SPEED * DIAMETER) / REYNOLDS,
      speed: SPEED,
      length: DIAMETER,
      faces: { xMin, xMax: { kind: 'outlet' }, yMin: SLIP, yMax: SLIP },
      // The rule of the particle's surface, so that only the frame differs.
      method: { collision: 'kbc', walls: 'central-linear' },
      ...setup,
    }),
    steps: STEPS,
  };
}

/** Each look gives the integral of the drag coefficient over time, up to a constant. */
const measurement: Measurement<number[]> = {
  repeat: { times: LOOKS, combine: (looks) => looks.flat() },
  async observe(simulation) {
    const { scenario, history, clock } = simulation;
    if (!scenario.particles) {
      const drags = history.samples.map(({ loads }) => coefficientsFor(scenario)(loads.get('cylinder')!).cd);
      return [meanOf(drags) * clock.time];
    }
    const [towed] = await simulation.use(readParticles);
    return [(2 * DENSITY * particleVolume(DIAMETER, 2)) / (DIAMETER * Math.abs(towed!.velocity[0]!))];
  },
  conclude(runs) {
    const drags = runs.map((sums) => sums.slice(1).map((sum, look) => ((sum - sums[look]!) * LOOKS) / STEPS));
    const [fixed = NaN, towed = NaN] = drags.map((values) => meanOf(values.slice(-LOOKS / 2)));
    return {
      values: { ratio: towed / fixed },
      plot: {
        xLabel: 'Step',
        yLabel: 'Drag coefficient',
        curves: drags.map((y, index) => ({
          label: index === 0 ? 'Fixed' : 'Towed',
          style: 'both',
          x: y.map((_, look) => ((look + 1.5) * STEPS) / LOOKS),
          y,
        })),
      },
    };
  },
};

export const TOWED_CYLINDER: ValidationCase = {
  id: 'towed-cylinder',
  group: 'particles',
  title: 'A towed and a fixed cylinder of 16 cells at Re 200, with KBC and central linear walls',
  quick: false,
  runs: [
    run(
      { kind: 'inlet', speed: SPEED },
      {
        bodies: [
          {
            id: 'cylinder',
            shape: { kind: 'circle', center: [10 * DIAMETER, 2.5 * DIAMETER], radius: DIAMETER / 2 },
          },
        ],
      },
    ),
    run(WALL, {
      particles: {
        diameter: DIAMETER,
        densityRatio: DENSITY,
        // A step's change of speed must stay well above the round-off of 32 bits.
        subSteps: 1,
        contactSteps: 20,
        placed: [{ at: [27.5 * DIAMETER, 2.5 * DIAMETER], velocity: [-SPEED, 0] }],
      },
    }),
  ],
  measurement,
  checks: [
    {
      key: 'ratio',
      quantity: 'Mean drag towed over that fixed, in the second half of the run',
      ...withinShare(1, 0.05),
      source: { kind: 'exact', citation: 'Galilean invariance' },
    },
  ],
};
