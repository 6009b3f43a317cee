// What exports hold of a solver family.
import { FAMILY_FIELDS, type FamilyFieldId } from '../lbm/families/fields.ts';
import { familyOf } from '../scenario/families/index.ts';
import type { Scenario } from '../scenario/schema.ts';
import { loadFamily } from '../simulation/families/code.ts';
import { readFamily } from '../simulation/families/readings.ts';
import { readField, type Level } from '../simulation/field-values.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { csvLine } from './csv.ts';
import type { ExtraField } from './fields.ts';

/** One, or none for an ordinary fluid. A field that is not a pure number is a length. */
export function familyNames(scenario: Scenario): { name: FamilyFieldId; unit?: string }[] {
  return FAMILY_FIELDS.filter(({ id }) => id === familyOf(scenario)?.field).map(({ id, dimension }) => ({
    name: id,
    unit: dimension === 'number' ? undefined : 'm',
  }));
}

export function familyFields(level: Level): Promise<ExtraField[]> {
  return Promise.all(
    familyNames(level.plan.scenario).map(async (field) => ({
      ...field,
      values: await readField(level, field.name),
    })),
  );
}

/** The recorded samples, and then the present moment unless the run has failed. */
export async function readOutsCsv(simulation: Simulation): Promise<string[]> {
  const failure = await simulation.poll();
  const { scenario, clock, history } = simulation;
  const samples = [...history.familySamples];
  if (!failure && samples.at(-1)?.time !== clock.time)
    samples.push({ time: clock.time, readings: await readFamily(simulation) });
  const quantities = (await loadFamily(scenario)).meter.quantities(scenario);
  const headers = quantities.map(
    ({ label, unit }) => label.toLowerCase() + (unit && ` (${unit.replace('²', '^2').replace('³', '^3')})`),
  );
  return [
    csvLine(['time (s)', ...headers]),
    ...samples.map(({ time, readings }) => csvLine([time, ...quantities.map(({ id }) => readings[id])])),
  ];
}
