// A scribble has crossings by the square of its points, and each is work for a boolean operation.
import type { Point } from './shape.ts';

type Rings = readonly (readonly Point[])[];
type Vertex = readonly [x: number, y: number];
type Edge = readonly [low: Vertex, high: Vertex];

export const MOST_CROSSINGS = 20_000;
const MOST_EDGE_PAIRS = 3e7;

/** With as many points left out as it takes. For drawing only. */
export function untangled(rings: Rings): Rings {
  while (tangleOf(rings)) rings = rings.map((ring) => ring.filter((_, index) => index % 2 === 1));
  return rings;
}

/** This sweep stops before they cost time and memory. */
export function tangleOf(rings: Rings): 'crossed' | 'intricate' | undefined {
  const edges = rings
    .flatMap((ring) =>
      ring.map((point, index): Edge => {
        const [here, next] = [point, ring[(index + 1) % ring.length]] as [Vertex, Vertex];
        return here[1] <= next[1] ? [here, next] : [next, here];
      }),
    )
    .sort((a, b) => a[0][1] - b[0][1]);
  // Most pairs are told apart by these alone, which is many times quicker than by their vertices.
  const tops = Float64Array.from(edges, (edge) => edge[1][1]);
  const lefts = Float64Array.from(edges, (edge) => Math.min(edge[0][0], edge[1][0]));
  const rights = Float64Array.from(edges, (edge) => Math.max(edge[0][0], edge[1][0]));
  const active = new Int32Array(edges.length);
  let [count, pairs, crossings] = [0, 0, 0];
  for (const [index, edge] of edges.entries()) {
    const [bottom, left, right] = [edge[0][1], lefts[index]!, rights[index]!];
    let kept = 0;
    for (let place = 0; place < count; place++) {
      const other = active[place]!;
      if (tops[other]! <= bottom) continue;
      active[kept++] = other;
      if (rights[other]! < left || lefts[other]! > right) continue;
      if (straddles(edge, edges[other]!) && straddles(edges[other]!, edge)) crossings++;
    }
    active[kept] = index;
    count = kept + 1;
    pairs += kept;
    if (crossings > MOST_CROSSINGS) return 'crossed';
    if (pairs > MOST_EDGE_PAIRS) return 'intricate';
  }
  return undefined;
}

function straddles(edge: Edge, other: Edge): boolean {
  return sideOf(edge, other[0]) * sideOf(edge, other[1]) < 0;
}

function sideOf(edge: Edge, point: Vertex): number {
  const from = edge[0];
  const to = edge[1];
  return (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
}
