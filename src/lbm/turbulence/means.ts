// Where each running mean is kept.
import { add, mul, type Real } from '../../kernel/real.ts';
import { range } from '../lattice.ts';
import { diagonalOf, tensorComponents } from '../moments.ts';
import type { Site } from '../site.ts';
import { loadKept } from './kept.ts';

export interface Means<Value> {
  readonly velocity: readonly Value[];
  readonly excessDensity: Value;
  readonly eddyViscosity: Value;
  readonly subgridEnergy: Value;
  /** ⟨u′u′⟩, in the order of `tensorComponents`. */
  readonly reynoldsStress: readonly Value[];
}

export function meansFrom<Value>(dimension: number, plane: (index: number) => Value): Means<Value> {
  return {
    velocity: range(dimension).map((axis) => plane(axis)),
    excessDensity: plane(dimension),
    eddyViscosity: plane(dimension + 1),
    subgridEnergy: plane(dimension + 2),
    reynoldsStress: tensorComponents(dimension).map((_, entry) => plane(dimension + 3 + entry)),
  };
}

export function meansAt(site: Site): Means<Real> {
  return meansFrom(site.position.length, (plane) => loadKept(site, plane));
}

/** k = ½ ⟨u′·u′⟩ */
export function turbulentEnergy({
  velocity,
  reynoldsStress,
}: Pick<Means<Real>, 'velocity' | 'reynoldsStress'>): Real {
  return mul(0.5, add(...diagonalOf(velocity.length, reynoldsStress)));
}
