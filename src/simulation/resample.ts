// Carries a flow to another grid or time step. Latt (2007), section 6.3, with the pressure scaled too and the stress
// scaled by τ′/τ, both of which the thesis leaves out.
import { forEachCell } from '../lbm/grid.ts';
import { isSolid, type LinkMask } from '../lbm/link-mask.ts';
import { imposedSpeeds } from '../scenario/face-velocity.ts';
import { multilinearStencil } from './measure/stencil.ts';
import type { Plan } from './plan.ts';
import type { Planes } from './planes.ts';

const CREEPING_REYNOLDS = 10;

const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-5 * Math.abs(b);

/** A flow can be carried to a domain of the same shape, which counts as the same domain at another scale. */
export function canCarry(from: Plan, to: Plan): boolean {
  const [before, after] = [from.scenario.domain.size, to.scenario.domain.size];
  return (
    from.scenario.family?.kind === to.scenario.family?.kind &&
    before.length === after.length &&
    after.every((length, axis) => isClose(length / after[0]!, before[axis]! / before[0]!))
  );
}

/** Where the reference speed and all that the faces impose have changed alike, the flow is taken to have changed with them. */
export function latticeSpeedRatio(from: Plan, to: Plan): number {
  const [before, after] = [from, to].map(({ scenario }) =>
    imposedSpeeds(scenario).map((speed) => speed / scenario.reference.speed),
  );
  const similar = before!.every((share, face) => isClose(after![face]!, share));
  return similar
    ? to.scenario.method.latticeSpeed / from.scenario.method.latticeSpeed
    : from.units.speed / to.units.speed;
}

/** In units of ρU². A creeping flow's pressure is viscous, and would burst a faster one that took it over unchanged. */
function pressureScale({ units }: Plan): number {
  return Math.max(1, CREEPING_REYNOLDS / units.reynolds);
}

export function resampleMoments(moments: Planes, from: Plan, fromMask: LinkMask, to: Plan): Planes {
  const speedRatio = latticeSpeedRatio(from, to);
  const cellRatio = from.scenario.domain.cells[0]! / to.scenario.domain.cells[0]!;
  const stressRatio = speedRatio * cellRatio * (to.units.relaxationTime / from.units.relaxationTime);
  const { dimension } = to.model.lattice;
  const factors = moments.map((_, plane) =>
    plane === 0
      ? (speedRatio ** 2 * pressureScale(to)) / pressureScale(from)
      : plane <= dimension
        ? speedRatio
        : stressRatio,
  );
  return resamplePlanes(moments, from, fromMask, to).map((values, plane) =>
    values.map((value) => factors[plane]! * value),
  );
}

/** Solid cells must hold zeros. A cell that no fluid is near gets zero too. */
export function resamplePlanes(planes: Planes, from: Plan, fromMask: LinkMask, to: Plan): Float64Array[] {
  const cellRatio = from.scenario.domain.cells[0]! / to.scenario.domain.cells[0]!;
  const result = planes.map(() => new Float64Array(to.map.grid.cells));

  forEachCell(to.map.grid, (position, cell) => {
    const stencil = multilinearStencil(
      from.map.grid,
      position.map((value) => (value + to.map.offset) * cellRatio - from.map.offset),
    );
    let total = 0;
    for (const source of stencil) if (!isSolid(fromMask, source.cell)) total += source.weight;
    if (total < 1e-9) return;
    // Solid cells hold zeros, so they drop out of the sums.
    for (let plane = 0; plane < planes.length; plane++) {
      let sum = 0;
      for (const source of stencil) sum += source.weight * planes[plane]![source.cell]!;
      result[plane]![cell] = sum / total;
    }
  });
  return result;
}
