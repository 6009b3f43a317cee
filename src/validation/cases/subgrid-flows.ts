// Flows that are too fine for their grid, and that a subgrid model carries.
import { meanOf } from '../../kernel/numbers.ts';
import { HIGH_REYNOLDS, SCHNEIDER } from '../../scenario/presets.ts';
import type { Method, ScenarioInput } from '../../scenario/schema.ts';
import { emptyTunnel } from '../../scenes/empty-tunnel/scene.ts';
import type { FlowField } from '../../simulation/field-values.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { readSubgrid } from '../../simulation/turbulence/read-subgrid.ts';
import {
  atLeast,
  atMost,
  regression,
  withinShare,
  type Check,
  type Run,
  type ValidationCase,
} from '../case.ts';
import { curvesOf, overTime, type Look } from '../measurements/over-time.ts';
import { survival } from '../measurements/survival.ts';
import { latticeScenario } from './lattice-scenario.ts';
import { cavity, MRT } from './stability.ts';

function smagorinsky(constant: number): Partial<Method> {
  return { subgrid: 'smagorinsky', smagorinsky: { constant } };
}

function meanSquare({ velocity }: FlowField, { scenario }: Simulation): number {
  return (
    velocity.reduce((sum, u) => sum + meanOf(u.map((value) => value * value)), 0) /
    scenario.reference.speed ** 2
  );
}

function failureTime(looks: readonly Look[]): number {
  return looks.find(({ values }) => values.length === 0)?.time ?? NaN;
}

const DYNAMIC: Partial<Method> = { subgrid: 'dynamic', dynamic: { averaging: 'periodic' } };
const NONE: Partial<Method> = { subgrid: 'none' };
const BGK: Partial<Method> = { collision: 'bgk' };
const DHUMIERES: Partial<Method> = { collision: 'mrt' };
const LES = regression('Schneider (2015) and Premnath et al. (2013)');

const VORTEX_RUNS = [
  ['bgk-static', 'BGK, Cₛ = 0.17', { ...BGK, ...smagorinsky(0.17) }, 0.046],
  ['bgk-dynamic', 'BGK, dynamic', { ...BGK, ...DYNAMIC }, 0.048],
  ['schneider', 'Schneider’s MRT, no model', { ...SCHNEIDER.method, ...NONE }, 0.0608],
  ['schneider-static', 'Schneider’s MRT, Cₛ = 0.1', SCHNEIDER.method, 0.0543],
  ['schneider-dynamic', 'Schneider’s MRT, dynamic', { ...SCHNEIDER.method, ...DYNAMIC }, 0.0498],
  ['dhumieres', 'd’Humières’ MRT, no model', DHUMIERES, 0.0678],
  ['dhumieres-dynamic', 'd’Humières’ MRT, dynamic', { ...DHUMIERES, ...DYNAMIC }, 0.0513],
] as const;
const DYNAMIC_RUNS = VORTEX_RUNS.filter(([key]) => key.endsWith('dynamic'));

function vortex(method: Partial<Method>): Run {
  const scenario = latticeScenario({
    cells: [32, 32, 32],
    viscosity: 3.183e-4,
    speed: 0.1,
    initial: { kind: 'taylor-green-3d', speed: 0.1 },
    method: { ...method, start: 'equilibrium' },
  });
  return { scenario, steps: 510 };
}

const taylorGreen: ValidationCase = {
  id: 'subgrid-taylor-green',
  group: 'turbulence',
  title: 'Taylor–Green vortex at Re 1600 on 32³ cells',
  quick: false,
  runs: [...VORTEX_RUNS.map(([, , method]) => vortex(method)), vortex(BGK)],
  measurement: overTime(
    10,
    async (flow, simulation) => [
      meanSquare(flow, simulation) / 2,
      Math.sqrt((await simulation.use(readSubgrid)).coefficient[0]!),
    ],
    (runs) => {
      const values: Record<string, number> = { failure: failureTime(runs.at(-1)!) };
      VORTEX_RUNS.forEach(([key], run) => {
        const [energy = NaN, last = NaN] = runs[run]!.at(-1)!.values;
        const constants = runs[run]!.filter(({ time }) => time >= 204 && time <= 357).map(
          (look) => look.values[1] ?? NaN,
        );
        values[key] = energy;
        values[`${key}-constant`] = constants.reduce((a, b) =>
          Math.abs(a - 0.155) >= Math.abs(b - 0.155) ? a : b,
        );
        values[`${key}-fall`] = last / Math.min(...constants);
      });
      const labels = [...VORTEX_RUNS.map(([, label]) => label), 'BGK, no model'];
      return {
        values,
        plot: {
          xLabel: 'Steps',
          yLabel: '⟨u²⟩ / 2U²',
          curves: curvesOf(labels, runs, (look) => look.values[0]!),
        },
      };
    },
  ),
  checks: [
    ...VORTEX_RUNS.map(([key, label, , energy]) => ({
      key,
      quantity: `Energy at step 510, ${label}`,
      ...withinShare(energy, 0.04),
      source: LES,
    })),
    ...DYNAMIC_RUNS.flatMap(([key, label]): Check[] => [
      {
        key: `${key}-constant`,
        quantity: `√C at steps 204 to 357, at its worst, ${label}`,
        expected: 0.155,
        tolerance: 0.015,
        source: LES,
      },
      {
        key: `${key}-fall`,
        quantity: `√C at step 510 over the least of those, ${label}`,
        ...atMost(1),
        source: LES,
      },
    ]),
    { key: 'failure', quantity: 'Step by which BGK with no model has diverged', ...atMost(410), source: LES },
  ],
};

