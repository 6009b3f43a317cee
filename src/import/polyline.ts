import simplify from 'simplify-js';
import { boundsOfPoints } from '../geometry/outline.ts';
import type { Vertex } from './drawing.ts';

/** Douglas-Peucker recurses, and is quadratic at worst, so it gets long lines in pieces. */
const PIECE_POINTS = 1000;

export function gapBetween(a: Vertex, b: Vertex): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function lengthOf(points: readonly Vertex[]): number {
  return points.reduce((sum, point, index) => sum + gapBetween(point, points[index - 1] ?? point), 0);
}

/** The longer side of the bounding box. */
export function sizeOf(points: readonly Vertex[]): number {
  const { low, high } = boundsOfPoints(points);
  return Math.max(high[0]! - low[0]!, high[1]! - low[1]!);
}

export function withoutRepeats(points: readonly Vertex[]): Vertex[] {
  return points.filter((point, index) => index === 0 || gapBetween(point, points[index - 1]!) > 0);
}

/** Without the last point, if that repeats the first. */
export function asRing(points: readonly Vertex[]): Vertex[] {
  const ring = withoutRepeats(points);
  return ring.length > 1 && gapBetween(ring[0]!, ring.at(-1)!) === 0 ? ring.slice(0, -1) : ring;
}

export function asLoop(ring: readonly Vertex[]): Vertex[] {
  return [...ring, ring[0]!];
}

export function simplifyLine(points: readonly Vertex[], tolerance: number): Vertex[] {
  const kept = [points[0]!];
  for (let start = 0; start < points.length - 1; start += PIECE_POINTS) {
    const piece = points.slice(start, start + PIECE_POINTS + 1).map(([x, y]) => ({ x, y }));
    for (const { x, y } of simplify(piece, tolerance, true).slice(1)) kept.push([x, y]);
  }
  return kept;
}

export function simplifyRing(ring: readonly Vertex[], tolerance: number): Vertex[] {
  return asRing(simplifyLine(asLoop(ring), tolerance));
}
