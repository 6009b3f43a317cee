import { add, dot, mul, sub, type Real } from '../../kernel/real.ts';
import type { Lattice, Vector } from '../lattice.ts';
import type { RegistryEntry } from '../registry.ts';

/** What a scheme knows of a cell, apart from its populations. */
export interface ScalarCell {
  /** Those of the scheme, in the flow lattice's order. */
  readonly velocities: readonly Vector[];
  readonly diffusivity: Real;
  /** Of the flow. */
  readonly velocity: readonly Real[];
  /** One step ago, for a scheme that remembers it. */
  readonly earlierVelocity?: readonly Real[];
}

/** A second set of populations, whose sum is carried by the flow and diffuses. */
export interface ScalarScheme<Id extends string = string> extends RegistryEntry<Id> {
  /** Its velocities are among the flow's, so that one link mask serves both. */
  readonly stencil: 'axes' | 'axes and rest' | 'full';
  readonly remembersVelocity?: boolean;
  /** The diffusivity may differ from cell to cell, as an eddy diffusivity does. */
  readonly takesLocalDiffusivity: boolean;
  /** In lattice units. Beyond it the rest population's weight would be negative. */
  largestDiffusivity?(dimension: number): number;
  /** The share of the diffusivity along a uniform flow that is lost at this lattice speed. */
  lostAlongFlow(speed: number, diffusivity: number, dimension: number): number;
  equilibrium(cell: ScalarCell, value: Real): Real[];
  /** `value` is the sum of `g`. */
  collide(cell: ScalarCell, g: readonly Real[], value: Real): Real[];
}

/** The flow's directions that a scheme uses. */
export function directionsOf({ stencil }: ScalarScheme, { velocities }: Lattice): number[] {
  return velocities.flatMap((c, direction) => {
    const order = c.filter(Boolean).length;
    return stencil === 'full' || order === 1 || (order === 0 && stencil === 'axes and rest')
      ? [direction]
      : [];
  });
}

export function isAtRest(c: Vector): boolean {
  return !c.some(Boolean);
}

export function fluxOf({ velocities, velocity }: ScalarCell, g: readonly Real[]): Real[] {
  return velocity.map((_, axis) =>
    dot(
      velocities.map((c) => c[axis]!),
      g,
    ),
  );
}

/** For velocities along the axes. `spread` is the second moment of the weights, and so twice the weight of each. */
export function linearEquilibrium({ velocities, velocity }: ScalarCell, value: Real, spread: Real): Real[] {
  return velocities.map((c) =>
    isAtRest(c)
      ? mul(sub(1, mul(velocity.length, spread)), value)
      : mul(0.5, add(mul(spread, value), mul(dot(c, velocity), value))),
  );
}

/**
 * Weights rounded to f32 would make or lose 3e-8 of the scalar in every step. So the rest population takes exactly what
 * the others leave, or where there is none, the first pair does.
 */
export function conserving({ velocities }: ScalarCell, value: Real, g: readonly Real[]): Real[] {
  if (isAtRest(velocities[0]!)) return g.with(0, sub(value, add(...g.slice(1))));
  const [even, odd] = [mul(0.5, sub(value, add(...g.slice(2)))), mul(0.5, sub(g[0]!, g[1]!))];
  return [add(even, odd), sub(even, odd), ...g.slice(2)];
}
