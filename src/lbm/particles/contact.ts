// Soft spheres: a linear spring and dashpot, with the friction of Haff and Werner (1986), which needs no history.
// Schuster (2021), chapter 2, with Eqs. 2.118 and 2.119 solved for the time of contact.
import { add, div, dot, max, min, mul, sub, type Real } from '../../kernel/real.ts';
import { lengthOf, minus, times, type Reals } from './vectors.ts';

/** For each unit of reduced mass. */
export interface ContactLaw<Value = Real> {
  readonly stiffness: Value;
  readonly damping: Value;
  readonly friction: Value;
}

/** The law under which an impact lasts `duration`. It never pulls, so a soft one rebounds faster than `restitution` says. */
export function contactLaw(restitution: number, duration: number, friction: number): ContactLaw<number> {
  const logarithm = Math.log(restitution);
  return {
    stiffness: (Math.PI ** 2 + logarithm ** 2) / duration ** 2,
    damping: (-2 * logarithm) / duration,
    friction,
  };
}

/** On the body that `normal` points into, whose surface moves at `velocity` against the other's. */
export function contactForce(law: ContactLaw, overlap: Real, normal: Reals, velocity: Reals): Real[] {
  const parting = dot(velocity, normal);
  const sliding = minus(velocity, times(parting, normal));
  const push = max(sub(mul(law.stiffness, overlap), mul(law.damping, parting)), 0);
  const drag = min(div(mul(law.friction, push), lengthOf(sliding)), law.damping);
  return normal.map((part, axis) => add(mul(push, part), mul(-1, drag, sliding[axis]!)));
}
