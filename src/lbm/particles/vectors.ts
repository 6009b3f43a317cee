// A spin or a torque has one component in 2D.
import { add, dot, mul, select, sqrt, sub, type Real } from '../../kernel/real.ts';
import type { Bool } from '../../kernel/logic.ts';
import { cross } from '../boundary/body-walls.ts';

export type Reals = readonly Real[];

export function plus(a: Reals, b: Reals): Real[] {
  return a.map((value, axis) => add(value, b[axis]!));
}

export function minus(a: Reals, b: Reals): Real[] {
  return a.map((value, axis) => sub(value, b[axis]!));
}

export function times(factor: Real, a: Reals): Real[] {
  return a.map((value) => mul(factor, value));
}

export function either(condition: Bool, whenTrue: Reals, whenFalse?: Reals): Real[] {
  return whenTrue.map((value, index) => select(condition, value, whenFalse?.[index] ?? 0));
}

/** Never quite zero, so that it can be divided by. */
export function lengthOf(a: Reals): Real {
  return sqrt(add(dot(a, a), 1e-24));
}

/** Ω × r */
export function turning(spin: Reals, lever: Reals): Real[] {
  return spin.length === 1 ? times(spin[0]!, [mul(-1, lever[1]!), lever[0]!]) : cross(spin, lever);
}
