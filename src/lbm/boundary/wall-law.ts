// The mean flow beside a smooth wall: Werner and Wengle's power law u⁺ = A (y⁺)^B, with the buffer layer that
// Schneider (2015) adds, Eqs. 4.33-4.38. The layer follows from u⁺y⁺ = U y/ν, so nothing is iterated.
import { pow } from '../../kernel/elementary.ts';
import { div, less, mul, select, type Real } from '../../kernel/real.ts';

const KARMAN = 0.41;

/** Each holds up to y⁺ = `top`. */
const LAYERS = [
  { top: 7.1, factor: 1, exponent: 1 },
  { top: 25.19, factor: 2.73247, exponent: 0.487215 },
  { top: Infinity, factor: 8.3, exponent: 1 / 7 },
] as const;

type Layer = (typeof LAYERS)[number];

export interface WallLayer {
  /** u_τ, the root of the wall stress over the density. */
  readonly frictionSpeed: Real;
  /** Of a mixing length κy. There is none in the viscous layer. */
  readonly eddyViscosity: Real;
}

/** From the speed along the wall at a distance from it, in any consistent units. */
export function wallLayer(speed: Real, distance: Real, viscosity: Real): WallLayer {
  const reynolds = div(mul(speed, distance), viscosity);
  const ofLayer = (value: (layer: Layer) => number): Real =>
    LAYERS.slice(0, -1).reduceRight<Real>(
      (outer, layer) =>
        select(less(reynolds, layer.factor * layer.top ** (1 + layer.exponent)), value(layer), outer),
      value(LAYERS[2]),
    );
  const yPlus = pow(
    mul(
      reynolds,
      ofLayer(({ factor }) => 1 / factor),
    ),
    ofLayer(({ exponent }) => 1 / (1 + exponent)),
  );
  const slope = ofLayer((layer) => (layer === LAYERS[0] ? 0 : layer.exponent));
  return {
    frictionSpeed: div(mul(yPlus, viscosity), distance),
    eddyViscosity: mul(KARMAN ** 2, slope, distance, speed),
  };
}

export function frictionSpeedOf(speed: number, distance: number, viscosity: number): number {
  return wallLayer(speed, distance, viscosity).frictionSpeed as number;
}

/** u⁺ by the law above. */
export function powerLaw(yPlus: number): number {
  const { factor, exponent } = LAYERS.find(({ top }) => yPlus <= top)!;
  return factor * yPlus ** exponent;
}

/** u⁺ by von Kármán's three layers; Schneider (2015), Eq. 4.32. */
export function logarithmicLaw(yPlus: number): number {
  if (yPlus <= 5) return yPlus;
  return yPlus <= 28.178 ? 5 * Math.log(yPlus) - 3.05 : Math.log(yPlus) / KARMAN + 5.5;
}