const shearLayer: ValidationCase = {
  id: 'subgrid-shear-layer',
  group: 'turbulence',
  title: 'Double shear layer at Re 30,000 on 64² cells, BGK',
  quick: true,
  runs: [smagorinsky(0.17), NONE].map((model) => ({
    scenario: latticeScenario({
      cells: [64, 64],
      viscosity: 2.133e-4,
      speed: 0.1,
      initial: { kind: 'double-shear-layer', speed: 0.1 },
      method: { ...BGK, ...model, start: 'equilibrium' },
    }),
    steps: 1280,
  })),
  measurement: overTime(
    16,
    (flow, simulation) => [meanSquare(flow, simulation)],
    (runs) => ({
      values: { energy: runs[0]!.at(-1)!.values[0] ?? NaN, failure: failureTime(runs[1]!) },
      plot: {
        xLabel: 'Steps',
        yLabel: '⟨u²⟩ / U²',
        curves: curvesOf(['Cₛ = 0.17', 'No model'], runs, ({ values }) => values[0]!),
      },
    }),
  ),
  checks: [
    {
      key: 'energy',
      quantity: 'Final energy with Cₛ = 0.17',
      expected: 0.871,
      tolerance: 0.015,
      source: LES,
    },
    {
      key: 'failure',
      quantity: 'Step by which the run with no model has diverged',
      ...atMost(1280),
      source: LES,
    },
  ],
};

const TORBEN = regression('Torben’s cavity');

const topRung: ValidationCase = {
  id: 'subgrid-cavity',
  group: 'turbulence',
  title: 'Cavity at Re 250,000 on 64² cells, MRT with and without Smagorinsky’s model',
  quick: false,
  runs: [{ subgrid: 'smagorinsky', smagorinsky: { constant: 0.1, norm: 'whole' } } as const, NONE].map(
    (model) => cavity(64, 0.0577, 250_000, 12_000, { ...MRT, ...model }),
  ),
  measurement: survival,
  checks: [
    { key: 'survived-1', quantity: 'MRT-LES survives', ...atLeast(1), source: TORBEN },
    { key: 'survived-2', quantity: 'MRT survives', ...atMost(0), source: TORBEN },
  ],
};

const TUNNEL = emptyTunnel.scenario;
type Bodies = NonNullable<ScenarioInput['bodies']>;

/** Steeply across the stream, and three cells thick. */
function plate(x: number, y: number): Bodies[number] {
  const points = [
    [x, y - 0.01],
    [x + 0.006, y + 0.01],
  ];
  return { id: 'plate', shape: { kind: 'stroke', points, radius: 0.0006 } };
}

function airfoil(x: number, y: number): Bodies[number] {
  return { id: 'airfoil', shape: { kind: 'airfoil', naca: '2412', center: [x, y], chord: 0.04, angle: 8 } };
}

const OBSTACLES: readonly (readonly [string, Bodies])[] = [
  ['a plate', [plate(0.038, 0.04)]],
  ['an airfoil', [airfoil(0.05, 0.04)]],
  ['the airfoil in the plate’s wake', [plate(0.03, 0.044), airfoil(0.07, 0.036)]],
];

const millionfold: ValidationCase = {
  id: 'subgrid-tunnel',
  group: 'turbulence',
  title: 'The default tunnel at Re 1,000,000 for 50,000 steps, with the recommended method',
  quick: false,
  runs: OBSTACLES.map(([, bodies]) => ({
    scenario: {
      ...TUNNEL,
      fluid: { ...TUNNEL.fluid, viscosity: (TUNNEL.reference.speed * TUNNEL.reference.length) / 1e6 },
      method: { ...TUNNEL.method, ...HIGH_REYNOLDS.method },
      bodies,
    },
    steps: 50_000,
  })),
  measurement: survival,
  checks: OBSTACLES.map(([label], run) => ({
    key: `survived-${run + 1}`,
    quantity: `Stays finite with ${label}`,
    ...atLeast(1),
    source: { kind: 'exact', citation: 'Density and speed within the bounds of the failure check' },
  })),
};

export const SUBGRID_FLOWS: readonly ValidationCase[] = [shearLayer, taylorGreen, topRung, millionfold];
