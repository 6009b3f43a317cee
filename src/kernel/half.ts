import * as int from './integer.ts';
import type { Int } from './integer.ts';
import type { Real } from './real.ts';

const SMALLEST_NORMAL_HALF = 0x38800000;
const LARGEST_HALF = 0x477fe000;
const EXPONENT_BIAS_DIFFERENCE = 112 << 23;
const HALF_OF_LAST_PLACE = 0x1000;

/** The nearest IEEE half. Subnormals become zero; overflow and NaN become the largest finite value. */
export function halfBits(value: Real): Int {
  const bits = int.bits(value);
  const magnitude = int.min(int.and(bits, 0x7fffffff), LARGEST_HALF);
  const rounded = int.shiftRight(int.add(magnitude, HALF_OF_LAST_PLACE - EXPONENT_BIAS_DIFFERENCE), 13);
  const sign = int.and(int.shiftRight(bits, 16), 0x8000);
  return int.or(sign, int.select(int.less(magnitude, SMALLEST_NORMAL_HALF), 0, rounded));
}

export function packHalves(low: Real, high: Real): Int {
  return int.or(halfBits(low), int.shiftLeft(halfBits(high), 16));
}
