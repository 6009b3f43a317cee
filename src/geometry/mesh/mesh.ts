import type { Frame } from '../frame.ts';
import type { Bounds } from '../outline.ts';
import type { Point } from '../shape.ts';

/** Three coordinates a vertex, and three vertices a triangle, anticlockwise seen from outside. */
export interface Mesh {
  readonly positions: Float64Array;
  readonly indices: Uint32Array;
}

export function boundsOfMesh({ positions }: Mesh): Bounds {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < positions.length; at++) {
    low[at % 3] = Math.min(low[at % 3]!, positions[at]!);
    high[at % 3] = Math.max(high[at % 3]!, positions[at]!);
  }
  return { low, high };
}

/** From a frame's coordinates to the world's, after a stretch along the frame's axes. */
export function meshInFrame(
  { positions, indices }: Mesh,
  { origin, axes }: Frame,
  stretch: Point = [1, 1, 1],
): Mesh {
  const moved = new Float64Array(positions.length);
  for (let axis = 0; axis < 3; axis++) {
    const [x = 0, y = 0, z = 0] = axes.map((arrow, local) => arrow[axis]! * stretch[local]!);
    for (let at = 0; at < positions.length; at += 3)
      moved[at + axis] = origin[axis]! + x * positions[at]! + y * positions[at + 1]! + z * positions[at + 2]!;
  }
  return { positions: moved, indices };
}

/** Six times the volume between a triangle and a point: positive if the triangle faces away from it. */
export function tripleProduct({ positions, indices }: Mesh, triangle: number, from: Point): number {
  const a = 3 * indices[3 * triangle]!;
  const b = 3 * indices[3 * triangle + 1]!;
  const c = 3 * indices[3 * triangle + 2]!;
  let sum = 0;
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    sum +=
      (positions[a + i]! - from[i]!) *
      ((positions[b + j]! - from[j]!) * (positions[c + k]! - from[k]!) -
        (positions[b + k]! - from[k]!) * (positions[c + j]! - from[j]!));
  }
  return sum;
}

/** Where closed parts overlap, the overlap counts twice. */
export function volumeOf(mesh: Mesh): number {
  const from = [...mesh.positions.subarray(0, 3)];
  let sum = 0;
  for (let triangle = 0; 3 * triangle < mesh.indices.length; triangle++)
    sum += tripleProduct(mesh, triangle, from);
  return sum / 6;
}

/** The areas of the triangles as seen along each axis, added up. A closed box gives twice that of its side. */
export function projectedAreas({ positions, indices }: Mesh): number[] {
  return [0, 1, 2].map((axis) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    let area = 0;
    for (let corner = 0; corner < indices.length; corner += 3) {
      const a = 3 * indices[corner]!;
      const b = 3 * indices[corner + 1]!;
      const c = 3 * indices[corner + 2]!;
      area += Math.abs(
        (positions[b + u]! - positions[a + u]!) * (positions[c + v]! - positions[a + v]!) -
          (positions[b + v]! - positions[a + v]!) * (positions[c + u]! - positions[a + u]!),
      );
    }
    return area / 2;
  });
}
