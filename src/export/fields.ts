import type { GridMap } from '../geometry/grid-map.ts';
import { isSolid } from '../lbm/link-mask.ts';
import { readField, readFlow, type FlowField, type Level } from '../simulation/field-values.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { turbulenceFields } from './turbulence.ts';
import { scalarFields } from './scalar-tables.ts';
import { familyOf } from '../scenario/families/index.ts';
import { familyFields } from './family-tables.ts';
import { sedimentFields } from './sediment.ts';

/** A field that only some scenarios have. */
export interface ExtraField {
  readonly name: string;
  readonly unit?: string;
  readonly values: Float64Array;
}

export interface Caption {
  readonly title: string;
  readonly notes?: string;
  readonly time: number;
}

/** At each of some points, in the scenario's units. */
export interface FieldValues extends FlowField {
  /** Its z component in 2D, and its size in 3D. */
  readonly vorticity: Float64Array;
  /** The Knudsen sensor over the Knudsen number; NaN in a family that has none. */
  readonly sensor: Float64Array;
  readonly solid: Uint8Array;
  readonly extras: readonly ExtraField[];
}

/** Everything that an export holds about one moment of the base grid. */
export interface FieldSet extends Caption, FieldValues {
  readonly map: GridMap;
}

export function captionOf({ scenario: { title, notes }, clock: { time } }: Simulation): Caption {
  return { title, notes, time };
}

export async function readFieldValues(level: Level, extras: readonly ExtraField[]): Promise<FieldValues> {
  const { grid, mask } = level.store;
  return {
    ...(await readFlow(level)),
    vorticity: await readField(level, 'vorticity'),
    sensor:
      familyOf(level.plan.scenario)?.hasKnudsenSensor === false
        ? new Float64Array(grid.cells).fill(NaN)
        : await readField(level, 'knudsen'),
    solid: new Uint8Array(grid.cells).map((_, cell) => Number(isSolid(mask, cell))),
    extras,
  };
}

export function readFieldSet(simulation: Simulation): Promise<FieldSet> {
  return simulation.use(async (solver) => ({
    ...captionOf(simulation),
    map: solver.plan.map,
    ...(await readFieldValues(solver, [
      ...(await turbulenceFields(solver)),
      ...(await scalarFields(solver)),
      ...(await familyFields(solver)),
      ...(await sedimentFields(solver)),
    ])),
  }));
}
