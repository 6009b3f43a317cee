// Lock exchange with both models of Adekanye et al. (2022).
import { currentMethod, type CurrentModel } from '../../scenario/current-models.ts';
import type { Method } from '../../scenario/schema.ts';
import type { Series } from '../../simulation/measure/history.ts';
import { froudeOf, frontTrack } from '../../simulation/scalars/front-laws.ts';
import { readScalarReports } from '../../simulation/scalars/scalar-report.ts';
import {
  atLeast,
  atMost,
  regression,
  withinInterval,
  type Check,
  type Measurement,
  type Run,
  type ValidationCase,
} from '../case.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const PUBLISHED = {
  kind: 'published',
  citation: 'Adekanye et al. (2022), Phys. Fluids 34, 046602, Table I',
} as const;
const PROTOTYPE = regression('Adekanye et al. (2022)');
const SPEED = 0.06;

interface Release {
  readonly model: CurrentModel;
  readonly reynolds: number;
  readonly change?: Partial<Method>;
}

/** A square lock at the left of a closed tank seven depths long, until its slumping has been timed. */
function lockExchange(cells: number[], { model, reynolds, change }: Release): Run {
  const depth = cells[1]!;
  const viscosity = (SPEED * depth) / reynolds;
  const lock = {
    shape: { kind: 'box' as const, center: [0, depth / 2], size: [2 * depth, 2 * depth] },
    value: 1,
  };
  const buoyancy = cells.map((_, axis) => (axis === 1 ? -(SPEED ** 2) / depth : 0));
  const scenario = latticeScenario({
    cells,
    viscosity,
    speed: SPEED,
    faces: {
      xMin: WALL,
      xMax: WALL,
      yMin: WALL,
      yMax: WALL,
      ...(cells.length === 3 && { zMin: WALL, zMax: WALL }),
    },
    scalars: [
      {
        id: 'salt',
        kind: 'solute',
        diffusivity: viscosity,
        buoyancy,
        gate: depth,
        initial: { regions: [lock] },
      },
    ],
    method: { ...currentMethod(model, cells.length), ...change },
  });
  return { scenario, steps: Math.ceil((10.3 * depth) / SPEED) };
}

interface Outcome {
  readonly track: Series;
  readonly drift: number;
  readonly diverged: boolean;
}

function lockCase(
  id: string,
  title: string,
  cells: number[],
  releases: readonly Release[],
  checks: readonly Check[],
): ValidationCase {
  const measurement: Measurement<Outcome> = {
    allowsDivergence: true,
    async observe(simulation, divergence) {
      const [{ history, scenario }, [report]] = [simulation, await readScalarReports(simulation)];
      const drift = Math.abs((report!.mean * cells[0]!) / cells[1]! - 1);
      return {
        track: frontTrack(history, scenario, scenario.scalars![0]!),
        drift,
        diverged: divergence !== undefined,
      };
    },
    conclude: (outcomes) => ({
      values: {
        ...Object.fromEntries(
          outcomes.flatMap(({ track, diverged }, run) => [
            [`froude-${run + 1}`, diverged ? NaN : (froudeOf(track) ?? NaN)],
            [`diverged-${run + 1}`, Number(diverged)],
          ]),
        ),
        drift: Math.max(...outcomes.map(({ drift }) => drift)),
      },
      plot: {
        xLabel: 'Time, in H/√(g′H)',
        yLabel: 'Front, in H',
        curves: outcomes.map(({ track }, run) => ({
          label: `${releases[run]!.model}, Re ${releases[run]!.reynolds}`,
          style: 'line',
          x: track.times,
          y: track.values,
        })),
      },
    }),
  };
  return {
    id,
    group: 'scalar',
    title,
    quick: false,
    runs: releases.map((release) => lockExchange(cells, release)),
    measurement,
    checks,
  };
}

type Target = Release & Pick<Check, 'expected' | 'tolerance' | 'source'>;

function froudeCase(id: string, title: string, cells: number[], targets: readonly Target[]): ValidationCase {
  return lockCase(id, title, cells, targets, [
    ...targets.map(({ model, reynolds, expected, tolerance, source }, run) => ({
      key: `froude-${run + 1}`,
      quantity: `Froude number at Re ${reynolds}, model ${model === 'printed' ? 'A as printed' : model}`,
      expected,
      tolerance,
      source,
    })),
    {
      key: 'drift',
      quantity: 'Largest change of the total salt, relative',
      ...atMost(1e-4),
      source: { kind: 'exact', citation: 'Conservation' },
    },
  ]);
}

const bothModels = (reynolds: number, expected: number, tolerance: number): Target[] =>
  (['A', 'B'] as const).map((model) => ({ model, reynolds, expected, tolerance, source: PUBLISHED }));

const FLAT = [224, 32];

export const GRAVITY_CURRENTS: readonly ValidationCase[] = [
  froudeCase('lock-exchange', 'Lock exchange on 224 × 32 cells', FLAT, [
    ...bothModels(1000, 0.37, 0.015),
    ...bothModels(5000, 0.42, 0.025),
  ]),
  froudeCase(
    'lock-exchange-printed',
    'The same with model A’s eddy viscosity as printed, which over-damps',
    FLAT,
    [
      { model: 'printed', reynolds: 1000, expected: 0.325, tolerance: 0.015, source: PROTOTYPE },
      { model: 'printed', reynolds: 5000, expected: 0.338, tolerance: 0.015, source: PROTOTYPE },
    ],
  ),
  lockCase(
    'lock-exchange-30000',
    'The same at Re 30,000, with model B and with bare BGK',
    FLAT,
    [
      { model: 'B', reynolds: 30_000 },
      { model: 'A', reynolds: 30_000, change: { subgrid: 'none' } },
    ],
    [
      {
        key: 'froude-1',
        quantity: 'Froude number of model B',
        ...withinInterval(0.43, 0.5),
        source: PROTOTYPE,
      },
      {
        key: 'diverged-2',
        quantity: 'Model A without its subgrid model diverges (1 for yes)',
        ...atLeast(1),
        source: PROTOTYPE,
      },
    ],
  ),
  froudeCase(
    'lock-exchange-3d',
    'Lock exchange in a tank of 168 × 24 × 24 cells',
    [168, 24, 24],
    bothModels(1000, 0.37, 0.03),
  ),
];
