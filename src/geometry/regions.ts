// Boolean operations on filled rings. Clipper works in integers, so each operation has a grid fitted to its input.
import {
  booleanOpWithPolyTree,
  ClipType,
  EndType,
  FillRule,
  inflatePaths,
  JoinType,
  PolyTree64,
  type Path64,
  type PolyPath64,
} from 'clipper2-ts';
import { boundsOfPoints, circleRing, ringsOf } from './outline.ts';
import type { PlanarShape, Point } from './shape.ts';
import { untangled } from './tangles.ts';

type Ring = (readonly [x: number, y: number])[];
type Rings = readonly (readonly Point[])[];

/** The outer ring runs anticlockwise, and the holes against it. */
export interface Region {
  readonly points: Ring;
  readonly holes: Ring[];
}

interface IntegerGrid {
  readonly scale: number;
  onto(ring: readonly Point[]): Path64;
  back(path: Path64): Ring;
}

/** Products of two coordinates stay exact in a double. */
const GRID_STEPS = 5e7;

function gridFor(points: readonly Point[], margin = 0): IntegerGrid | undefined {
  if (points.length === 0) return undefined;
  const { low, high } = boundsOfPoints(points, margin);
  // With a power of ten, round coordinates come back unchanged.
  const scale = 10 ** Math.floor(Math.log10(GRID_STEPS / Math.max(high[0]! - low[0]!, high[1]! - low[1]!)));
  if (!Number.isFinite(scale)) return undefined;
  const [left = 0, top = 0] = low.map((value) => Math.round(value * scale));
  return {
    scale,
    onto: (ring) =>
      ring.map(([x, y]) => ({ x: Math.round(x! * scale) - left, y: Math.round(y! * scale) - top })),
    back: (path) => path.map(({ x, y }) => [(x + left) / scale, (y + top) / scale]),
  };
}

/** Keeps only the ends of each level stretch. On one that doubles back, Clipper can loop until memory runs out. */
function withPlainLevels(path: Path64): Path64 {
  return path.filter(
    ({ y }, index) => y !== path.at(index - 1)!.y || y !== path[(index + 1) % path.length]!.y,
  );
}

/** The separate regions that the rings fill, less what `erased` covers. */
export function regionsOf(rings: Rings, rule: 'nonzero' | 'evenodd', erased: Rings = []): Region[] {
  const grid = gridFor([...rings, ...erased].flat());
  if (!grid) return [];
  const tree = new PolyTree64();
  const fillRule = rule === 'evenodd' ? FillRule.EvenOdd : FillRule.NonZero;
  const [kept = [], cut = []] = [rings, erased].map((each) =>
    each
      .map(grid.onto)
      .map(withPlainLevels)
      .filter(({ length }) => length > 2),
  );
  booleanOpWithPolyTree(ClipType.Difference, kept, cut, tree, fillRule);
  const regions: Region[] = [];
  const outers = childrenOf(tree);
  for (const outer of outers) {
    const holes = childrenOf(outer);
    regions.push({ points: grid.back(outer.poly!), holes: holes.map((hole) => grid.back(hole.poly!)) });
    for (const island of holes.flatMap(childrenOf)) outers.push(island);
  }
  return regions;
}

/** What is left of a planar shape after its cuts, with curves as short straight sides. */
export function sectionOf(shape: PlanarShape, cuts: readonly PlanarShape[]): Region[] {
  return regionsOf(windingRings(shape), 'nonzero', untangled(cuts.flatMap(windingRings)));
}

/** Rings that wind once round the inside of the shape. */
function windingRings(shape: PlanarShape): Rings {
  if (shape.kind === 'circle') return [circleRing(shape.center, shape.radius)];
  if (shape.kind !== 'stroke')
    return regionsOf(untangled(ringsOf(shape)), 'evenodd').flatMap(({ points, holes }) => [points, ...holes]);
  const grid = gridFor(shape.points, shape.radius);
  if (!grid) return [];
  return inflatePaths(
    untangled([shape.points]).map(grid.onto),
    shape.radius * grid.scale,
    JoinType.Round,
    EndType.Round,
  ).map(grid.back);
}

function childrenOf(node: PolyPath64): PolyPath64[] {
  return Array.from({ length: node.count }, (_, index) => node.child(index));
}
