import { ticksOf, type ColourScale } from '../../view/colour-scale.ts';
import { formatNumber, prefixed } from '../format.ts';

export function legendText(scale: ColourScale, averaged: boolean): { heading: string; ticks: string[] } {
  const { factor, unit } = prefixed(scale.high, scale.unit);
  const tick = (value: number): string =>
    scale.logarithmic && value < 1
      ? `1/${Math.round(1 / value)}`
      : formatNumber(value * factor, scale.logarithmic ? 7 : 3);
  return {
    heading: `${scale.title}${averaged ? ', time average' : ''} (${unit})`,
    ticks: ticksOf(scale).map(tick),
  };
}
