// What particles bump into, besides each other: the faces of the domain, and the bodies.
import type { KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { add, div, floor, mul, sub, type Real } from '../../kernel/real.ts';
import { faceName, type Face } from '../face.ts';
import type { Grid } from '../grid.ts';
import { AXIS_NAMES, combinations } from '../lattice.ts';
import { cellOf, recordShape, Row, type Particle, type RecordShape } from './pool.ts';
import { lengthOf, minus, plus, times, type Reals } from './vectors.ts';

/** Two planes: the distance from each cell to the nearest body, and that body's number. */
export const CLEARANCE: BufferRef = { name: 'clearance', type: 'f32' };
export const BODIES: BufferRef = { name: 'bodies', type: 'f32' };

export function bodyShape(dimension: number): RecordShape<'centre' | 'spin'> {
  return recordShape({ centre: dimension, spin: dimension === 2 ? 1 : 3 });
}

export function bodyRow(k: KernelBuilder, dimension: number, body: Real): Row<'centre' | 'spin'> {
  return new Row(k, BODIES, bodyShape(dimension), int.round(body));
}

/** A slip face has no friction. */
export function faceParameters(face: Face): {
  readonly friction: string;
  readonly velocity: readonly string[];
} {
  const name = faceName(face);
  return { friction: `friction_${name}`, velocity: AXIS_NAMES.map((axis) => `slide_${name}_${axis}`) };
}

/** From a face to the centre. */
export function depthFrom(
  { size }: Grid,
  { axis, side }: Face,
  { cell, offset }: Pick<Particle, 'cell' | 'offset'>,
): Real {
  return mul(-side, add(sub(cell[axis]!, side < 0 ? -0.5 : size[axis]! - 0.5), offset[axis]!));
}

/** Within one step, the nearest surface is taken to be a plane. */
export function nearestBody(
  k: KernelBuilder,
  grid: Grid,
  { cell, offset }: Particle,
): { distance: Real; normal: Reals; body: Real } {
  const low = offset.map(floor);
  const within = minus(offset, low);
  const [distance = 0, ...slope] = combinations([0, 1], cell.length)
    .map((corner) => {
      const value = k.load(CLEARANCE, cellOf(grid, plus(plus(cell, low), corner)));
      const weights = corner.map((far, axis) => (far ? within[axis]! : sub(1, within[axis]!)));
      const slopes = corner.map((far, axis) => mul(...weights.with(axis, far ? 1 : -1)));
      return times(value, [mul(...weights), ...slopes]);
    })
    .reduce(plus);
  return {
    distance,
    normal: times(div(1, lengthOf(slope)), slope),
    body: k.load(CLEARANCE, int.add(cellOf(grid, cell), grid.planeStride)),
  };
}
