import type { DeviceBuffer } from '../../backend/backend.ts';
import { toGrid } from '../../geometry/grid-map.ts';
import type { Point } from '../../geometry/shape.ts';
import { range } from '../../lbm/lattice.ts';
import { meansFrom, type Means } from '../../lbm/turbulence/means.ts';
import { statisticsPlanes } from '../../lbm/turbulence/statistics.ts';
import { pick } from '../display/source.ts';
import type { FlowField } from '../field-values.ts';
import { pointStencil } from '../measure/stencil.ts';
import type { Plan } from '../plan.ts';
import type { Solver } from '../solver.ts';
import type { KeptPart } from './companion.ts';

/** Means over time at each node of the base grid, in the scenario's units. Solid cells hold zeros. */
export interface Statistics extends FlowField {
  readonly samples: number;
  /** The time that the samples cover. */
  readonly duration: number;
  /** The resolved ⟨u′u′⟩, in the order of `tensorComponents`. */
  readonly reynoldsStress: readonly Float64Array[];
  readonly eddyViscosity: Float64Array;
  /** An estimate, for each mass, from the eddy viscosity. */
  readonly subgridEnergy: Float64Array;
}

/** The same at a point. */
export interface PointMeans {
  readonly velocity: readonly number[];
  readonly pressure: number;
  readonly reynoldsStress: readonly number[];
}

export function sampledMeans({ kept }: Solver): KeptPart<DeviceBuffer> | undefined {
  return kept.parts.find(({ id, samples }) => id === 'statistics' && samples > 0);
}

/** `scaled` gives a plane times a unit. */
function inUnits<Value>(
  { units, model }: Plan,
  scaled: (plane: number, unit: number) => Value,
): Omit<Means<Value>, 'excessDensity'> & { readonly pressure: Value } {
  const planes = meansFrom(model.lattice.dimension, (plane) => plane);
  return {
    velocity: planes.velocity.map((plane) => scaled(plane, units.speed)),
    pressure: scaled(planes.excessDensity, units.pressure / 3),
    eddyViscosity: scaled(planes.eddyViscosity, units.speed * units.length),
    subgridEnergy: scaled(planes.subgridEnergy, units.speed ** 2),
    reynoldsStress: planes.reynoldsStress.map((plane) => scaled(plane, units.speed ** 2)),
  };
}

export function durationOf(samples: number, { scenario, units }: Plan): number {
  return samples * scenario.statistics!.interval * units.time;
}

/** Undefined until the scenario's `statistics` have had a sample. */
export async function readStatistics(solver: Solver): Promise<Statistics | undefined> {
  const [{ plan, backend }, part] = [solver, sampledMeans(solver)];
  if (!part) return undefined;
  const { cells } = plan.map.grid;
  const data = await backend.read(part.levels[0]!.values);
  return {
    samples: part.samples,
    duration: durationOf(part.samples, plan),
    ...inUnits(plan, (plane, unit) =>
      new Float64Array(data.subarray(plane * cells, (plane + 1) * cells)).map((value) => value * unit),
    ),
  };
}

/** Interpolated as probes are. Undefined inside a body, and before the first sample. */
export async function readMeansAt(
  solver: Solver,
  points: readonly Point[],
): Promise<(PointMeans | undefined)[]> {
  const [{ plan, store }, part] = [solver, sampledMeans(solver)];
  const stencils = points.map((point) =>
    pointStencil(store.grid, store.lattice, store.mask, toGrid(plan.map, point)),
  );
  const nodes = stencils.flat();
  if (!part || nodes.length === 0) return points.map(() => undefined);
  const entries = range(statisticsPlanes(store.lattice.dimension)).flatMap((plane) =>
    nodes.map(({ cell }) => ({ cell: plane * store.grid.cells + cell })),
  );
  const found = await (await pick(store, part.levels[0]!.values, entries)).picked;
  let end = 0;
  return stencils.map((stencil) => {
    const first = (end += stencil.length) - stencil.length;
    const { velocity, pressure, reynoldsStress } = inUnits(plan, (plane, unit) =>
      stencil.reduce(
        (sum, { weight }, node) => sum + unit * weight * found[plane * nodes.length + first + node]!,
        0,
      ),
    );
    return stencil.length > 0 ? { velocity, pressure, reynoldsStress } : undefined;
  });
}
