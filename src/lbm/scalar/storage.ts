// Where the scalars' populations are. Whatever the flow's pattern, they stream by pulling between two arrays, in 32 bits,
// through the flow's own links. They hold a scalar's distance from its neutral value.
import type { Int } from '../../kernel/integer.ts';
import { add, type Real } from '../../kernel/real.ts';
import { singleArray, type Arrangement, type PlaneArray } from '../arrangement.ts';
import { range, type Lattice } from '../lattice.ts';
import type { Site } from '../site.ts';
import { pulledSlot } from '../streaming/common.ts';
import { directionsOf, type ScalarScheme } from './scheme.ts';

/** One scalar's share of the arrays. */
export interface ScalarSet {
  readonly index: number;
  readonly scheme: ScalarScheme;
  /** The flow's direction for each of its populations. */
  readonly directions: readonly number[];
  readonly firstPlane: number;
  /** Its populations, and then the velocity if it remembers that. */
  readonly planes: number;
}

export function scalarSets(schemes: readonly ScalarScheme[], lattice: Lattice): ScalarSet[] {
  let end = 0;
  return schemes.map((scheme, index) => {
    const directions = directionsOf(scheme, lattice);
    const planes = directions.length + (scheme.remembersVelocity ? lattice.dimension : 0);
    return { index, scheme, directions, firstPlane: (end += planes) - planes, planes };
  });
}

export function scalarPlanes({ scalars = [] }: Arrangement): number {
  return scalars.reduce((sum, { planes }) => sum + planes, 0);
}

/** A kernel that ignores walls reaches one link beyond the last cell. */
export function scalarArrays(arrangement: Arrangement): [current: PlaneArray, next: PlaneArray] {
  const { planeStride, strides } = arrangement.grid;
  const [current, next] = ['scalars', 'nextScalars'].map((name) => {
    const array = singleArray(name, scalarPlanes(arrangement), planeStride);
    return { ...array, length: strides.reduce((sum, stride) => sum + stride, array.length + 1) };
  });
  return [current!, next!];
}

/** Where a population that has streamed in waits, or a remembered value. */
function slotOf(site: Site, { directions, firstPlane }: ScalarSet, plane: number): Int {
  const direction = directions[plane];
  if (direction === undefined) return site.slot(firstPlane + plane);
  return pulledSlot(site, direction, (held, cell) => site.slot(firstPlane + directions.indexOf(held), cell));
}

export function loadScalarPlane(site: Site, set: ScalarSet, plane: number): Real {
  return site.k.load(scalarArrays(site.layout)[0], slotOf(site, set, plane));
}

export function storeScalarPlane(site: Site, set: ScalarSet, plane: number, value: Real): void {
  site.k.store(scalarArrays(site.layout)[0], slotOf(site, set, plane), value);
}

export function scalarArrivals(site: Site, set: ScalarSet): Real[] {
  return set.directions.map((_, plane) => loadScalarPlane(site, set, plane));
}

/** Less the neutral value. */
export function scalarValue(site: Site, set: ScalarSet): Real {
  return add(...scalarArrivals(site, set));
}

/** Every plane of every scalar, as a transfer takes them. */
export function allScalarPlanes(site: Site): Real[] {
  return (site.layout.scalars ?? []).flatMap((set) =>
    range(set.planes).map((plane) => loadScalarPlane(site, set, plane)),
  );
}

export function setAllScalarPlanes(site: Site, values: readonly Real[]): void {
  for (const set of site.layout.scalars ?? [])
    for (const plane of range(set.planes))
      storeScalarPlane(site, set, plane, values[set.firstPlane + plane]!);
}

/** The pattern's arrays, and those of the scalars or the family. Those of one group change roles after each step. */
export function arrayGroups(arrangement: Arrangement): readonly (readonly PlaneArray[])[] {
  return [
    ...arrangement.pattern.arrays(arrangement),
    ...(scalarPlanes(arrangement) > 0 ? [scalarArrays(arrangement)] : []),
    ...(arrangement.family?.arrays ?? []),
  ];
}

/** The values of one cell in a transfer: the flow's populations, and then the planes of the scalars or the family. */
export function statePlanes(arrangement: Arrangement): number {
  return arrangement.lattice.weights.length + scalarPlanes(arrangement) + (arrangement.family?.planes ?? 0);
}
