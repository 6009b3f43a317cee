// The circular dam break of Hennig, Holzer and Rüde (2023), section 5.2. The paper has plots only.
import { meanOf } from '../../kernel/numbers.ts';
import { cellAt, forEachCell } from '../../lbm/grid.ts';
import { damBreakBore, reflectedDepth } from '../../scenario/families/bores.ts';
import type { Method, ScenarioInput } from '../../scenario/schema.ts';
import { readField } from '../../simulation/field-values.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { atMost, regression, withinShare, type Check, type Source, type ValidationCase } from '../case.ts';
import { overTime } from '../measurements/over-time.ts';
import { latticeScenario, PERIODIC, WALL } from './lattice-scenario.ts';

const [SIDE, CELLS, STILL] = [40, 100, 0.5];
const SPACING = SIDE / CELLS;
const COLUMN = { radius: 2.5, depth: 2.5 } as const;
const EXACT: Source = { kind: 'exact', citation: 'conservation and symmetry' };

/** In metres, after each second. */
type Expected = readonly (readonly [centre: number, crest: number, radius: number])[];

async function readDepths(simulation: Simulation, still: number): Promise<Float64Array> {
  return (await simulation.use((solver) => readField(solver, 'level'))).map((level) => still + level);
}

function scenarioWith(collision: Method['collision']): ScenarioInput {
  const shape = { kind: 'circle' as const, center: [SIDE / 2, SIDE / 2], radius: COLUMN.radius };
  return {
    version: 1,
    domain: { size: [SIDE, SIDE], cells: [CELLS, CELLS] },
    fluid: { viscosity: 1 },
    reference: { length: 2 * COLUMN.radius, speed: 2 },
    faces: { xMin: PERIODIC, xMax: PERIODIC, yMin: PERIODIC, yMax: PERIODIC },
    family: { kind: 'shallow-water', depth: STILL, edgeWidth: 0, regions: [{ shape, depth: COLUMN.depth }] },
    // A step of 0.05 s.
    method: { collision, latticeSpeed: 0.25 },
  };
}

/** Each look is the drift of the volume, the asymmetry, and then the depths outwards along the row next to the centre. */
const measurement = overTime(
  3,
  async (_, simulation) => {
    const { grid } = simulation.plan.map;
    const depth = await readDepths(simulation, STILL);
    let [start, asymmetry] = [0, 0];
    forEachCell(grid, ([x = 0, y = 0], cell) => {
      const radius = SPACING * Math.hypot(x + 0.5 - CELLS / 2, y + 0.5 - CELLS / 2);
      start += (radius < COLUMN.radius ? COLUMN.depth : STILL) / grid.cells;
      asymmetry = Math.max(asymmetry, Math.abs(depth[cell]! - depth[cellAt(grid, [CELLS - 1 - y, x])]!));
    });
    const middle = cellAt(grid, [CELLS / 2, CELLS / 2]);
    return [Math.abs(meanOf(depth) / start - 1), asymmetry, ...depth.subarray(middle, middle + CELLS / 2)];
  },
  ([looks = []]) => {
    const curves = looks.map(({ values }, index) => {
      const y = values.slice(2);
      return {
        label: `${index + 1} s`,
        style: 'line' as const,
        x: y.map((_, cell) => (cell + 0.5) * SPACING),
        y,
      };
    });
    const figures = curves.flatMap(({ x, y }, index): [string, number][] => [
      [`centre-${index + 1}`, y[0]!],
      [`crest-${index + 1}`, Math.max(...y)],
      [`radius-${index + 1}`, x[y.indexOf(Math.max(...y))]!],
    ]);
    const worst = (figure: number): number => Math.max(...looks.map(({ values }) => values[figure] ?? NaN));
    return {
      values: { ...Object.fromEntries(figures), volume: worst(0), asymmetry: worst(1) },
      plot: { xLabel: 'Radius, m', yLabel: 'Depth, m', curves },
    };
  },
);

function damBreak(collision: Method['collision'], name: string, expected: Expected): ValidationCase {
  const source = regression(`shallow water with ${name}`);
  const table = expected.flatMap(([centre, crest, radius], index): Check[] => {
    const second = index + 1;
    return [
      {
        key: `centre-${second}`,
        quantity: `Depth at the centre after ${second} s, m`,
        expected: centre,
        tolerance: 0.01,
        source,
      },
      {
        key: `crest-${second}`,
        quantity: `Depth at the crest after ${second} s, m`,
        expected: crest,
        tolerance: 0.01,
        source,
      },
      {
        key: `radius-${second}`,
        quantity: `Radius of the crest after ${second} s, m`,
        expected: radius,
        tolerance: SPACING,
        source,
      },
    ];
  });
  return {
    id: `dam-break-${collision}`,
    group: 'two-phase',
    title: `A circular dam break in shallow water, with ${name}`,
    quick: true,
    runs: [{ scenario: scenarioWith(collision), steps: 60 }],
    measurement,
    checks: [
      ...table,
      { key: 'volume', quantity: 'Relative drift of the volume', ...atMost(1e-5), source: EXACT },
      {
        key: 'asymmetry',
        quantity: 'Largest change under a quarter turn, m',
        ...atMost(1e-5),
        source: EXACT,
      },
    ],
  };
}

