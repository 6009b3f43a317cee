// Follows the enstrophy of a run, and what its mesh does meanwhile.
import { combinations } from '../../lbm/lattice.ts';
import { BLOCK } from '../../lbm/pool.ts';
import { readEnstrophy } from '../../simulation/measure/enstrophy.ts';
import type { LevelSummary, MeshSummary } from '../../simulation/refinement/mesh-summary.ts';
import type { Findings, Measurement } from '../case.ts';
import { peakOf } from './centre-lines.ts';

interface MeshLook {
  readonly time: number;
  /** Infinite once the run has diverged. */
  readonly enstrophy: number;
  readonly updates: number;
  readonly mesh: MeshSummary | undefined;
}

export interface MeshHistory {
  readonly looks: readonly MeshLook[];
  readonly peak: number;
  readonly peakTime: number;
  readonly updates: number;
  /** Blocks, over all levels and looks. */
  readonly created: number;
  readonly freed: number;
  readonly unnested: number;
}

/** In cells of the middle one of three levels. */
const LEAST_GAP = 4;

function tilesOf({ corners, spacing }: LevelSummary, dimension: number): Set<string> {
  const tiles = new Set<string>();
  for (let first = 0; first < corners.length; first += dimension)
    tiles.add(
      [...corners.subarray(first, first + dimension)]
        .map((place) => Math.round(place / (BLOCK * spacing)))
        .join(),
    );
  return tiles;
}

/** Counts the blocks that come too near the edge of the level above. A region ends two of its own cells inside its blocks. */
export function unnestedBlocks({ levels, extent }: MeshSummary): number {
  const dimension = extent.length;
  return levels.slice(2).reduce((count, fine, index) => {
    const coarse = levels[index + 1]!;
    const [tiles, reach] = [tilesOf(coarse, dimension), (LEAST_GAP + 2 - 1) * coarse.spacing];
    const steps = [-reach, 0, BLOCK * fine.spacing, BLOCK * fine.spacing + reach - fine.spacing / 2];
    const tileAt = (place: number, axis: number): number =>
      Math.floor(
        (Math.min(Math.max(place, 0), extent[axis]! - fine.spacing) + fine.spacing / 4) /
          (BLOCK * coarse.spacing),
      );
    for (let first = 0; first < fine.corners.length; first += dimension) {
      const isNested = combinations(steps, dimension).every((offset) =>
        tiles.has(offset.map((step, axis) => tileAt(fine.corners[first + axis]! + step, axis)).join()),
      );
      if (!isNested) count++;
    }
    return count;
  }, 0);
}

function blocksGained(before: MeshSummary | undefined, after: MeshSummary | undefined): number {
  if (!before || !after) return 0;
  return after.levels.reduce((count, level, index) => {
    const old = tilesOf(before.levels[index]!, before.extent.length);
    return count + [...tilesOf(level, before.extent.length)].filter((tile) => !old.has(tile)).length;
  }, 0);
}

/** The peak is the largest value from `since` on, by which time the start no longer counts. */
function historyOf(looks: readonly MeshLook[], since: number): MeshHistory {
  const late = looks.filter(({ time }) => time >= since);
  const values = late.map(({ enstrophy }) => enstrophy);
  const top = values.indexOf(Math.max(...values));
  const [before = values[top]!, peak, after = before] = [values[top - 1], values[top]!, values[top + 1]];
  const shift = before === after ? 0 : (before - after) / (2 * (before - 2 * peak + after));
  const overLooks = (count: (look: MeshLook, earlier?: MeshLook) => number): number =>
    looks.reduce((sum, look, index) => sum + count(look, looks[index - 1]), 0);
  return {
    looks,
    peak: Number.isFinite(peak) ? peakOf(values) : peak,
    peakTime: late[top]!.time + shift * (looks[1]!.time - looks[0]!.time),
    updates: looks.at(-1)!.updates,
    created: overLooks(({ mesh }, earlier) => blocksGained(earlier?.mesh, mesh)),
    freed: overLooks(({ mesh }, earlier) => blocksGained(mesh, earlier?.mesh)),
    unnested: overLooks(({ mesh }, earlier) => (mesh && mesh !== earlier?.mesh ? unnestedBlocks(mesh) : 0)),
  };
}

export function enstrophyHistory(
  labels: readonly string[],
  { times, since }: { readonly times: number; readonly since: number },
  values: (runs: MeshHistory[]) => Findings['values'],
): Measurement<MeshLook[]> {
  return {
    allowsDivergence: true,
    repeat: { times, combine: (looks) => looks.flat() },
    async observe(simulation, divergence) {
      const { clock, updates, mesh } = simulation;
      return [
        {
          time: clock.time,
          enstrophy: divergence ? Infinity : await simulation.use(readEnstrophy),
          updates,
          mesh,
        },
      ];
    },
    conclude(runs) {
      const curves = runs.map((looks, run) => {
        const sound = looks.filter(({ enstrophy }) => Number.isFinite(enstrophy));
        return {
          label: labels[run]!,
          style: 'line' as const,
          x: sound.map(({ time }) => time),
          y: sound.map(({ enstrophy }) => enstrophy),
        };
      });
      return {
        values: values(runs.map((looks) => historyOf(looks, since))),
        plot: { xLabel: 'Time', yLabel: 'Enstrophy', curves },
      };
    },
  };
}
