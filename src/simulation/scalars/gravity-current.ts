// The front of a gravity current and its stress on the floor, as Adekanye et al. (2022) measure them.
import { isSolid, type MaskView } from '../../lbm/link-mask.ts';
import { range } from '../../lbm/lattice.ts';
import { scalarRange, type Scalar } from '../../scenario/scalars.ts';
import { readFlow, type Level } from '../field-values.ts';
import type { Plan } from '../plan.ts';

/** Of the way from the surrounding fluid's value to the lock's. */
const FRONT_SHARE = 0.02;

/** The mean through the depth, over the cells that hold fluid. */
function spanMean(
  { map: { grid } }: Plan,
  mask: MaskView,
  values: ArrayLike<number>,
  x: number,
  y: number,
): number {
  let [sum, count] = [0, 0];
  for (let cell = x + y * grid.size[0]!; cell < grid.cells; cell += grid.size[0]! * grid.size[1]!) {
    if (isSolid(mask, cell)) continue;
    sum += values[cell]!;
    count++;
  }
  return sum / count;
}

/** How far beyond the gate the lock's fluid has come, at any height. */
export function frontOf(plan: Plan, mask: MaskView, scalar: Scalar, values: ArrayLike<number>): number {
  const [{ grid, spacing, extent }, { low, high }, outside] = [
    plan.map,
    scalarRange(plan.scenario, scalar),
    scalar.initial.value,
  ];
  const excess = high - outside > outside - low ? high - outside : low - outside;
  const shareAt = (x: number): number =>
    Math.max(
      0,
      ...range(grid.size[1]!).map((y) => (spanMean(plan, mask, values, x, y) - outside) / excess || 0),
    );
  const last = grid.size[0]! - 1;
  for (let x = last, ahead = 0; x >= 0; x--) {
    const share = shareAt(x);
    if (share > FRONT_SHARE)
      return (
        (x === last ? extent[0]! : (x + 0.5 + (share - FRONT_SHARE) / (share - ahead)) * spacing) -
        scalar.gate!
      );
    ahead = share;
  }
  return 0;
}

/** Along x, as a mean through the depth, from the parabola through the two lowest cells. NaN under a body. */
export async function readFloorStress(level: Level): Promise<{ x: number[]; stress: number[] }> {
  const [
    {
      plan,
      store: { mask },
    },
    { velocity },
  ] = [level, await readFlow(level)];
  const [{ grid, spacing }, { density, viscosity }] = [plan.map, plan.scenario.fluid];
  const columns = range(grid.size[0]!);
  return {
    x: columns.map((x) => (x + 0.5) * spacing),
    stress: columns.map(
      (x) =>
        (density *
          viscosity *
          (9 * spanMean(plan, mask, velocity[0]!, x, 0) - spanMean(plan, mask, velocity[0]!, x, 1))) /
        (3 * spacing),
    ),
  };
}