const CHANNEL = { length: 400, dam: 170, wall: 300, deep: 3, gravity: 0.16 } as const;
const BORE = damBreakBore(CHANNEL.deep, 1, CHANNEL.gravity);
const STOKER: Source = { kind: 'exact', citation: 'Stoker’s solution, and the jump conditions at a wall' };
const COLLISIONS = ['central-moment', 'cumulant'] as const;

function straightDam(collision: Method['collision']): ScenarioInput {
  const { length, dam, wall, deep, gravity } = CHANNEL;
  const shape = { kind: 'box' as const, center: [0, 2], size: [2 * dam, 100] };
  return latticeScenario({
    cells: [length, 4],
    viscosity: 0.02,
    speed: Math.sqrt(gravity),
    faces: { xMin: WALL, xMax: WALL },
    bodies: [{ id: 'wall', shape: { kind: 'box', center: [wall, 2], size: [0.4, 100] } }],
    family: { kind: 'shallow-water', depth: 1, gravity, regions: [{ shape, depth: deep }] },
    method: { collision },
  });
}

/** The bore is seen twice on its way, and once after the wall has sent it back. */
const boreOnWall: ValidationCase = {
  id: 'bore-on-a-wall',
  group: 'two-phase',
  title: 'The bore of a straight dam break, and its reflection from a drawn wall thinner than a cell',
  quick: true,
  runs: COLLISIONS.map((collision) => ({ scenario: straightDam(collision), steps: 270 })),
  measurement: overTime(
    3,
    async (_, simulation) => [...(await readDepths(simulation, 1)).subarray(0, CHANNEL.length)],
    (runs) => {
      const frontOf = (depths: readonly number[]): number => {
        const half = (BORE.depth + 1) / 2;
        const cell = depths.findLastIndex((depth) => depth > half);
        return cell + (depths[cell]! - half) / (depths[cell]! - depths[cell + 1]!);
      };
      const figures = runs.flatMap(([early, late, after], run): [string, number][] => [
        [`speed-${run + 1}`, (frontOf(late!.values) - frontOf(early!.values)) / (late!.time - early!.time)],
        [`depth-${run + 1}`, late!.values[CHANNEL.dam + 50]!],
        [`reflected-${run + 1}`, after!.values[CHANNEL.wall - 10]!],
        [
          `leak-${run + 1}`,
          Math.max(...after!.values.slice(CHANNEL.wall).map((depth) => Math.abs(depth - 1))),
        ],
      ]);
      const curves = runs[0]!.map(({ time, values }) => ({
        label: `Step ${time}`,
        style: 'line' as const,
        x: values.map((_, cell) => cell + 0.5),
        y: values,
      }));
      return { values: Object.fromEntries(figures), plot: { xLabel: 'Cells', yLabel: 'Depth', curves } };
    },
  ),
  checks: COLLISIONS.flatMap((collision, run): Check[] => [
    {
      key: `speed-${run + 1}`,
      quantity: `Speed of the bore, ${collision}`,
      ...withinShare(BORE.frontSpeed, 0.01),
      source: STOKER,
    },
    {
      key: `depth-${run + 1}`,
      quantity: 'Depth behind it',
      ...withinShare(BORE.depth, 0.01),
      source: STOKER,
    },
    {
      key: `reflected-${run + 1}`,
      quantity: 'Depth at the wall',
      ...withinShare(reflectedDepth(BORE, CHANNEL.gravity), 0.01),
      source: STOKER,
    },
    { key: `leak-${run + 1}`, quantity: 'Largest change beyond the wall', ...atMost(1e-5), source: EXACT },
  ]),
};

export const DAM_BREAKS: readonly ValidationCase[] = [
  boreOnWall,
  damBreak('central-moment', 'central moments', [
    [0.672, 0.841, 5],
    [0.256, 0.708, 8.6],
    [0.184, 0.648, 11.4],
  ]),
  damBreak('cumulant', 'cumulants', [
    [0.603, 0.894, 5.4],
    [0.193, 0.752, 9.4],
    [0.115, 0.675, 12.6],
  ]),
];
