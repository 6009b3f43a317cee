// What Xu et al. (2018), sections 2.4 and 4.2, measure of a porous medium. The flow is along x.
import { sumOf } from '../../kernel/numbers.ts';
import { forEachCell } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { isCut, isSolid } from '../../lbm/link-mask.ts';
import { isRod } from '../../scenario/rods.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { readFlow, type Level } from '../field-values.ts';
import type { Medium } from '../../scenario/scalar-readings.ts';

export function isPorous({ bodies, scalars }: Scenario): boolean {
  return bodies.some(isRod) || (bodies.length > 0 && (scalars ?? []).some(({ developed }) => developed));
}

export async function readMedium(level: Level): Promise<Medium> {
  const [
    {
      map: { grid, spacing },
      scenario: { fluid, reference },
    },
    { mask },
  ] = [level.plan, level.store];
  const { velocity, pressure } = await readFlow(level);
  const columns = grid.size[0]!;
  const meanPressure = (column: number): number => {
    const cells = range(grid.cells / columns)
      .map((row) => row * columns + column)
      .filter((cell) => !isSolid(mask, cell));
    return cells.reduce((sum, cell) => sum + pressure[cell]!, 0) / cells.length;
  };
  const fall = grid.periodic[0]
    ? 0
    : (meanPressure(0) - meanPressure(columns - 1)) / (fluid.density * (columns - 1) * spacing);
  const darcySpeed = sumOf(velocity[0]!) / grid.cells;
  const permeability = (fluid.viscosity * darcySpeed) / (fall + (fluid.acceleration?.[0] ?? 0));
  return {
    porosity: pressure.reduce((sum, _, cell) => sum + Number(!isSolid(mask, cell)), 0) / grid.cells,
    darcySpeed,
    reynolds: (darcySpeed * reference.length) / fluid.viscosity,
    permeability: Number.isFinite(permeability) ? permeability : null,
  };
}

/**
 * For each fluid cell, the mean of the free lengths along the lattice's directions, out to the nearest wall or face. A
 * line that never meets one counts as long as the domain.
 */
export function poreSizes({ plan: { map, model }, store: { mask } }: Level): Float64Array {
  const { grid } = map;
  const [sums, longest] = [new Float64Array(grid.cells), Math.max(...grid.size)];
  const [ahead, steps] = [new Int32Array(grid.cells), new Float32Array(grid.cells)];
  model.lattice.velocities.forEach((c, direction) => {
    if (direction === 0) return;
    forEachCell(grid, (position, cell) => {
      let next = 0;
      for (let axis = 0; axis < c.length; axis++)
        next += ((position[axis]! + c[axis]! + grid.size[axis]!) % grid.size[axis]!) * grid.strides[axis]!;
      ahead[cell] = next;
      steps[cell] = isCut(mask, cell, direction) ? 0.5 : 0;
    });
    // Each line is walked once, to a cell that is known or to where it began, and filled in backwards.
    const [trail, stride] = [[] as number[], Math.hypot(...c)];
    for (let first = 0; first < grid.cells; first++) {
      let cell = first;
      for (; steps[cell] === 0; cell = ahead[cell]!) {
        steps[cell] = Infinity;
        trail.push(cell);
      }
      for (let length = steps[cell]!; trail.length > 0;) steps[trail.pop()!] = ++length;
      sums[first]! += Math.min(steps[first]! * stride, longest);
    }
  });
  return sums
    .map((sum) => (sum * map.spacing) / (model.lattice.velocities.length - 1))
    .filter((_, cell) => !isSolid(mask, cell));
}
