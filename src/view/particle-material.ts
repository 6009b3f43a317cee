// Draws resolved particles from their image; simulation/display/particle-image.ts describes its texels.
import {
  abs,
  cos,
  float,
  fwidth,
  instanceIndex,
  length,
  mix,
  positionGeometry,
  sin,
  smoothstep,
  step,
} from 'three/tsl';
import { texture, uniform, varying, vec2, vec3, vec4 } from 'three/tsl';
import {
  IcosahedronGeometry,
  InstancedBufferGeometry,
  MeshBasicNodeMaterial,
  PlaneGeometry,
  Vector4,
  type Node,
} from 'three/webgpu';
import type { GridMap } from '../geometry/grid-map.ts';
import { PARTICLE_COLUMNS } from '../simulation/display/particle-image.ts';
import { PLACE_STEPS } from '../simulation/display/pen.ts';
import type { ShownPicture } from './picture-feed.ts';
import { lit } from './space/field-volume.ts';

type LayerImage = NonNullable<ShownPicture['layers']['field']>;

const SAND = [0.89, 0.76, 0.52] as const;
const EDGE = [0.2, 0.17, 0.14] as const;
/** A disc's square is this much wider than the disc, for its soft edge. */
const MARGIN = 1.25;

/** A disc on a periodic face shows on both sides, so it is drawn twice for each such axis. */
function seamsOf({ grid }: GridMap): number[] {
  return grid.size.length === 2 ? [0, 1].filter((axis) => grid.periodic[axis]) : [];
}

export function particleGeometry({ height }: LayerImage, map: GridMap): InstancedBufferGeometry {
  const one =
    map.extent.length === 2 ? new PlaneGeometry(2 * MARGIN, 2 * MARGIN) : new IcosahedronGeometry(1, 3);
  const geometry = new InstancedBufferGeometry();
  geometry.setIndex(one.index).setAttribute('position', one.getAttribute('position'));
  geometry.instanceCount = height * PARTICLE_COLUMNS * 2 ** seamsOf(map).length;
  return geometry;
}

export class ParticleMaterial extends MeshBasicNodeMaterial {
  readonly #radius = uniform(0);
  readonly #window = uniform(new Vector4());

  /** Places come out in shares of the domain's width. */
  constructor(image: LayerImage, map: GridMap) {
    const isFlat = map.extent.length === 2;
    super({ transparent: isFlat, depthTest: !isFlat, depthWrite: !isFlat });
    const [width = 1, height = 0, depth = 0] = map.extent.map((side) => side / map.extent[0]!);
    const slots = image.height * PARTICLE_COLUMNS;
    const number = float(instanceIndex).add(0.5);
    const [copy, slot] = [number.div(slots).floor(), number.mod(slots)];
    const texel = (part: number): Node<'vec4'> =>
      texture(
        image.texture,
        vec2(
          slot
            .mod(PARTICLE_COLUMNS)
            .floor()
            .mul(2)
            .add(part + 0.5)
            .div(image.width),
          slot.div(PARTICLE_COLUMNS).floor().add(0.5).div(image.height),
        ),
      ).level(copy.mul(0));
    const [first, second] = [texel(0).toVar(), texel(1).toVar()];
    let share: Node<'vec3'> = vec3(first.xz, second.y).round().add(vec3(first.yw, second.z)).div(PLACE_STEPS);
    for (const [bit, axis] of seamsOf(map).entries()) {
      const across = step(axis === 0 ? share.x : share.y, 0.5)
        .mul(2)
        .sub(1);
      share = share.add(
        vec3(1 - axis, axis, 0).mul(
          across.mul(
            copy
              .div(2 ** bit)
              .floor()
              .mod(2),
          ),
        ),
      );
    }
    const place = share
      .mul(vec3(width, height, depth))
      .add(positionGeometry.mul(this.#radius.mul(second.x.round())));
    this.positionNode = place;
    const local = varying(positionGeometry);
    this.fragmentNode = isFlat
      ? this.#disc(local.xy, varying(place.xy), varying(second.w.mul(2 * Math.PI)))
      : vec4(lit(vec3(...SAND), local, varying(place)), 1);
  }

  /** In shares of the domain's width. `window` holds the corners of what discs may be drawn on. */
  setLook(radius: number, window: readonly number[]): void {
    this.#radius.value = radius;
    this.#window.value.fromArray(window);
  }

  /** With a spoke that shows it turning, where it is large enough. */
  #disc(local: Node<'vec2'>, place: Node<'vec2'>, angle: Node<'float'>): Node<'vec4'> {
    const [pixel, reach] = [fwidth(local.x).toVar(), length(local).toVar()];
    const within = (distance: Node<'float'>, limit: Node<'float'>): Node<'float'> =>
      limit.sub(distance).div(pixel).add(0.5).clamp(0, 1);
    const rim = within(reach, pixel.mul(1.1).min(0.22).oneMinus()).oneMinus();
    const spoke = within(abs(local.dot(vec2(sin(angle).negate(), cos(angle)))), pixel.mul(0.55))
      .mul(step(0, local.dot(vec2(cos(angle), sin(angle)))))
      .mul(smoothstep(0.12, 0.22, pixel).oneMinus());
    const inside = step(this.#window.xy, place).mul(step(place, this.#window.zw));
    return vec4(
      mix(vec3(...SAND), vec3(...EDGE), rim.max(spoke)),
      within(reach, float(1)).mul(inside.x).mul(inside.y),
    );
  }
}
