// Draws the polylines of a marker's image; simulation/display/pen.ts describes its texels.
import {
  abs,
  attribute,
  cameraProjectionMatrix,
  clamp,
  length,
  max,
  min,
  mix,
  modelViewMatrix,
  smoothstep,
  step,
} from 'three/tsl';
import { texture, uniform, varying, vec2, vec3, vec4 } from 'three/tsl';
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  MeshBasicNodeMaterial,
  Vector2,
  Vector3,
  Vector4,
  type Node,
} from 'three/webgpu';
import { PLACE_STEPS } from '../simulation/display/pen.ts';
import type { ShownPicture } from './picture-feed.ts';

type LayerImage = NonNullable<ShownPicture['layers']['field']>;

export interface LineStyle {
  /** In CSS pixels. */
  readonly width: number;
  readonly opacity: number;
  /** A segment fades out as it nears this share of the domain: smoke thins where it is stretched, and no line spans a periodic seam. */
  readonly longest: number;
}

/** On a phone the same lines crowd into a small picture, and would hide its colours. */
const NARROW = { width: 500, weight: 0.65 } as const;

/** Two triangles for each segment. A vertex's position is its line, its segment's first point, and its corner. */
export function polylineGeometry({ width, height }: LayerImage): BufferGeometry {
  const segments = (width / 2) * (height - 1);
  const corners = new Float32Array(12 * segments);
  const indices = new Uint32Array(6 * segments);
  for (let segment = 0; segment < segments; segment++) {
    const [line, row] = [Math.floor(segment / (height - 1)), segment % (height - 1)];
    for (let corner = 0; corner < 4; corner++) corners.set([line, row, corner], 12 * segment + 3 * corner);
    indices.set(
      [0, 1, 2, 2, 1, 3].map((corner) => 4 * segment + corner),
      6 * segment,
    );
  }
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(corners, 3))
    .setIndex(new BufferAttribute(indices, 1));
}

export class PolylineMaterial extends MeshBasicNodeMaterial {
  readonly #halfCanvas = uniform(new Vector2());
  readonly #ink = uniform(new Vector3());
  readonly #weight = uniform(1);
  readonly #window = uniform(new Vector4());

  /** Places come out in shares of the domain's width. */
  constructor(image: LayerImage, { layerMap: map }: ShownPicture, style: LineStyle) {
    const { size } = map.grid;
    super({
      transparent: true,
      depthTest: size.length === 3,
      depthWrite: false,
      side: DoubleSide,
      forceSinglePass: true,
    });
    const vertex = attribute<'vec3'>('position', 'vec3');
    const cell = map.spacing / map.extent[0]!;
    const texel = (column: number, row: number): Node<'vec4'> =>
      texture(
        image.texture,
        vec2(
          vertex.x
            .mul(2)
            .add(column + 0.5)
            .div(image.width),
          vertex.y.add(row + 0.5).div(image.height),
        ),
      ).level(vertex.x.mul(0));
    const place = (row: number): Node<'vec3'> => {
      const [xy, z] = [texel(0, row), texel(1, row)];
      return vec3(xy.xz, z.y)
        .round()
        .add(vec3(xy.yw, z.z))
        .mul(vec3(size[0]!, size[1]!, size[2] ?? 0).mul(cell / PLACE_STEPS))
        .add((map.offset - 0.5) * cell);
    };

    const [start, end] = [place(0).toVar(), place(1).toVar()];
    const span = length(end.sub(start));
    const inClip = (point: Node<'vec3'>): Node<'vec4'> =>
      cameraProjectionMatrix.mul(modelViewMatrix).mul(vec4(point, 1)).toVar();
    const [from, to] = [inClip(start), inClip(end)];
    const onCanvas = to.xy.div(to.w).sub(from.xy.div(from.w)).mul(this.#halfCanvas);
    const along = onCanvas.div(max(length(onCanvas), 1e-9));
    const [atEnd, side] = [vertex.z.div(2).floor(), vertex.z.mod(2).mul(2).sub(1)];
    const [startOpacity, endOpacity] = [texel(1, 0).x.toVar(), texel(1, 1).x.toVar()];
    const longest = (style.longest * Math.max(...map.extent)) / map.extent[0]!;
    const presence = smoothstep(0, 0.01, min(startOpacity, endOpacity)).mul(
      smoothstep(0.15 * longest, longest, span).oneMinus(),
    );

    // A pixel wider than the line, for its soft edge; and no width at all where there is nothing to see.
    const reach = style.width / 2 + 0.5;
    const sideways = vec2(along.y.negate(), along.x).mul(side.mul(reach).mul(presence.sign()));
    const position = mix(from, to, atEnd);
    this.vertexNode = position.add(vec4(sideways.div(this.#halfCanvas).mul(position.w), 0, 0));
    const strength = varying(mix(startOpacity, endOpacity, atEnd).mul(presence).mul(style.opacity));
    const here = varying(mix(start, end, atEnd).xy);
    const inside = step(this.#window.xy, here).mul(step(here, this.#window.zw));
    const coverage = clamp(abs(varying(side)).oneMinus().mul(reach), 0, 1)
      .mul(inside.x)
      .mul(inside.y);
    this.fragmentNode = vec4(this.#ink, strength.mul(coverage).mul(this.#weight));
  }

  /** `window` holds the corners of what may be drawn on, in shares of the domain's width. */
  setLook(canvas: { width: number; height: number }, window: readonly number[], onDark: boolean): void {
    this.#halfCanvas.value.set(canvas.width / 2, canvas.height / 2);
    this.#weight.value = canvas.width < NARROW.width ? NARROW.weight : 1;
    this.#window.value.fromArray(window);
    this.#ink.value.setScalar(onDark ? 1 : 0.1);
  }
}
