// The values that a scalar starts from.
import { distanceToShape } from '../../geometry/distance.ts';
import { toGrid, toWorld } from '../../geometry/grid-map.ts';
import { boundsOf } from '../../geometry/outline.ts';
import type { Shape } from '../../geometry/shape.ts';
import { cellAt, forEachCell, forEachPosition } from '../../lbm/grid.ts';
import { scalarsOf, type Scalar } from '../../scenario/scalars.ts';
import type { Plan } from '../plan.ts';
import { hash } from '../../kernel/random.ts';

/** From −1 to 1, and the same for a cell on every device. */
function noiseAt(cell: number, seed: number): number {
  return (hash(hash(0, seed), cell) as number) / 2 ** 31 - 1;
}

/** The edge is blended over one cell, which is also what keeps a scheme with no rest population from chequering. */
export function forEachCovered(
  { map }: Plan,
  shape: Shape,
  visit: (cell: number, share: number) => void,
): void {
  const [field, bounds, { size }] = [distanceToShape(shape), boundsOf(shape), map.grid];
  const [from, to] = [toGrid(map, bounds.low), toGrid(map, bounds.high)];
  const low = size.map((_, axis) => Math.max(Math.floor(from[axis] ?? 0) - 1, 0));
  forEachPosition(
    low,
    size.map((n, axis) => Math.min(Math.ceil(to[axis] ?? n) + 2, n)),
    (position) => {
      const share = Math.min(0.5 - field.at(toWorld(map, position)) / map.spacing, 1);
      if (share > 0) visit(cellAt(map.grid, position), share);
    },
  );
}

/** In the scenario's units. */
export function initialScalar(plan: Plan, scalar: Scalar): Float64Array {
  const { map, scenario } = plan;
  const { value, gradient, wave, noise, regions } = scalar.initial;
  const values = new Float64Array(map.grid.cells).fill(value);
  if (gradient || wave) {
    forEachCell(map.grid, (position, cell) => {
      let ripple = wave?.amplitude ?? 0;
      toWorld(map, position).forEach((place, axis) => {
        const [length, periods] = [map.extent[axis]!, wave?.periods[axis]];
        values[cell]! += (gradient?.[axis] ?? 0) * (place - length / 2);
        if (periods) ripple *= Math.sin((2 * Math.PI * periods * place) / length);
      });
      values[cell]! += ripple;
    });
  }
  for (const region of regions)
    forEachCovered(
      plan,
      region.shape,
      (cell, share) => (values[cell]! += share * (region.value - values[cell]!)),
    );
  const seed = scalarsOf(scenario).indexOf(scalar);
  return noise > 0 ? values.map((smooth, cell) => smooth + noise * noiseAt(cell, seed)) : values;
}
