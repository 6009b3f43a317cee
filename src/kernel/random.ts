// Random numbers as a function of their place, so that host and device agree and nothing has to be stored.
import * as int from './integer.ts';
import type { Int } from './integer.ts';
import { add, mul, type Real } from './real.ts';

function wrappingProduct(a: Int, factor: number): Int {
  return typeof a === 'number' ? Math.imul(a, factor) >>> 0 : int.mul(a, factor);
}

function folded(a: Int, bits: number): Int {
  return int.xor(a, int.shiftRight(a, bits));
}

/** 32 random bits for each value under each key. Keys come from earlier hashes. The finaliser of Appleby's MurmurHash3. */
export function hash(key: Int, value: Int): Int {
  const start = int.xor(int.add(key, 0x3c6ef372), value);
  return folded(wrappingProduct(folded(wrappingProduct(folded(start, 16), 0x85ebca6b), 13), 0xc2b2ae35), 16);
}

/** Uniform between 0 and 1, from `count` bits of a hash. */
export function uniformFrom(bits: Int, first: number, count: number): Real {
  return mul(2 ** -count, add(int.toReal(int.and(int.shiftRight(bits, first), 2 ** count - 1)), 0.5));
}
