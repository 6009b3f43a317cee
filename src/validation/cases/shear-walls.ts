// Walls with a given stress.
import { range } from '../../lbm/lattice.ts';
import { SCHNEIDER } from '../../scenario/presets.ts';
import { readFlow } from '../../simulation/field-values.ts';
import { atMost } from '../case.ts';
import type { Measurement, Source, ValidationCase } from '../case.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const COUETTE = { rows: 20, viscosity: 0.0962, lid: 0.02886, stress: 9.254e-5 } as const;
const STRAIGHT: Source = {
  kind: 'exact',
  citation: 'a straight profile, in the set-up of Schneider (2015), Table 6.6',
};
const FLOORS = [
  {
    key: 'bounce-back',
    label: 'shear bounce-back',
    surface: { kind: 'shear-bounce-back', stress: COUETTE.stress },
    first: 0.35,
  },
  {
    key: 'anti-bounce-back',
    label: 'shear anti-bounce-back',
    surface: { kind: 'shear-anti-bounce-back', stress: COUETTE.stress },
    first: 0.35,
  },
  { key: 'free-slip', label: 'no stress', surface: { kind: 'shear-anti-bounce-back', stress: 0 }, first: 1 },
  { key: 'no-slip', label: 'no slip', surface: undefined, first: 0.025 },
] as const;

const couetteProfiles: Measurement<number[]> = {
  async observe(simulation) {
    const { velocity } = await simulation.use(readFlow);
    return range(COUETTE.rows).map((row) => velocity[0]![4 * row]! / COUETTE.lid);
  },
  conclude(runs) {
    const x = range(COUETTE.rows).map((row) => row + 0.5);
    const bend = (speeds: number[]): number[] =>
      speeds.map((u, row) => Math.abs(u - speeds[0]! - ((1 - speeds[0]!) * row) / (COUETTE.rows - 0.5)));
    return {
      values: {
        ...Object.fromEntries(FLOORS.map(({ key }, run) => [key, runs[run]![0]!])),
        bend: Math.max(...runs.flatMap(bend)),
      },
      plot: {
        xLabel: 'y',
        yLabel: 'u / lid speed',
        curves: FLOORS.map(({ label }, run) => ({ label, style: 'both', x, y: runs[run]! })),
      },
    };
  },
};

export const SHEAR_WALLS: ValidationCase = {
  id: 'shear-walls',
  group: 'turbulence',
  title: 'Couette flow over a wall with a given stress',
  quick: false,
  runs: FLOORS.map(({ surface }) => ({
    scenario: latticeScenario({
      cells: [4, COUETTE.rows],
      viscosity: COUETTE.viscosity,
      speed: COUETTE.lid,
      faces: { yMin: { ...WALL, surface }, yMax: { ...WALL, velocity: [COUETTE.lid, 0] } },
      method: { ...SCHNEIDER.method, subgrid: 'none' },
    }),
    steps: 25_000,
  })),
  measurement: couetteProfiles,
  checks: [
    ...FLOORS.map(({ key, label, first }) => ({
      key,
      quantity: `First node over the lid speed, ${label}`,
      expected: first,
      tolerance: 0.002,
      source: STRAIGHT,
    })),
    { key: 'bend', quantity: 'Largest distance from a straight line', ...atMost(0.002), source: STRAIGHT },
  ],
};
