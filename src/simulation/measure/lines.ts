import { distanceBetween } from '../../geometry/outline.ts';
import type { Point } from '../../geometry/shape.ts';
import { range } from '../../lbm/lattice.ts';
import type { Simulation } from '../simulation.ts';
import { readMeansAt, type PointMeans } from '../turbulence/read-statistics.ts';
import type { PointValue } from './points.ts';

export interface LinePoint extends PointValue {
  readonly at: Point;
  readonly distance: number;
  /** Where the scenario keeps running means. */
  readonly means?: PointMeans;
}

export interface LineProfile {
  readonly id: string;
  readonly points: readonly LinePoint[];
}

const MOST_INTERVALS = 256;

/** The flow along each of the scenario's lines, about once a cell. */
export function readLines(simulation: Simulation): Promise<LineProfile[]> {
  const profiles = simulation.scenario.lines.map(async ({ id, from, to }) => {
    const length = distanceBetween(from, to);
    const intervals = Math.min(
      Math.max(Math.round(length / simulation.plan.units.length), 1),
      MOST_INTERVALS,
    );
    const places = range(intervals + 1).map((index) => ({
      at: from.map((start, axis) => start + ((to[axis]! - start) * index) / intervals),
      distance: (length * index) / intervals,
    }));
    const points = places.map(({ at }) => at);
    const values = await simulation.sample(points);
    const means =
      simulation.scenario.statistics && (await simulation.use((solver) => readMeansAt(solver, points)));
    return {
      id,
      points: places.map((place, index) => ({ ...place, ...values[index]!, means: means?.[index] })),
    };
  });
  return Promise.all(profiles);
}
