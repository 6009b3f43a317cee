import type { GridMap } from '../geometry/grid-map.ts';
import { isSolid } from '../lbm/link-mask.ts';
import { readField, readFlow, type FlowField } from '../simulation/field-values.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { turbulenceFields } from './turbulence.ts';
import { scalarFields } from './scalar-tables.ts';

/** A field that only some scenarios have. */
export interface ExtraField {
  readonly name: string;
  readonly unit?: string;
  readonly values: Float64Array;
}

/** Everything that an export holds about one moment, in the scenario's units. */
export interface FieldSet extends FlowField {
  readonly title: string;
  readonly notes?: string;
  readonly map: GridMap;
  readonly time: number;
  /** Its z component in 2D, and its size in 3D. */
  readonly vorticity: Float64Array;
  /** The Knudsen sensor over the Knudsen number. */
  readonly sensor: Float64Array;
  readonly solid: Uint8Array;
  readonly extras: readonly ExtraField[];
}

export function readFieldSet(simulation: Simulation): Promise<FieldSet> {
  return simulation.use(async (solver) => ({
    title: solver.plan.scenario.title,
    notes: solver.plan.scenario.notes,
    map: solver.plan.map,
    time: simulation.clock.time,
    ...(await readFlow(solver)),
    vorticity: await readField(solver, 'vorticity'),
    sensor: await readField(solver, 'knudsen'),
    solid: new Uint8Array(solver.store.grid.cells).map((_, cell) => Number(isSolid(solver.store.mask, cell))),
    extras: [...(await turbulenceFields(solver)), ...(await scalarFields(solver))],
  }));
}
