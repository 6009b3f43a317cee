import { max, mix, normalize, pow, texture, vec2, vec3 } from 'three/tsl';
import type { Node, Texture } from 'three/webgpu';

/** Waves are drawn as if the top of the colour scale stood this share of the domain's longer side high. */
const HEIGHT = 0.035;
/** Towards a light over the viewer's left shoulder. */
const LIGHT = [-0.5, 0.6, 0.62] as const;
/** What is left in the shade. A grey would make a crest look like metal. */
const SKY = [0.3, 0.5, 0.66] as const;

/**
 * Lights a colour as that of a surface seen from above, whose height is the image's field. `position` and `size` are
 * in texels, and `perTexel` turns a value into a share of the colour scale's top. Level water keeps its colour.
 */
export function inRelief(
  colour: Node<'vec3'>,
  image: Texture,
  position: Node<'vec2'>,
  size: Node<'vec2'>,
  perTexel: Node<'float'>,
): Node<'vec3'> {
  const slopeAlong = (step: Node<'vec2'>): Node<'float'> => {
    const ahead = texture(image, position.add(step).div(size)).toVar();
    const behind = texture(image, position.sub(step).div(size)).toVar();
    // Texels are weighted by their share of fluid. This is the difference of the values times both shares, so a wall has no slope.
    return ahead.x.mul(behind.w).sub(behind.x.mul(ahead.w)).mul(0.5);
  };
  const slope = vec2(slopeAlong(vec2(1, 0)), slopeAlong(vec2(0, 1))).mul(
    perTexel.mul(max(size.x, size.y)).mul(HEIGHT),
  );
  const [normal, light] = [normalize(vec3(slope.negate(), 1)).toVar(), vec3(...LIGHT)];
  const shade = mix(vec3(...SKY), vec3(1), max(normal.dot(light), 0).div(LIGHT[2]));
  const glint = pow(max(normal.dot(normalize(light.add(vec3(0, 0, 1)))), 0), 60).mul(0.55);
  return mix(colour.mul(shade), vec3(1), glint);
}
