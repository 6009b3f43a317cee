import { AXIS_NAMES, range, type Vector } from './lattice.ts';

/** A side of the domain. `side` is the sign of its outward normal. */
export interface Face {
  readonly axis: number;
  readonly side: -1 | 1;
}

export type FaceName = `${(typeof AXIS_NAMES)[number]}${'Min' | 'Max'}`;

const FACES = range(3).flatMap((axis): Face[] => [
  { axis, side: -1 },
  { axis, side: 1 },
]);
const NAMES = FACES.map(({ axis, side }): FaceName => `${AXIS_NAMES[axis]!}${side < 0 ? 'Min' : 'Max'}`);

export function facesOf(dimension: number): Face[] {
  return FACES.slice(0, 2 * dimension);
}

export function faceName({ axis, side }: Face): FaceName {
  return NAMES[2 * axis + (side < 0 ? 0 : 1)]!;
}

export function oppositeFace({ axis, side }: Face): Face {
  return { axis, side: side < 0 ? 1 : -1 };
}

export function inwardNormal({ axis, side }: Face, dimension: number): Vector {
  return range(dimension).map((other) => (other === axis ? -side : 0));
}
