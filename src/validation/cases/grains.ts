// Contacts alone, with the fluid off.
import { meanOf } from '../../kernel/numbers.ts';
import { particleVolume } from '../../scenario/particles.ts';
import { atMost, regression, withinShare, type Source, type ValidationCase } from '../case.ts';
import { curveOf, tracks } from '../measurements/particles.ts';
import { latticeScenario } from './lattice-scenario.ts';

/** What is set, and the rebound of a dashpot that never pulls. */
const REBOUNDS = [
  [0.93, 0.932],
  [0.68, 0.703],
  [0.4, 0.475],
  [0.05, 0.217],
  [0.01, 0.176],
] as const;
const APPROACH = [0.07, -0.03] as const;

const headOnImpact: ValidationCase = {
  id: 'head-on-impact',
  group: 'particles',
  title: 'Two dry discs meet head on, with 100 sub-steps in the impact',
  quick: true,
  runs: REBOUNDS.map(([restitution]) => ({
    steps: 40,
    scenario: latticeScenario({
      cells: [48, 24],
      viscosity: 0.1,
      speed: 0.05,
      particles: {
        diameter: 10,
        fluid: false,
        restitution,
        placed: APPROACH.map((speed, index) => ({ at: [18 + 11 * index, 12], velocity: [speed, 0] })),
      },
    }),
  })),
  measurement: tracks(20, (runs) => {
    const curves = runs.map((track, run) =>
      curveOf(
        `Restitution ${REBOUNDS[run]![0]}`,
        track,
        ({ particles: [first, second] }) =>
          (second!.velocity[0]! - first!.velocity[0]!) / (APPROACH[0] - APPROACH[1]),
      ),
    );
    const drifts = runs
      .flat()
      .map(({ particles }) =>
        Math.abs(meanOf(particles.map(({ velocity }) => velocity[0]!)) / meanOf(APPROACH) - 1),
      );
    return {
      values: {
        ...Object.fromEntries(curves.map(({ y }, run) => [`rebound-${REBOUNDS[run]![0]}`, y.at(-1)!])),
        momentum: Math.max(...drifts),
      },
      plot: { xLabel: 'Step', yLabel: 'Speed of parting, over that of approach', curves },
    };
  }),
  checks: [
    ...REBOUNDS.map(([restitution, expected]) => ({
      key: `rebound-${restitution}`,
      quantity: `Rebound at a restitution of ${restitution}`,
      expected,
      tolerance: 0.01,
      source: regression('Schuster’s contact law'),
    })),
    {
      key: 'momentum',
      quantity: 'Largest relative change of the pair’s momentum',
      ...atMost(1e-6),
      source: { kind: 'exact', citation: 'the conservation of momentum' },
    },
  ],
};

// The law is that of instant impacts. A grain slides about a cell in one, so the cylinder is large against that.
const STREAM = {
  cylinder: 120,
  grain: 4,
  speed: 0.1,
  fraction: 0.3,
  restitution: 0.93,
  start: 1000,
  steps: 36_000,
} as const;
/** Grains in each step that head for the cylinder. */
const IMPACT_RATE =
  (STREAM.fraction * STREAM.speed * (STREAM.cylinder + STREAM.grain)) / particleVolume(STREAM.grain, 2);
const NEWTON: Source = {
  kind: 'exact',
  citation: '4 (1 + e) / 3, from the momentum of each impact; Schuster (2021), Fig. 3.12',
};

const dryStream: ValidationCase = {
  id: 'dry-stream',
  group: 'particles',
  title: 'Drag of a cylinder in a stream of grains that do not meet each other',
  quick: false,
  runs: [
    {
      steps: STREAM.steps,
      scenario: latticeScenario({
        cells: [76, 136],
        length: STREAM.cylinder,
        viscosity: 0.1,
        speed: STREAM.speed,
        faces: {
          xMin: { kind: 'inlet', speed: STREAM.speed },
          xMax: { kind: 'outlet' },
          yMin: { kind: 'outlet' },
          yMax: { kind: 'outlet' },
        },
        bodies: [
          { id: 'cylinder', shape: { kind: 'circle', center: [68, 68], radius: STREAM.cylinder / 2 } },
        ],
        particles: {
          diameter: STREAM.grain,
          densityRatio: 1,
          restitution: STREAM.restitution,
          friction: 0,
          feed: STREAM.fraction,
          fluid: false,
          interacting: false,
        },
      }),
    },
  ],
  measurement: tracks<number>(
    20,
    ([track = []]) => {
      const flux = STREAM.fraction * STREAM.speed ** 2 * (STREAM.cylinder + STREAM.grain);
      const drag = curveOf('Mean so far', track, ({ extra }) => (2 * extra) / flux);
      return {
        values: { drag: drag.y.at(-1)! },
        plot: { xLabel: 'Step', yLabel: 'Granular drag coefficient', curves: [drag] },
      };
    },
    ({ history }) =>
      meanOf(history.series(({ loads }) => loads.get('cylinder')?.force[0], STREAM.start).values),
  ),
  checks: [
    {
      key: 'drag',
      quantity: `Granular drag coefficient, over ${Math.round((IMPACT_RATE * (STREAM.steps - STREAM.start)) / 1000)},000 impacts`,
      ...withinShare((4 * (1 + STREAM.restitution)) / 3, 0.03),
      source: NEWTON,
    },
  ],
};

export const GRAINS = [headOnImpact, dryStream];
