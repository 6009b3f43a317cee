// Sums over many invocations, as integers: WebGPU has no float atomics, and integer sums do not depend on their order.
import type { KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { add, mul, sub, type Real } from '../../kernel/real.ts';

/** A coarse word and a fine one: totals up to 2¹⁷, to 2⁻³⁰. Rounding errors have both signs, so the fine word stays small. */
export const WORDS_PER_SUM = 2;
const COARSE = 2 ** 14;
const FINE = 2 ** 16;

export function addToSum(k: KernelBuilder, buffer: BufferRef, sum: Int, value: Real): void {
  const scaled = mul(COARSE, value);
  const coarse = int.round(scaled);
  const first = int.mul(sum, WORDS_PER_SUM);
  k.atomicAdd(buffer, first, coarse);
  k.atomicAdd(buffer, int.add(first, 1), int.round(mul(FINE, sub(scaled, int.toReal(coarse)))));
}

export function loadSum(k: KernelBuilder, buffer: BufferRef, sum: Int): Real {
  const word = (offset: number): Real =>
    int.toReal(k.loadInt(buffer, int.add(int.mul(sum, WORDS_PER_SUM), offset)));
  return combine(word(0), word(1));
}

export function clearSum(k: KernelBuilder, buffer: BufferRef, sum: Int): void {
  for (let word = 0; word < WORDS_PER_SUM; word++)
    k.storeInt(buffer, int.add(int.mul(sum, WORDS_PER_SUM), word), 0);
}

function combine(coarse: Real, fine: Real): Real {
  return mul(1 / COARSE, add(coarse, mul(1 / FINE, fine)));
}

export function readSum(words: ArrayLike<number>, sum: number): number {
  return combine(words[WORDS_PER_SUM * sum]! | 0, words[WORDS_PER_SUM * sum + 1]! | 0) as number;
}
