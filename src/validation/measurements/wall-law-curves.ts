import { logarithmicLaw, powerLaw } from '../../lbm/boundary/wall-law.ts';
import { range } from '../../lbm/lattice.ts';
import type { Curve } from '../case.ts';

const POINTS = 60;

/** u⁺ by both laws, from the viscous layer up to the highest of these y⁺. */
export function wallLawCurves(heights: readonly number[]): Curve[] {
  const [low, high] = [Math.min(1, ...heights), Math.max(30, ...heights)];
  const x = range(POINTS + 1).map((point) => low * (high / low) ** (point / POINTS));
  return [
    { label: 'Power law', style: 'line', colour: 2, x, y: x.map(powerLaw) },
    { label: 'Logarithmic law', style: 'line', colour: 5, x, y: x.map(logarithmicLaw) },
  ];
}
