// The CSV exports of what scalars do.
import { scalarsOf } from '../scenario/scalars.ts';
import type { Scenario } from '../scenario/schema.ts';
import type { History } from '../simulation/measure/history.ts';
import type { TransferPoint } from '../simulation/scalars/transfer-sweep.ts';
import { csvLine } from './csv.ts';
import type { Level } from '../simulation/field-values.ts';
import { readScalars } from '../simulation/scalars/scalar-values.ts';
import type { ExtraField } from './fields.ts';

/** The prefix keeps a scalar named "pressure" apart from the pressure. */
export function scalarNames(scenario: Scenario): Omit<ExtraField, 'values'>[] {
  return scalarsOf(scenario).map(({ id, unit }) => ({ name: `scalar ${id}`, unit }));
}

export async function scalarFields(level: Level): Promise<ExtraField[]> {
  const names = scalarNames(level.plan.scenario);
  return (await readScalars(level)).map((values, index) => ({ ...names[index]!, values }));
}

export function* transferCsv({ scalarSamples }: History): Iterable<string> {
  yield csvLine(['time (s)', 'scalar', 'surface', 'inflow', 'mean value', 'Nusselt or Sherwood number']);
  for (const { time, scalars } of scalarSamples)
    for (const { id, surfaces } of scalars)
      for (const { name, inflow, value, transferNumber } of surfaces)
        yield csvLine([time, id, name, inflow, value, transferNumber]);
}

export function* frontCsv({ scalarSamples }: History): Iterable<string> {
  yield csvLine(['time (s)', 'scalar', 'distance from the gate (m)']);
  for (const { time, scalars } of scalarSamples)
    for (const { id, front } of scalars) if (front !== undefined) yield csvLine([time, id, front]);
}

export function* floorCsv({
  x,
  stress,
}: {
  readonly x: readonly number[];
  readonly stress: readonly number[];
}): Iterable<string> {
  yield csvLine(['x (m)', 'shear stress (Pa)']);
  for (const [column, place] of x.entries()) yield csvLine([place, stress[column]]);
}

export function* transferSweepCsv(points: readonly TransferPoint[]): Iterable<string> {
  yield csvLine(['Reynolds number', 'Sherwood number', 'permeability (m^2)', 'settled']);
  for (const { reynolds, sherwood, permeability, settled } of points)
    yield csvLine([reynolds, sherwood, permeability, Number(settled)]);
}
