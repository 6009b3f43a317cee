// Functions that WebAssembly lacks and WGSL leaves loosely specified. They are built from arithmetic and the bits of
// a float, so every printer gives the same result, to about one part in a million.
import * as int from './integer.ts';
import { add, clamp, div, floor, mul, sub, type Real } from './real.ts';

const [BIAS, MANTISSA_BITS] = [127, 23];
/** Added to a float's bits, this carries into the exponent from √2 on. */
const CARRY = 0x3f800000 - 0x3f3504f3;

function polynomial(x: Real, coefficients: readonly number[]): Real {
  return coefficients.reduceRight<Real>((sum, coefficient) => add(mul(sum, x), coefficient), 0);
}

/** For a positive number. Zero gives about −127. */
export function log2(a: Real): Real {
  if (typeof a === 'number') return Math.log2(a);
  const exponent = int.shiftRight(int.add(int.bits(a), CARRY), MANTISSA_BITS);
  const mantissa = mul(a, int.fromBits(int.shiftLeft(int.sub(2 * BIAS, exponent), MANTISSA_BITS)));
  const s = div(sub(mantissa, 1), add(mantissa, 1));
  const artanh = mul(s, polynomial(mul(s, s), [1, 1 / 3, 1 / 5, 1 / 7, 1 / 9]));
  return add(sub(int.toReal(exponent), BIAS), mul(2 / Math.LN2, artanh));
}

/** The argument is held within ±126, the range of a float. */
export function exp2(a: Real): Real {
  if (typeof a === 'number') return 2 ** a;
  const bounded = clamp(a, 1 - BIAS, BIAS - 1);
  const whole = floor(add(bounded, 0.5));
  const series = [1, 1, 2, 6, 24, 120, 720, 5040].map((factorial, order) => Math.LN2 ** order / factorial);
  const scale = int.fromBits(int.shiftLeft(int.round(add(whole, BIAS)), MANTISSA_BITS));
  return mul(scale, polynomial(sub(bounded, whole), series));
}

/** For a base that is not negative. */
export function pow(base: Real, exponent: Real): Real {
  return exp2(mul(exponent, log2(base)));
}
