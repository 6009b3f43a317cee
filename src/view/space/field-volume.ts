import {
  abs,
  cameraPosition,
  cameraViewMatrix,
  clamp,
  float,
  floor,
  max,
  min,
  mix,
  normalize,
  pow,
  texture,
  vec2,
  vec3,
  vec4,
} from 'three/tsl';
import type { Node } from 'three/webgpu';
import { atlasOf } from '../../simulation/display/atlas.ts';
import type { ShownPicture } from '../picture-feed.ts';

/** Reads a 3D picture at places of the scene. simulation/display/field-image.ts describes the channels. */
export class FieldVolume {
  /** In the scene. */
  readonly cell: number;
  readonly box: Node<'vec3'>;
  readonly #picture: ShownPicture;
  readonly #layer: 'field' | 'bed';

  constructor(picture: ShownPicture, layer: 'field' | 'bed' = 'field') {
    this.#layer = layer;
    const { extent, spacing } = picture.map;
    this.#picture = picture;
    this.cell = spacing / extent[0]!;
    this.box = vec3(1, extent[1]! / extent[0]!, extent[2]! / extent[0]!);
  }

  /** The three values of the fluid round a place, and the share of fluid there. */
  at(place: Node<'vec3'>): Node<'vec4'> {
    const { map, layers } = this.#picture;
    const [nx = 1, ny = 1, nz = 1] = map.grid.size;
    const { columns, width, height } = atlasOf(map.grid.size);
    // Held within the outermost cells, so that filtering never reaches into the next slice of the atlas.
    const position = clamp(
      place.div(this.cell).sub(map.offset),
      vec3(0),
      vec3(nx - 1, ny - 1, nz - 1),
    ).toVar();
    const inSlice = (z: Node<'float'>): Node<'vec4'> => {
      const row = floor(z.add(0.5).div(columns));
      const corner = vec2(z.sub(row.mul(columns)).mul(nx), row.mul(ny));
      return texture(
        layers[this.#layer]!.texture,
        corner.add(position.xy).add(0.5).div(vec2(width, height)),
      ).level(float(0));
    };
    const below = floor(position.z);
    const sample = mix(inSlice(below), inSlice(min(below.add(1), nz - 1)), position.z.sub(below)).toVar();
    return vec4(sample.xyz.div(max(sample.w, 1e-3)), sample.w);
  }
}

/** Lit from over the viewer's left shoulder, on whichever side is seen. */
export function lit(colour: Node<'vec3'>, normal: Node<'vec3'>, place: Node<'vec3'>): Node<'vec3'> {
  const inView = (direction: Node<'vec3'>): Node<'vec3'> =>
    normalize(cameraViewMatrix.mul(vec4(direction, 0)).xyz);
  const [toEye, seen] = [inView(cameraPosition.sub(place)).toVar(), inView(normal).toVar()];
  const [facing, light] = [seen.mul(seen.dot(toEye).sign()).toVar(), normalize(vec3(-0.4, 0.65, 0.65))];
  const diffuse = max(facing.dot(light), 0)
    .mul(0.5)
    .add(abs(seen.dot(toEye)).mul(0.22))
    .add(0.36);
  return colour.mul(diffuse).add(pow(max(facing.dot(normalize(light.add(toEye))), 0), 48).mul(0.22));
}
