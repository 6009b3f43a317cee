// Published flows on refined grids, with what they cost.
import { range } from '../../lbm/lattice.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import {
  atMost,
  withinShare,
  type Curve,
  type Findings,
  type Measurement,
  type Run,
  type ValidationCase,
} from '../case.ts';
import { sheddingForces } from '../measurements/forces.ts';
import { inChannel } from './body-forces.ts';
import { CENTRE_LINE_X, CENTRE_LINE_Y } from './cavity.ts';
import { WALL } from './lattice-scenario.ts';

const UNIFORM = {
  kind: 'exact',
  citation: 'The uniform grid of 40 cells a diameter, in the same run',
} as const;
const THORIMBERT = {
  kind: 'published',
  citation: 'Thorimbert et al. (2022), Table 2, against Ghia, Ghia and Shin (1982)',
} as const;

function sheddingCylinder(cells: number, refinement?: ScenarioInput['refinement']): Run {
  const { scenario, steps } = inChannel(cells, 1, 14);
  const method = {
    ...scenario.method,
    collision: 'regularized',
    streaming: 'pull',
    faces: 'regularized',
  } as const;
  return { scenario: { ...scenario, method, refinement }, steps };
}

/** The finest level holds the cylinder and the formation of its vortices; the next, the near wake across the channel. */
const CYLINDER_MESH: ScenarioInput['refinement'] = {
  levels: 3,
  regions: [
    { level: 2, shape: { kind: 'box', center: [0.3, 0.2], size: [0.4, 0.24] } },
    { level: 1, shape: { kind: 'box', center: [0.45, 0.205], size: [0.9, 0.41] } },
  ],
};

const againstUniform: Measurement<Findings> = {
  async observe(simulation) {
    const { values, plot } = await sheddingForces.observe(simulation, undefined);
    return { values: { ...values, updates: simulation.updates }, plot };
  },
  conclude: ([refined, uniform]) => ({
    values: Object.fromEntries(
      Object.entries(refined!.values).map(([key, value]) => [key, value / uniform!.values[key]!]),
    ),
    plot: refined!.plot,
  }),
};

/** Ghia, Ghia and Shin (1982), J. Comput. Phys. 48, 387, Tables I and II, at Re 1000. */
const GHIA = [
  {
    at: CENTRE_LINE_Y,
    values: [
      -0.1811, -0.202, -0.2222, -0.2973, -0.3829, -0.2781, -0.1065, -0.0608, 0.057, 0.1872, 0.333, 0.466,
      0.5112, 0.5749, 0.6593,
    ],
  },
  {
    at: CENTRE_LINE_X,
    values: [
      0.2749, 0.2901, 0.3035, 0.3263, 0.371, 0.3308, 0.3224, 0.0253, -0.3197, -0.4267, -0.5155, -0.3919,
      -0.3371, -0.2767, -0.2139,
    ],
  },
] as const;

const againstGhia: Measurement<Findings> = {
  async observe(simulation) {
    const [errors, curves] = [[] as number[], [] as Curve[]];
    for (const axis of range(2)) {
      const [{ at, values }, name] = [GHIA[axis]!, axis === 0 ? 'u' : 'v'];
      const samples = await simulation.sample(at.map((place) => [place, place].with(axis, 0.5)));
      const found = samples.map(({ velocity }) => velocity[axis]!);
      errors.push(Math.hypot(...found.map((value, point) => value - values[point]!)) / Math.sqrt(at.length));
      curves.push(
        { label: name, colour: axis, style: 'line', x: at, y: found },
        { label: `${name}, Ghia et al.`, colour: axis, style: 'points', x: at, y: values },
      );
    }
    return {
      values: { 'u-error': errors[0]!, 'v-error': errors[1]!, cells: simulation.mesh!.effectiveCells },
      plot: { xLabel: 'Position along the centre line', yLabel: 'Velocity / lid speed', curves },
    };
  },
  conclude: ([findings]) => findings!,
};

const adaptiveCavity: ScenarioInput = {
  version: 1,
  domain: { size: [1, 1], cells: [50, 50] },
  fluid: { viscosity: 1 / 1000 },
  reference: { length: 1, speed: 1 },
  faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: { kind: 'wall', velocity: [1, 0] } },
  method: { collision: 'regularized', faces: 'regularized', latticeSpeed: 0.1 },
  refinement: { levels: 3, follow: true, tolerance: 2 },
};

export const REFINED_FLOWS: readonly ValidationCase[] = [
  {
    id: 'schaefer-turek-2d2-refined',
    group: 'refinement',
    title: 'Cylinder in a channel, Re 100: three levels from 10 cells a diameter, against 40',
    quick: false,
    runs: [sheddingCylinder(10, CYLINDER_MESH), sheddingCylinder(40)],
    measurement: againstUniform,
    checks: [
      {
        key: 'strouhal',
        quantity: 'Strouhal number over the uniform grid’s',
        ...withinShare(1, 0.01),
        source: UNIFORM,
      },
      {
        key: 'cd-max',
        quantity: 'Peak drag over the uniform grid’s',
        ...withinShare(1, 0.01),
        source: UNIFORM,
      },
      { key: 'updates', quantity: 'Updates over the uniform grid’s', ...atMost(1 / 3), source: UNIFORM },
    ],
  },
  {
    id: 'adaptive-cavity',
    group: 'refinement',
    title: 'Cavity at Re 1000, from 50² cells with three levels that follow the flow, at t = 30',
    quick: false,
    runs: [{ scenario: adaptiveCavity, steps: 15_000 }],
    measurement: againstGhia,
    checks: [
      {
        key: 'u-error',
        quantity: 'RMS error of u on the vertical centre line',
        ...atMost(0.014),
        source: THORIMBERT,
      },
      {
        key: 'v-error',
        quantity: 'RMS error of v on the horizontal one',
        ...atMost(0.027),
        source: THORIMBERT,
      },
      {
        key: 'cells',
        quantity: 'Effective cells (the paper has 27,672; 200² is 40,000)',
        ...atMost(39_999),
        source: THORIMBERT,
      },
    ],
  },
];
