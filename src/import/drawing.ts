import { boundsOfPoints, signedArea, type Bounds } from '../geometry/outline.ts';

export type Vertex = readonly [x: number, y: number];

/** One separate piece, which becomes one body. */
export interface Part {
  /** A region's ring does not repeat its first point. A line encloses nothing, and has no holes. */
  readonly kind: 'region' | 'line';
  readonly points: readonly Vertex[];
  readonly holes: readonly (readonly Vertex[])[];
}

/** What a reader finds, in the file's own coordinates. */
export interface Reading {
  readonly parts: readonly Part[];
  /** What was left out or assumed, as sentences for the user. */
  readonly warnings: readonly string[];
}

export interface Drawing extends Reading {
  /** The file's name, without folder or extension. */
  readonly name: string;
  readonly format: 'table' | 'svg' | 'png';
  readonly yAxis: 'up' | 'down';
}

export function lineThrough(points: readonly Vertex[]): Part {
  return { kind: 'line', points, holes: [] };
}

export function areaOf({ kind, points, holes }: Part): number {
  if (kind === 'line') return 0;
  return holes.reduce((area, hole) => area - Math.abs(signedArea(hole)), Math.abs(signedArea(points)));
}

/** The edge of a hole is an outline too. */
export function countOutlines(parts: readonly Part[]): number {
  return parts.reduce((count, { holes }) => count + 1 + holes.length, 0);
}

export function boundsOfParts(parts: readonly Part[]): Bounds {
  return boundsOfPoints(parts.flatMap(({ points }) => points));
}
