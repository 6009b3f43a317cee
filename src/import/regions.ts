import { regionsOf } from '../geometry/regions.ts';
import { MOST_CROSSINGS, tangleOf } from '../geometry/tangles.ts';
import { InputError } from '../scenario/errors.ts';
import type { Part, Vertex } from './drawing.ts';
import { refuseAbove } from './limits.ts';

type Rings = readonly (readonly Vertex[])[];

/** The separate regions that the rings fill, less what `erased` covers. */
export function fillRings(rings: Rings, rule: 'nonzero' | 'evenodd', erased: Rings = []): Part[] {
  return regionsOf(rings, rule, erased).map((region) => ({ kind: 'region', ...region }));
}

/** Holes from `fillRings` run against their outer ring, so the non-zero rule unites these. */
export function ringsOfParts(parts: readonly Part[]): Rings {
  return parts.flatMap(({ points, holes }) => [points, ...holes]);
}

export function refuseTangles(rings: Rings): void {
  const tangle = tangleOf(rings);
  if (tangle === 'crossed') refuseAbove(MOST_CROSSINGS, Infinity, 'crossings of outlines');
  if (tangle) throw new InputError('The outlines are too intricate. Simplify them.');
}
