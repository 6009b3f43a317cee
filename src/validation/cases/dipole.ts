// A dipole that runs into a wall, on fixed and on following meshes. Lagrava (2012), section 5.2.
import type { ScenarioInput } from '../../scenario/schema.ts';
import { DIPOLE, SPECTRAL_PEAK } from '../../scenes/lessons/dipole.ts';
import {
  atLeast,
  atMost,
  regression,
  withinShare,
  type Check,
  type Run,
  type ValidationCase,
} from '../case.ts';
import { enstrophyHistory, type MeshHistory } from '../measurements/mesh-history.ts';
import { patches } from './coupling.ts';
import { WALL } from './lattice-scenario.ts';

const SPECTRAL = {
  kind: 'published',
  citation: 'Clercx and Bruneau (2006), Computers & Fluids 35, 245',
} as const;
const UNIFORM = { kind: 'exact', citation: 'The uniform grid of the finest level, in the same run' } as const;
const BY_DESIGN = { kind: 'exact', citation: 'The rules of the mesh' } as const;
const FILTER = regression('Lagrava (2012), Figs. 5.11 and 5.12');

const BASE_CELLS = 64;
const LATTICE_SPEED = 0.0125;
/** The base grid's steps between two looks: half the interval of regridding. */
const LOOK = 8;

interface Setup {
  readonly collision: 'bgk' | 'regularized';
  readonly reynolds?: number;
  /** Of the base grid, with its 64 cells. */
  readonly steps: number;
}

/** Until just after the first peak of the enstrophy, at t = 0.425. */
export const FIRST_IMPACT: Setup = { collision: 'regularized', steps: 1088 };

export function followingMesh(levels: number): ScenarioInput['refinement'] {
  return { levels, follow: true, sensor: 'knudsen', tolerance: 16, interval: 16 };
}

/** `fineness` multiplies the cells along each axis. */
export function dipoleRun(
  { collision, reynolds = SPECTRAL_PEAK.reynolds, steps }: Setup,
  fineness: number,
  refinement?: ScenarioInput['refinement'],
): Run {
  return {
    scenario: {
      version: 1,
      domain: { size: [2, 2], cells: [fineness * BASE_CELLS, fineness * BASE_CELLS] },
      fluid: { viscosity: 1 / reynolds },
      reference: { length: 1, speed: 1 },
      faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: WALL },
      initial: { ...DIPOLE, center: [...DIPOLE.center] },
      method: { collision, faces: 'regularized', latticeSpeed: LATTICE_SPEED },
      refinement,
    },
    steps: fineness * steps,
  };
}

const PATCH = patches([
  [0.6, 0.6],
  [2, 1.4],
]);
/** To t = 0.6. */
const REBOUND: Setup = { collision: 'bgk', steps: 1536 };
const FAST_REBOUND: Setup = { ...REBOUND, reynolds: 5000 };

function meshValues({ created, freed, unnested }: MeshHistory): Record<string, number> {
  return { created, freed, unnested };
}

const MESH_CHECKS: readonly Check[] = [
  { key: 'created', quantity: 'Blocks created on the way', ...atLeast(1), source: BY_DESIGN },
  { key: 'freed', quantity: 'Blocks freed on the way', ...atLeast(1), source: BY_DESIGN },
  {
    key: 'unnested',
    quantity: 'Blocks too near a coarser edge, after any regrid',
    ...atMost(0),
    source: BY_DESIGN,
  },
];

export const DIPOLES: readonly ValidationCase[] = [
  {
    id: 'dipole-patch',
    group: 'refinement',
    title: 'Dipole against a wall, Re 625: a fixed patch in 64² cells against 128²',
    quick: false,
    runs: [dipoleRun(REBOUND, 1, PATCH), dipoleRun(REBOUND, 2)],
    measurement: enstrophyHistory(
      ['With a patch', 'Uniform 128²'],
      { times: REBOUND.steps / LOOK, since: 0.33 },
      ([patch, uniform]) => ({
        ratio: patch!.peak / uniform!.peak,
      }),
    ),
    checks: [
      {
        key: 'ratio',
        quantity: 'Peak enstrophy over that of 128²',
        ...withinShare(1, 0.01),
        source: UNIFORM,
      },
    ],
  },
  {
    id: 'dipole-filter',
    group: 'refinement',
    title: 'The same patch at Re 5000, with and without the filter',
    quick: false,
    runs: [true, false].map((filter) => dipoleRun(FAST_REBOUND, 1, { ...PATCH, filter })),
    measurement: enstrophyHistory(
      ['With the filter', 'Without'],
      { times: REBOUND.steps / LOOK, since: 0.33 },
      ([filtered, plain]) => ({
        filtered: filtered!.peak,
        fails: Number(plain!.peak > 5000),
      }),
    ),
    checks: [
      {
        key: 'filtered',
        quantity: 'Largest enstrophy from t = 0.33 to 0.6, with the filter',
        ...atMost(2500),
        source: FILTER,
      },
      {
        key: 'fails',
        quantity: 'Without it, passes 5000 or diverges (1) or not (0)',
        expected: 1,
        tolerance: 0,
        source: FILTER,
      },
    ],
  },
  {
    id: 'dipole-three-levels',
    group: 'refinement',
    title: 'Dipole against a wall, Re 625: three levels that follow it, against 256² cells',
    quick: false,
    runs: [dipoleRun(FIRST_IMPACT, 1, followingMesh(3)), dipoleRun(FIRST_IMPACT, 4)],
    measurement: enstrophyHistory(
      ['Three levels', 'Uniform 256²'],
      { times: FIRST_IMPACT.steps / LOOK, since: 0.3 },
      ([refined, uniform]) => ({
        ratio: refined!.peak / uniform!.peak,
        cost: refined!.updates / uniform!.updates,
        ...meshValues(refined!),
      }),
    ),
    checks: [
      {
        key: 'ratio',
        quantity: 'Peak enstrophy over that of 256²',
        ...withinShare(1, 0.01),
        source: UNIFORM,
      },
      { key: 'cost', quantity: 'Updates over those of 256²', ...atMost(0.5), source: UNIFORM },
      ...MESH_CHECKS,
    ],
  },
  {
    id: 'dipole-four-levels',
    group: 'refinement',
    title: 'Dipole against a wall, Re 625: four levels that follow it',
    quick: false,
    runs: [dipoleRun(FIRST_IMPACT, 1, followingMesh(4))],
    measurement: enstrophyHistory(
      ['Four levels'],
      { times: FIRST_IMPACT.steps / LOOK, since: 0.3 },
      ([refined]) => ({
        peak: refined!.peak,
        time: refined!.peakTime,
        cost: refined!.updates / ((8 * BASE_CELLS + 1) ** 2 * 8 * FIRST_IMPACT.steps),
        ...meshValues(refined!),
      }),
    ),
    checks: [
      {
        key: 'peak',
        quantity: 'Peak enstrophy',
        ...withinShare(SPECTRAL_PEAK.enstrophy, 0.05),
        source: SPECTRAL,
      },
      { key: 'time', quantity: 'Its time', expected: SPECTRAL_PEAK.time, tolerance: 0.004, source: SPECTRAL },
      {
        key: 'cost',
        quantity: 'Updates over those of 512²',
        ...atMost(0.2),
        source: { ...UNIFORM, citation: 'The uniform grid of the finest level' },
      },
      ...MESH_CHECKS,
    ],
  },
];
