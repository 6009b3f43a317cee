import { range } from '../../lbm/lattice.ts';
import { statisticsPlanes } from '../../lbm/turbulence/statistics.ts';
import type { FlowField } from '../field-values.ts';
import type { Solver } from '../solver.ts';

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

/** Undefined until the scenario's `statistics` have had a sample. */
export async function readStatistics({ plan, backend, kept }: Solver): Promise<Statistics | undefined> {
  const part = kept.parts.find(({ id }) => id === 'statistics');
  if (!part?.samples) return undefined;
  const { units, map, scenario } = plan;
  const [{ cells }, { dimension }] = [map.grid, plan.model.lattice];
  const data = await backend.read(part.levels[0]!.values);
  const scaled = (plane: number, unit: number): Float64Array =>
    new Float64Array(data.subarray(plane * cells, (plane + 1) * cells)).map((value) => value * unit);
  const planes = range(statisticsPlanes(dimension));
  return {
    samples: part.samples,
    duration: part.samples * scenario.statistics!.interval * units.time,
    velocity: planes.slice(0, dimension).map((plane) => scaled(plane, units.speed)),
    pressure: scaled(dimension, units.pressure / 3),
    eddyViscosity: scaled(dimension + 1, units.speed * units.length),
    subgridEnergy: scaled(dimension + 2, units.speed ** 2),
    reynoldsStress: planes.slice(dimension + 3).map((plane) => scaled(plane, units.speed ** 2)),
  };
}
