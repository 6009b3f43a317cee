// Tells the shape from its background.
import { sumOf } from '../../kernel/numbers.ts';
import { InputError } from '../../scenario/errors.ts';
import type { Picture } from './decode.ts';

export interface Ink {
  /** For each pixel, how unlike the background it is, from 0 to 255. */
  readonly levels: Uint8Array;
  /** The level of a pixel that the shape half covers. It is never a whole number. */
  readonly threshold: number;
}

const LEAST_CONTRAST = 12;
/** As a share of the border: less transparency than this is a rounded corner, not a background. */
const CLEAR_BORDER = 0.25;

export function inkOf(picture: Picture, warnings: string[]): Ink {
  const border = borderOf(picture);
  const alpha = new Uint8Array(picture.width * picture.height);
  for (let pixel = 0; pixel < alpha.length; pixel++) alpha[pixel] = picture.rgba[4 * pixel + 3]!;
  const byAlpha = withThreshold(alpha);
  if (!byAlpha) throw new InputError('The picture is wholly transparent.');
  const shareOutside = ({ levels, threshold }: Ink): number =>
    border.filter((pixel) => levels[pixel]! < threshold).length / border.length;
  if (shareOutside(byAlpha) >= CLEAR_BORDER) return byAlpha;

  const byColour = withThreshold(contrastWithBorder(picture, border, byAlpha));
  if (!byColour) {
    if (alpha.some((level) => level < byAlpha.threshold)) return byAlpha;
    throw new InputError('The picture is all one colour, so it shows no shape.');
  }
  if (shareOutside(byColour) < 0.75) {
    warnings.push('The shape fills much of the border, whose usual colour was taken for the background.');
  }
  return byColour;
}

function borderOf({ width, height }: Picture): Uint32Array {
  return new Uint32Array(2 * (width + height)).map((_, index) => {
    const [along, far] = [index >> 1, index & 1];
    return along < width ? along + far * (height - 1) * width : (along - width) * width + far * (width - 1);
  });
}

function contrastWithBorder({ rgba }: Picture, border: Uint32Array, alpha: Ink): Uint8Array {
  const opaque = border.filter((pixel) => alpha.levels[pixel]! > alpha.threshold);
  const [red = 0, green = 0, blue = 0] = [0, 1, 2].map(
    (channel) => opaque.map((pixel) => rgba[4 * pixel + channel]!).sort()[opaque.length >> 1]!,
  );
  const contrast = new Uint8Array(alpha.levels.length);
  for (let pixel = 0; pixel < contrast.length; pixel++) {
    const at = 4 * pixel;
    const squared = (rgba[at]! - red) ** 2 + (rgba[at + 1]! - green) ** 2 + (rgba[at + 2]! - blue) ** 2;
    contrast[pixel] = Math.round((Math.sqrt(squared / 3) * alpha.levels[pixel]!) / 255);
  }
  return contrast;
}

/** Half the median level of the shape, which is where an anti-aliased edge lies. Undefined if there is no shape. */
function withThreshold(levels: Uint8Array): Ink | undefined {
  const counts = new Uint32Array(256);
  for (let pixel = 0; pixel < levels.length; pixel++) counts[levels[pixel]!]!++;
  let level = counts.findLastIndex((count) => count > 0);
  if (level < LEAST_CONTRAST) return undefined;
  let remaining = sumOf(counts.subarray(Math.ceil(level / 4))) / 2;
  while ((remaining -= counts[level]!) > 0) level--;
  return { levels, threshold: Math.floor(level / 2) + 0.5 };
}
