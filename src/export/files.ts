import { formatScenario } from '../scenario/parse.ts';
import type { Scenario } from '../scenario/schema.ts';
import { saveCheckpoint } from '../simulation/checkpoint.ts';
import { readLines } from '../simulation/measure/lines.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { readFieldSet } from './fields.ts';
import { fieldsCsv, forcesCsv, linesCsv, probesCsv } from './tables.ts';
import { vtkImage } from './vtk.ts';

export interface ExportFile {
  readonly name: string;
  readonly label: string;
  appliesTo?(scenario: Scenario): boolean;
  /** In pieces, since a large grid makes more text than one string can hold. */
  contents(simulation: Simulation, scenario: Scenario): Promise<Iterable<string | Uint8Array>>;
}

async function currentHistory(simulation: Simulation): Promise<Simulation['history']> {
  await simulation.poll();
  return simulation.history;
}

/** Spreadsheets take a CSV file for UTF-8 only if it starts with a byte-order mark, which other readers dislike. */
function markedIfNeeded(lines: Iterable<string>): string[] {
  const all = [...lines];
  return all.some((line) => /\P{ASCII}/u.test(line)) ? ['\ufeff', ...all] : all;
}

/** What `eddylab run --out` writes and the page's Export menu offers. */
export const EXPORT_FILES: readonly ExportFile[] = [
  {
    name: 'scenario.json',
    label: 'Scenario file',
    contents: (_, scenario) => Promise.resolve([formatScenario(scenario)]),
  },
  {
    name: 'checkpoint.eddy',
    label: 'Checkpoint, to resume exactly',
    contents: async (simulation) => [await saveCheckpoint(simulation)],
  },
  {
    name: 'fields.vti',
    label: 'Fields for ParaView (VTK)',
    contents: async (simulation) => vtkImage(await readFieldSet(simulation)),
  },
  {
    name: 'fields.csv',
    label: 'Fields (CSV)',
    contents: async (simulation) => fieldsCsv(await readFieldSet(simulation)),
  },
  {
    name: 'forces.csv',
    label: 'Force history (CSV)',
    appliesTo: ({ bodies }) => bodies.length > 0,
    contents: async (simulation) =>
      markedIfNeeded(forcesCsv(await currentHistory(simulation), simulation.scenario)),
  },
  {
    name: 'probes.csv',
    label: 'Probe history (CSV)',
    appliesTo: ({ probes }) => probes.length > 0,
    contents: async (simulation) =>
      markedIfNeeded(probesCsv(await currentHistory(simulation), simulation.scenario)),
  },
  {
    name: 'lines.csv',
    label: 'Line profiles (CSV)',
    appliesTo: ({ lines }) => lines.length > 0,
    contents: async (simulation) =>
      markedIfNeeded(linesCsv(await readLines(simulation), simulation.scenario)),
  },
];

export function exportsFor(scenario: Scenario): ExportFile[] {
  return EXPORT_FILES.filter((file) => file.appliesTo?.(scenario) ?? true);
}
