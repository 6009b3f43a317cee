import { BufferAttribute, BufferGeometry } from 'three/webgpu';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Point, Solid } from '../../geometry/shape.ts';
import { surfaceOf } from '../../geometry/surface.ts';
import { RecentCache } from '../../simulation/recent-cache.ts';

/** Finding the creases of more triangles would hold up the page, and their facets are too small to see. */
const MOST_CREASED_TRIANGLES = 30_000;
const CREASE_RADIANS = 0.6;
/** `toCreasedNormals` takes vertices within 0.01 for one. */
const CREASING_SCALE = 1000;

const geometries = new RecentCache<Solid, { key: string; geometry: BufferGeometry }>(Infinity);

/** To be called when the bodies have changed. */
export function forgetOldGeometries(bodies: readonly Solid[]): void {
  geometries.age(bodies.length + 1);
}

/** In domain widths. Drawing and picking share it. */
export function geometryOf(body: Solid, size: Point): BufferGeometry {
  const known = geometries.get(body);
  if (known?.key === size.join()) return known.geometry;
  const { positions, indices } = surfaceOf(body, size);
  let geometry = new BufferGeometry()
    .setAttribute(
      'position',
      new BufferAttribute(
        positions.map((value) => (value * CREASING_SCALE) / size[0]!),
        3,
      ),
    )
    .setIndex(new BufferAttribute(indices, 1));
  if (indices.length > 3 * MOST_CREASED_TRIANGLES) geometry.computeVertexNormals();
  else geometry = toCreasedNormals(geometry, CREASE_RADIANS);
  geometry.scale(1 / CREASING_SCALE, 1 / CREASING_SCALE, 1 / CREASING_SCALE);
  geometries.set(body, { key: size.join(), geometry });
  return geometry;
}
