// Where the lattice lines of one direction pass through triangles. Vertices are snapped to binary fractions of a
// cell, so that the tests of sides are exact and no line slips between two triangles.
import type { Vector } from '../../lbm/lattice.ts';
import { boundsOfMesh, type Mesh } from './mesh.ts';

/** Grid positions from `low` to `high`, both included. */
export interface NodeBox {
  readonly low: Vector;
  readonly high: Vector;
}

/**
 * The line is at (u, v) on the two axes after the direction's first, where that first coordinate is 0. It meets the
 * triangle where that coordinate is `along`. `winding` is 1 on entering and −1 on leaving; on an edge or a vertex
 * it is 0 for all the triangles but one. `corner` is where the triangle starts among the indices.
 */
export type CrossingVisitor = (u: number, v: number, along: number, winding: number, corner: number) => void;

const FINEST_STEP = 2 ** -12;
/** With no more steps than this from the origin, products of differences stay exact in a double. */
const MOST_STEPS = 2 ** 24;
const SLACK = 1e-6;

/** The mesh in grid positions, snapped. */
export function meshOnGrid(mesh: Mesh, spacing: number, offset: number): Mesh {
  const { low, high } = boundsOfMesh(mesh);
  const reach = Math.max(...[...low, ...high].map(Math.abs)) / spacing + 1;
  const step = Math.max(FINEST_STEP, 2 ** Math.ceil(Math.log2(reach / MOST_STEPS)));
  const positions = new Float64Array(mesh.positions.length);
  for (let at = 0; at < positions.length; at++)
    positions[at] = Math.round((mesh.positions[at]! / spacing - offset) / step) * step;
  return { positions, indices: mesh.indices };
}

/** For the lines through the box. The first entry of `direction` that is not zero must be 1. */
export function forEachCrossing(
  { positions, indices }: Mesh,
  direction: Vector,
  box: NodeBox,
  visit: CrossingVisitor,
): void {
  const main = direction.indexOf(1);
  const [i, j] = [(main + 1) % 3, (main + 2) % 3];
  const [slopeU, slopeV] = [direction[i]!, direction[j]!];
  const sheared = (axis: number): number[] =>
    [box.low[main]!, box.high[main]!].map((end) => direction[axis]! * end);
  const [lowU, highU] = [box.low[i]! - Math.max(...sheared(i)), box.high[i]! - Math.min(...sheared(i))];
  const [lowV, highV] = [box.low[j]! - Math.max(...sheared(j)), box.high[j]! - Math.min(...sheared(j))];

  for (let corner = 0; corner < indices.length; corner += 3) {
    const a = 3 * indices[corner]!;
    const b = 3 * indices[corner + 1]!;
    const c = 3 * indices[corner + 2]!;
    const at = positions[a + main]!;
    const bt = positions[b + main]!;
    const ct = positions[c + main]!;
    const av = positions[a + j]! - slopeV * at;
    const bv = positions[b + j]! - slopeV * bt;
    const cv = positions[c + j]! - slopeV * ct;
    const lastV = Math.min(Math.max(av, bv, cv), highV);
    for (let v = Math.max(Math.ceil(Math.min(av, bv, cv)), lowV); v <= lastV; v++) {
      const au = positions[a + i]! - slopeU * at;
      const bu = positions[b + i]! - slopeU * bt;
      const cu = positions[c + i]! - slopeU * ct;
      const area = (bu - au) * (cv - av) - (bv - av) * (cu - au);
      if (area === 0) break;
      const side = Math.sign(area);
      // Only the stretch of the row inside the triangle is tried, or long slanted slivers would cost their whole box.
      const ab = rowCrossing(au, av, bu, bv, v);
      const bc = rowCrossing(bu, bv, cu, cv, v);
      const ca = rowCrossing(cu, cv, au, av, v);
      const lastU = Math.min(Math.max(ab ?? -Infinity, bc ?? -Infinity, ca ?? -Infinity) + SLACK, highU);
      const firstU = Math.ceil(Math.min(ab ?? Infinity, bc ?? Infinity, ca ?? Infinity) - SLACK);
      for (let u = Math.max(firstU, lowU); u <= lastU; u++) {
        const weightA = side * ((bu - u) * (cv - v) - (bv - v) * (cu - u));
        const weightB = side * ((cu - u) * (av - v) - (cv - v) * (au - u));
        const weightC = side * ((au - u) * (bv - v) - (av - v) * (bu - u));
        if (weightA < 0 || weightB < 0 || weightC < 0) continue;
        const counts =
          (weightA > 0 || ownsEdge(side * (cu - bu), side * (cv - bv))) &&
          (weightB > 0 || ownsEdge(side * (au - cu), side * (av - cv))) &&
          (weightC > 0 || ownsEdge(side * (bu - au), side * (bv - av)));
        visit(
          u,
          v,
          at + (weightB * (bt - at) + weightC * (ct - at)) / (side * area),
          counts ? -side : 0,
          corner,
        );
      }
    }
  }
}

function rowCrossing(u0: number, v0: number, u1: number, v1: number, v: number): number | undefined {
  return v0 === v1 || (v0 - v) * (v1 - v) > 0 ? undefined : u0 + ((v - v0) * (u1 - u0)) / (v1 - v0);
}

/** The fill rule of graphics hardware: true for exactly one of an edge's two directions. */
function ownsEdge(du: number, dv: number): boolean {
  return dv > 0 || (dv === 0 && du < 0);
}

/** The area of the mesh's shadow along x, from this many rays across its longer side. */
export function frontalArea(mesh: Mesh, rays = 256): number {
  const { low, high } = boundsOfMesh(mesh);
  const spacing = Math.max(high[1]! - low[1]!, high[2]! - low[2]!) / rays;
  if (spacing === 0) return 0;
  const positions = mesh.positions.map((value, at) => value - low[at % 3]!);
  const hits = new Set<number>();
  const box = { low: [0, 0, 0], high: [0, rays, rays] };
  forEachCrossing(meshOnGrid({ ...mesh, positions }, spacing, 0.5), [1, 0, 0], box, (u, v) =>
    hits.add(u + (rays + 1) * v),
  );
  return hits.size * spacing ** 2;
}
