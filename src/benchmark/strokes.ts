// What it costs to draw: the host's time from a new stroke in the scenario to a solver that can step with it.
import type { Backend } from '../backend/backend.ts';
import { range } from '../lbm/lattice.ts';
import { newBody, withBody } from '../scenario/edits.ts';
import type { Scenario } from '../scenario/schema.ts';
import { Simulation } from '../simulation/simulation.ts';
import { benchmarkScenario } from './contestants.ts';
import type { RaceOptions } from './race.ts';

interface Drawing {
  readonly cells: readonly number[];
  /** Of the stroke along x, in cells. */
  readonly length: number;
  /** How many strokes are there already. */
  readonly others: number;
}

export interface StrokeResult extends Drawing {
  /** The median. */
  readonly milliseconds: number;
}

const USUAL: Drawing = { cells: [1024, 512], length: 100, others: 0 };
const DRAWINGS: readonly Drawing[] = [
  USUAL,
  { ...USUAL, length: 25 },
  { ...USUAL, length: 400 },
  { ...USUAL, cells: [512, 256] },
  { ...USUAL, cells: [2048, 1024] },
  { ...USUAL, others: 20 },
];
const RADIUS = 4;
const POINT_SPACING = 5;
const TURNS_A_SECOND = 20;

function withStroke(scenario: Scenario, [x, y]: readonly [number, number], length: number): Scenario {
  const points = range(length / POINT_SPACING + 1).map((n) => [x + n * POINT_SPACING, y + 3 * Math.sin(n)]);
  return withBody(scenario, newBody(scenario, 'stroke', { kind: 'stroke', points, radius: RADIUS }));
}

function canvasFor({ cells, others }: Drawing): Scenario {
  return range(others).reduce((scenario, row) => withStroke(scenario, [550, 50 + 20 * row], 400), {
    ...benchmarkScenario(cells, { start: 'equilibrium' }),
    bodies: [],
  } as Scenario);
}

/** The drawings take turns. Each stroke is new, and is taken away again off the clock. */
export async function benchmarkStrokes(
  backend: Backend,
  { seconds, onProgress }: RaceOptions,
): Promise<StrokeResult[]> {
  const entrants: { drawing: Drawing; canvas: Scenario; simulation: Simulation; times: number[] }[] = [];
  try {
    for (const drawing of DRAWINGS) {
      const canvas = canvasFor(drawing);
      entrants.push({ drawing, canvas, simulation: await Simulation.create(backend, canvas), times: [] });
    }
    const turns = Math.ceil(TURNS_A_SECOND * seconds);
    for (const turn of range(turns)) {
      for (const { drawing, canvas, simulation, times } of entrants) {
        const drawn = withStroke(canvas, [60, 100 + turn / turns], drawing.length);
        const started = performance.now();
        await simulation.update(drawn);
        await backend.idle();
        times.push(performance.now() - started);
        await simulation.update(canvas);
        await backend.idle();
      }
      onProgress?.((turn + 1) / turns);
    }
    return entrants.map(({ drawing, times }) => ({
      ...drawing,
      milliseconds: times.sort((a, b) => a - b)[times.length >> 1]!,
    }));
  } finally {
    for (const { simulation } of entrants) await simulation.dispose();
  }
}
