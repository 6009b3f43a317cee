import {
  abs,
  dFdx,
  dFdy,
  floor,
  length,
  max,
  mix,
  select,
  smoothstep,
  step,
  texture,
  uniform,
  uv,
  vec2,
  vec4,
} from 'three/tsl';
import { MeshBasicNodeMaterial, Vector3, Vector4, type Node, type Texture } from 'three/webgpu';
import type { GridMap } from '../geometry/grid-map.ts';
import { ColourRamp } from './colour-ramp.ts';
import type { ColourScale } from './colour-scale.ts';
import type { ShownPicture } from './picture-feed.ts';
import { inRelief } from './relief.ts';
import { sandColour } from './sand-colour.ts';

const DYE_STRENGTH = 0.42;

/** Colours a field's image. `smooth` takes four samples for a cubic, which hides the cells when they are large on screen. */
export class FieldMaterial extends MeshBasicNodeMaterial {
  readonly #ramp: ColourRamp;
  readonly #ink = uniform(new Vector3());
  readonly #crop = uniform(new Vector4());
  readonly #perTexel = uniform(1);

  constructor(
    { layers, map, layerMap, hasInterface, field }: ShownPicture,
    spacing: ColourScale['spacing'],
    smooth: boolean,
  ) {
    super({ depthTest: false });
    this.#ramp = new ColourRamp(spacing);
    const { texture: image, width, height } = layers.field!;
    const size = vec2(width, height);
    const share = uv().mul(this.#crop.zw).add(this.#crop.xy);
    const position = inTexels(share, map);
    const sample = smooth ? cubicSample(image, position, size) : texture(image, position.div(size));
    const values = sample.div(max(sample.w, 1e-3));
    const flat = this.#ramp.colourOf(values.x);
    const ofField =
      field === 'level' && spacing === 'linear'
        ? inRelief(flat, image, position, size, this.#perTexel)
        : flat;
    const colour = hasInterface
      ? mix(ofField, this.#ink, interfaceLine(values.y).mul(step(0.3, sample.w)))
      : ofField;
    const onLayers = inTexels(share, layerMap).div(vec2(layerMap.grid.size[0]!, layerMap.grid.size[1]!));
    const dye = layers.dye && texture(layers.dye.texture, onLayers).x.mul(DYE_STRENGTH);
    const fluid = dye ? mix(colour, this.#ink, select(sample.w.greaterThan(0), dye, 0)) : colour;
    const bed = layers.bed && cubicSample(layers.bed.texture, position, size);
    this.fragmentNode = vec4(bed ? mix(fluid, sandColour(bed), smoothstep(0.42, 0.52, bed.x)) : fluid, 1);
  }

  /** The part of the domain that the mesh covers, in shares of it. */
  setCrop(left: number, bottom: number, width: number, height: number): void {
    this.#crop.value.set(left, bottom, width, height);
  }

  /** `unit` is what a texel of 1 stands for. */
  setScale(scale: ColourScale, unit: number): void {
    this.#ramp.set(scale, unit);
    this.#perTexel.value = unit / scale.high;
    this.#ink.value.setScalar(scale.isDark ? 1 : 0.12);
  }

  override dispose(): void {
    this.#ramp.dispose();
    super.dispose();
  }
}

/** How much of a pixel the contour of one half covers. It is as sharp at any zoom. */
function interfaceLine(share: Node<'float'>): Node<'float'> {
  const pixels = abs(share.sub(0.5)).div(max(length(vec2(dFdx(share), dFdy(share))), 1e-6));
  return smoothstep(0.4, 1.3, pixels).oneMinus();
}

/** From shares of the domain. Nodes on the faces lie on its edges, where cell centres lie half a cell inside. */
function inTexels(share: Node<'vec2'>, { extent, spacing, offset }: GridMap): Node<'vec2'> {
  return share.mul(vec2(extent[0]! / spacing, extent[1]! / spacing)).add(0.5 - offset);
}

/** A cubic B-spline from four bilinear samples: Sigg and Hadwiger (2005), GPU Gems 2, chapter 20. */
function cubicSample(image: Texture, position: Node<'vec2'>, size: Node<'vec2'>): Node<'vec4'> {
  const base = floor(position.sub(0.5));
  const t = position.sub(0.5).sub(base);
  const s = t.oneMinus();
  const [outerBefore, outerAfter] = [s.mul(s).mul(s).div(6), t.mul(t).mul(t).div(6)];
  const after = outerAfter
    .add(outerBefore.mul(3))
    .sub(s.mul(s))
    .add(2 / 3);
  const low = base.add(0.5).sub(outerBefore.div(after.oneMinus())).div(size);
  const high = base.add(1.5).add(outerAfter.div(after)).div(size);
  const row = (y: Node<'float'>): Node<'vec4'> =>
    mix(texture(image, vec2(low.x, y)), texture(image, vec2(high.x, y)), after.x);
  return mix(row(low.y), row(high.y), after.y);
}
