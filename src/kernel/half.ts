// Half floats by integer arithmetic. WGSL does not promise to round a conversion to nearest, and WebAssembly has none.
import * as int from './integer.ts';
import type { Int } from './integer.ts';
import { mul, settled, type Real } from './real.ts';

const SMALLEST_NORMAL_HALF = 0x38800000;
const LARGEST_HALF = 0x477fe000;
const EXPONENT_BIAS_DIFFERENCE = 112;
const DROPPED_BITS = 13;

/** A single's magnitude, rounded so that a tie goes to the even neighbour. The dropped bits are left to the caller. */
function rounded(value: Real): { sign: Int; magnitude: Int; isTiny: ReturnType<typeof int.less> } {
  const bits = int.bits(value);
  const size = int.min(int.and(bits, 0x7fffffff), LARGEST_HALF);
  return {
    sign: int.and(bits, 0x80000000),
    magnitude: int.add(size, int.and(int.shiftRight(size, DROPPED_BITS), 1), 0xfff),
    isTiny: int.less(size, SMALLEST_NORMAL_HALF),
  };
}

/** The nearest IEEE half. Subnormals become zero; overflow and NaN become the largest finite value. */
export function halfBits(value: Real): Int {
  const { sign, magnitude, isTiny } = rounded(value);
  const half = int.shiftRight(int.add(magnitude, -(EXPONENT_BIAS_DIFFERENCE << 23)), DROPPED_BITS);
  return int.or(int.shiftRight(sign, 16), int.select(isTiny, 0, half));
}

/** The same half as a single, which any conversion leaves as it is. */
export function roundedToHalf(value: Real): Real {
  const { sign, magnitude, isTiny } = rounded(value);
  return int.fromBits(int.or(sign, int.select(isTiny, 0, int.and(magnitude, 0xffffe000))));
}

/**
 * Cuts a value to the digits of a half: away from zero, with a chance equal to the share of a last place that is cut
 * off. So changes too small for a half still add up, on average. `randomByte` is uniform from 0 to 255.
 */
export function roundedAtRandom(value: Real, randomByte: Int): Real {
  const lift = int.add(int.shiftLeft(randomByte, DROPPED_BITS - 8), 2 ** (DROPPED_BITS - 9));
  return int.fromBits(int.and(int.add(int.bits(value), lift), 0xffffe000));
}

/** `factor` times one half of a word, which must be zero or normal. */
export function fromHalfBits(word: Int, half: 'lowHalf' | 'highHalf', factor: number): Real {
  const bits =
    half === 'lowHalf'
      ? int.or(int.shiftLeft(int.and(word, 0x8000), 16), int.shiftLeft(int.and(word, 0x7fff), DROPPED_BITS))
      : int.or(int.and(word, 0x80000000), int.shiftRight(int.and(word, 0x7fff0000), 16 - DROPPED_BITS));
  return settled(mul(factor * 2 ** EXPONENT_BIAS_DIFFERENCE, int.fromBits(bits)));
}

export function packHalves(low: Real, high: Real): Int {
  return int.or(halfBits(low), int.shiftLeft(halfBits(high), 16));
}
