import { interpolateLab, piecewise } from 'd3-interpolate';
import type { Theme } from './theme.ts';

export type ColourMap = (share: number) => string;
export type ThemedMap = Readonly<Record<Theme, ColourMap>>;

export const inBothThemes = (map: ColourMap): ThemedMap => ({ light: map, dark: map });

/**
 * For a signed field. In the light theme these are Brewer's colours, without the smoothing that tints their centre. In
 * the dark one zero is dark, and lightness rises evenly to both ends.
 */
export function diverging(scheme: readonly (readonly string[])[], ...darkStops: string[]): ThemedMap {
  return {
    light: piecewise(interpolateLab, scheme[11]!.toReversed().with(5, '#fcfcfc')) as ColourMap,
    dark: piecewise(interpolateLab, darkStops) as ColourMap,
  };
}

/** From a trough to a crest, with lightness rising evenly. Still water is a middle blue, which takes both light and shade. */
export const WATER = inBothThemes(
  piecewise(interpolateLab, ['#0a1f45', '#15508a', '#2b88b8', '#7cc0d6', '#e6f6f5']) as ColourMap,
);
