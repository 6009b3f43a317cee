// Boolean operations on filled rings. Clipper works in integers, so each operation has a grid fitted to its input.
import { booleanOpWithPolyTree, ClipType, FillRule, PolyTree64, type PolyPath64 } from 'clipper2-ts';
import { boundsOfPoints } from '../geometry/outline.ts';
import { InputError } from '../scenario/errors.ts';
import type { Part, Vertex } from './drawing.ts';
import { IMPORT_LIMITS, refuseAbove } from './limits.ts';
import { sizeOf } from './polyline.ts';

type Rings = readonly (readonly Vertex[])[];
type Edge = readonly [low: Vertex, high: Vertex];

/** Products of two coordinates stay exact in a double. */
const GRID_STEPS = 5e7;
const MOST_EDGE_PAIRS = 5e7;

/** The separate regions that the rings fill, less what `erased` covers. */
export function fillRings(rings: Rings, rule: 'nonzero' | 'evenodd', erased: Rings = []): Part[] {
  const points = [...rings, ...erased].flat();
  const size = points.length === 0 ? 0 : sizeOf(points);
  // With a power of ten, round coordinates come back unchanged.
  const scale = 10 ** Math.floor(Math.log10(GRID_STEPS / size));
  if (!Number.isFinite(scale)) return [];
  const [left = 0, top = 0] = boundsOfPoints(points).low.map((value) => Math.round(value * scale));
  const onGrid = (paths: Rings): { x: number; y: number }[][] =>
    paths.map((ring) =>
      ring.map(([x, y]) => ({ x: Math.round(x * scale) - left, y: Math.round(y * scale) - top })),
    );
  const ringOf = (node: PolyPath64): Vertex[] =>
    node.poly!.map(({ x, y }) => [(x + left) / scale, (y + top) / scale]);

  const tree = new PolyTree64();
  const fillRule = rule === 'evenodd' ? FillRule.EvenOdd : FillRule.NonZero;
  booleanOpWithPolyTree(ClipType.Difference, onGrid(rings), onGrid(erased), tree, fillRule);
  const parts: Part[] = [];
  const outers = childrenOf(tree);
  for (const outer of outers) {
    const holes = childrenOf(outer);
    parts.push({ kind: 'region', points: ringOf(outer), holes: holes.map(ringOf) });
    for (const island of holes.flatMap(childrenOf)) outers.push(island);
  }
  return parts;
}

/** Holes from `fillRings` run against their outer ring, so the non-zero rule unites these. */
export function ringsOfParts(parts: readonly Part[]): Rings {
  return parts.flatMap(({ points, holes }) => [points, ...holes]);
}

/** A scribble has crossings by the square of its points. This sweep stops before they cost time and memory. */
export function refuseTangles(rings: Rings): void {
  const edges = rings
    .flatMap((ring) =>
      ring.map((point, index): Edge => {
        const next = ring[(index + 1) % ring.length]!;
        return point[1] <= next[1] ? [point, next] : [next, point];
      }),
    )
    .sort((a, b) => a[0][1] - b[0][1]);
  const active: Edge[] = [];
  let [pairs, crossings] = [0, 0];
  for (const edge of edges) {
    let kept = 0;
    for (const other of active) {
      if (other[1][1] <= edge[0][1]) continue;
      active[kept++] = other;
      if (straddles(edge, other) && straddles(other, edge)) crossings++;
    }
    active.length = kept;
    active.push(edge);
    pairs += kept;
    refuseAbove(IMPORT_LIMITS.crossings, crossings, 'crossings of outlines');
    if (pairs > MOST_EDGE_PAIRS) throw new InputError('The outlines are too intricate. Simplify them.');
  }
}

function straddles(edge: Edge, other: Edge): boolean {
  return sideOf(edge, other[0]) * sideOf(edge, other[1]) < 0;
}

function sideOf(edge: Edge, point: Vertex): number {
  const from = edge[0];
  const to = edge[1];
  return (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
}

function childrenOf(node: PolyPath64): PolyPath64[] {
  return Array.from({ length: node.count }, (_, index) => node.child(index));
}
