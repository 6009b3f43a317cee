// What each surface gave to the fluid in the last step, from the very populations that crossed its links.
import type { DeviceBuffer } from '../../backend/backend.ts';
import { SCRATCH } from '../../lbm/boundary/link-list.ts';
import { scalarWallsName, scratchWidthOf } from '../../lbm/scalar/walls.ts';
import { drivingDifference, scalarsOf } from '../../scenario/scalars.ts';
import type { Solver } from '../solver.ts';
import type { ScalarList } from './scalar-links.ts';
import type { SurfaceTransfer } from '../../scenario/scalar-readings.ts';

/**
 * For each scalar, its surfaces that do not insulate. Submits the reading and returns it wrapped, so that a caller need
 * not wait for the device. All is zero until the solver has taken a step.
 */
export function requestSurfaceTransfer(solver: Solver): { transfers: Promise<SurfaceTransfer[][]> } {
  return { transfers: Promise.all(solver.scalarLists.map((list) => transfersOf(solver, list))) };
}

async function transfersOf(
  { plan, passes, backend }: Solver,
  { set, links, surfaceLinks }: ScalarList,
): Promise<SurfaceTransfer[]> {
  const pass = passes[0].plain.find(({ kernel }) => kernel.program.name === scalarWallsName(set));
  if (!pass) return [];
  const crossed = await backend.read(pass.bindings[SCRATCH.name] as DeviceBuffer);
  const entryOfCell = new Map([...links.cells].map((cell, entry) => [cell, entry]));
  const sums = new Map<string | number, { area: number; inflow: number; value: number }>();
  for (const { cell, plane, surface, area, pair } of surfaceLinks) {
    const first = entryOfCell.get(cell)! * scratchWidthOf(set) + 2 * plane;
    const [outgoing, incoming] = [crossed[first]!, crossed[first + 1]!];
    const sum = sums.get(surface) ?? { area: 0, inflow: 0, value: 0 };
    sums.set(surface, {
      area: sum.area + area,
      inflow: sum.inflow + incoming - outgoing,
      value: sum.value + (area * (incoming + outgoing)) / pair,
    });
  }

  const { scenario, units, model } = plan;
  const scalar = scalarsOf(scenario)[set.index]!;
  const [difference, cellArea] = [
    drivingDifference(scenario, scalar),
    units.length ** (model.lattice.dimension - 1),
  ];
  return [...sums]
    .filter(([, { area }]) => area > 0)
    .map(([surface, { area, inflow, value }]) => ({
      on: typeof surface === 'string' ? 'face' : 'body',
      name: typeof surface === 'string' ? surface : scenario.bodies[surface]!.id,
      area: area * cellArea,
      inflow: inflow * cellArea * units.speed,
      value: scalar.neutral + value / area,
      transferNumber:
        ((inflow / area) * units.speed * scenario.reference.length) / (scalar.diffusivity * difference),
    }));
}

/** The faces as they are, and the bodies as one surface. */
export function withBodiesJoined(surfaces: readonly SurfaceTransfer[]): SurfaceTransfer[] {
  const [faces, bodies] = [
    surfaces.filter(({ on }) => on === 'face'),
    surfaces.filter(({ on }) => on === 'body'),
  ];
  if (bodies.length === 0) return faces;
  const total = (term: (surface: SurfaceTransfer) => number): number =>
    bodies.reduce((sum, surface) => sum + term(surface), 0);
  const area = total((surface) => surface.area);
  const mean = (key: 'value' | 'transferNumber'): number =>
    total((surface) => surface.area * surface[key]) / area;
  return [
    ...faces,
    {
      on: 'body',
      name: 'bodies',
      area,
      inflow: total(({ inflow }) => inflow),
      value: mean('value'),
      transferNumber: mean('transferNumber'),
    },
  ];
}
