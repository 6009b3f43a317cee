// What the page's tools and its Mesh section do to a scenario.
import { distanceToShape, type DistanceField } from '../geometry/distance.ts';
import { covers, overlaps } from '../geometry/overlap.ts';
import type { Shape } from '../geometry/shape.ts';
import { productOf } from '../kernel/numbers.ts';
import { range } from '../lbm/lattice.ts';
import { BLOCK } from '../lbm/pool.ts';
import { sideScenario, sidesOf, withSideMethod } from './compare.ts';
import { reconcile } from './compatibility.ts';
import { describeChoice } from './describe-method.ts';
import { withMethod } from './edits.ts';
import { gridMapOf, withResolution } from './grid.ts';
import { refinementOf, tileCounts, withRefinement, type Refinement, type StoredMesh } from './refinement.ts';
import { problemsOf } from './rules.ts';
import type { Scenario } from './schema.ts';
import { forEachStoredTile, storeMesh } from './stored-mesh.ts';

export interface LevelOffer {
  /** Why the scenario cannot have these levels as it is. */
  readonly reasons: readonly string[];
  /** What else has changed, in words. */
  readonly changes: readonly string[];
  /** Missing if no change helps. */
  readonly scenario?: Scenario;
}

/** In cells along x: how far the resolution may move so that periodic axes hold whole tiles. */
const LARGEST_NUDGE = 32;

/** The scenario with so many levels, and with whatever else must change for them. */
export function offerLevels(before: Scenario, levels: number): LevelOffer {
  let scenario = withRefinement(before, { levels });
  const [reasons, changes] = [new Set<string>(), new Set<string>()];
  for (const side of sidesOf(scenario)) {
    const own = sideScenario(scenario, side);
    const needs = reconcile(own, 'levels');
    if (!needs.changes) return { reasons: needs.reasons, changes: [] };
    if (needs.reasons.length === 0) continue;
    for (const reason of needs.reasons) reasons.add(reason);
    for (const [key, value] of Object.entries(needs.changes)) changes.add(describeChoice(key, value));
    scenario = withSideMethod(scenario, side, withMethod(own, needs.changes).method);
  }
  if (levels > 1 && !holdsWholeTiles(scenario)) {
    const alongX = scenario.domain.cells[0]!;
    scenario =
      range(2 * LARGEST_NUDGE + 1)
        .map((attempt) => withResolution(scenario, alongX + (-1) ** attempt * Math.ceil(attempt / 2)))
        .find(holdsWholeTiles) ?? scenario;
    reasons.add(`A periodic axis must hold whole tiles, of ${BLOCK / 2} cells each.`);
    changes.add(`${scenario.domain.cells.join(' × ')} cells`);
  }
  const problems = problemsOf(scenario);
  if (problems.length > 0) return { reasons: problems, changes: [] };
  return { reasons: [...reasons], changes: [...changes], scenario };
}

function holdsWholeTiles(scenario: Scenario): boolean {
  const { periodic } = gridMapOf(scenario).grid;
  return scenario.domain.cells.every((n, axis) => !periodic[axis] || n % (BLOCK / 2) === 0);
}

/** Takes every tile that the shape touches from what is painted and what is stored. Bodies and the sensor keep theirs. */
export function erased(scenario: Scenario, shape: Shape): Pick<Refinement, 'regions' | 'stored'> {
  const { regions, stored } = refinementOf(scenario);
  const { extent, spacing } = gridMapOf(scenario);
  const [eraser, domain] = [distanceToShape(shape), { low: extent.map(() => 0), high: extent }];
  const left = regions.filter(
    (region) => region.level === 0 || !covers(eraser, distanceToShape(region.shape), domain, spacing / 4),
  );
  return {
    regions: left.some(({ level }) => level > 0) ? [...left, { shape, level: 0 }] : [],
    stored: stored && withoutTouchedTiles(stored, eraser, extent),
  };
}

function withoutTouchedTiles(
  stored: StoredMesh,
  eraser: DistanceField,
  extent: readonly number[],
): StoredMesh | undefined {
  const { cells, runs } = stored;
  const everywhere: DistanceField = { at: () => -Infinity, near: () => everywhere };
  const levels = runs.map((_, above) => {
    const kept = new Uint8Array(productOf(tileCounts(cells, above + 1)));
    // A mesh that was stored in 2D runs through the whole depth.
    const sides = extent.map((length, axis) =>
      cells[axis] ? (BLOCK * length) / (cells[axis] * 2 ** (above + 1)) : length,
    );
    forEachStoredTile(stored, above + 1, (position, tile) => {
      const [low, high] = [0, 1].map((end) => sides.map((side, axis) => (position[axis]! + end) * side));
      kept[tile] = Number(!overlaps(eraser, everywhere, { low: low!, high: high! }, sides[0]! / BLOCK));
    });
    return kept;
  });
  return storeMesh(cells, levels);
}
