// The direction of a body's surface where it cuts a link.
import { range, type Lattice, type Vector } from '../lbm/lattice.ts';
import { distanceToSolid } from './distance.ts';
import { placedMesh } from './mesh/placed.ts';
import type { CutLink } from './raster.ts';
import type { Solid } from './shape.ts';

/** In links. A point this far in front of the surface tells the two sides of an edge, or of a thin plate, apart. */
const STAND_OFF = 0.02;

export function unitVector(vector: Vector): number[] {
  const length = Math.hypot(...vector);
  return vector.map((component) => component / length);
}

/** Unit normals towards the link's cell. Where a link meets no true surface, as in a closed hole, it is met head on. */
export function normalFinder(
  solid: Solid,
  spacing: number,
  { velocities }: Lattice,
): (link: CutLink) => Vector {
  const slopeAt =
    solid.shape.kind === 'mesh' ? triangleNormals(solid.shape) : gradients(solid, spacing, velocities);
  return (link) => {
    const c = velocities[link.direction]!;
    const slope = slopeAt(link);
    const facing = slope.reduce((sum, component, axis) => sum + component * c[axis]!, 0);
    if (!slope.some(Boolean)) return unitVector(c.map((component) => -component));
    // A triangle may be wound either way.
    return unitVector(solid.shape.kind === 'mesh' && facing > 0 ? slope.map((part) => -part) : slope);
  };
}

function gradients(solid: Solid, spacing: number, velocities: readonly Vector[]): (link: CutLink) => Vector {
  const field = distanceToSolid(solid);
  const step = 0.01 * STAND_OFF * spacing;
  return ({ point, direction, fraction }) => {
    const back = Math.min(fraction, STAND_OFF) * spacing;
    const at = point.map((value, axis) => value - back * velocities[direction]![axis]!);
    return at.map(
      (value, axis) => field.at(at.with(axis, value + step)) - field.at(at.with(axis, value - step)),
    );
  };
}

function triangleNormals(shape: Parameters<typeof placedMesh>[0]): (link: CutLink) => Vector {
  const { positions, indices } = placedMesh(shape);
  return ({ corner }) => {
    if (corner === undefined) return [0, 0, 0];
    const edge = (end: number, axis: number): number =>
      positions[3 * indices[corner + end]! + (axis % 3)]! - positions[3 * indices[corner]! + (axis % 3)]!;
    return range(3).map(
      (axis) => edge(1, axis + 1) * edge(2, axis + 2) - edge(1, axis + 2) * edge(2, axis + 1),
    );
  };
}
