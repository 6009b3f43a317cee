import { sidesOf, type Side } from '../scenario/compare.ts';
import { InputError } from '../scenario/errors.ts';
import { studiesTurbulence } from '../scenario/offered-fields.ts';
import { formatScenario } from '../scenario/parse.ts';
import { isRefined } from '../scenario/refinement.ts';
import type { Scenario } from '../scenario/schema.ts';
import { saveRun } from '../simulation/comparison/checkpoints.ts';
import type { BySide } from '../simulation/comparison/sides.ts';
import { readLines } from '../simulation/measure/lines.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { readEnergySpectrum } from '../simulation/turbulence/energy-spectrum.ts';
import { readFieldSet } from './fields.ts';
import { readFloorStress } from '../simulation/scalars/gravity-current.ts';
import { floorCsv, frontCsv, transferCsv } from './scalar-tables.ts';
import { sensorsCsv } from './sensors.ts';
import { readLevelSet } from './levels.ts';
import { enstrophyCsv, fieldsCsv, forcesCsv, levelsCsv, linesCsv, probesCsv } from './tables.ts';
import { spectrumCsv } from './turbulence.ts';
import { vtkImage, vtkLevels } from './vtk.ts';
import { readOutsCsv } from './family-tables.ts';
import { readParticles } from '../simulation/particles/records.ts';
import { particlesCsv, particlesVtk } from './particles.ts';
import { bedCsv } from './sediment.ts';

/** In pieces, since a large grid makes more text than one string can hold. */
type Contents = Promise<Iterable<string | Uint8Array>>;

export interface ExportFile {
  readonly name: string;
  readonly label: string;
  contents(simulations: BySide<Simulation>): Contents;
}

/** A comparison has one of these for each side. */
interface SideFile {
  readonly name: string;
  readonly label: string;
  /** Whether it holds the present flow, which means nothing once a side has diverged. */
  readonly isOfFlow: boolean;
  appliesTo?(scenario: Scenario): boolean;
  contents(simulation: Simulation): Contents;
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

/** For a large file whose only text is in its first piece. */
function* markedByHeading(pieces: Iterable<string>): Iterable<string> {
  let isFirst = true;
  for (const piece of pieces) {
    yield* isFirst ? markedIfNeeded([piece]) : [piece];
    isFirst = false;
  }
}

const tracksFront = ({ scalars = [] }: Scenario): boolean => scalars.some(({ gate }) => gate);

const SIDE_FILES: readonly SideFile[] = [
  {
    name: 'fields.vti',
    label: 'Fields for ParaView (VTK)',
    isOfFlow: true,
    contents: async (simulation) => vtkImage(await readFieldSet(simulation)),
  },
  {
    name: 'fields.csv',
    label: 'Fields (CSV)',
    isOfFlow: true,
    contents: async (simulation) => markedByHeading(fieldsCsv(await readFieldSet(simulation))),
  },
  {
    name: 'spectrum.csv',
    label: 'Energy spectrum (CSV)',
    isOfFlow: true,
    appliesTo: (scenario) => studiesTurbulence(scenario) || scenario.view.plot === 'eddies',
    contents: async (simulation) => spectrumCsv(await readEnergySpectrum(simulation)),
  },
  {
    name: 'sensors.csv',
    label: 'Sensors and proposed levels (CSV)',
    isOfFlow: true,
    appliesTo: ({ view }) => view.field === 'knudsen',
    contents: sensorsCsv,
  },
  {
    name: 'levels.vtu',
    label: 'All levels for ParaView (VTK)',
    isOfFlow: true,
    appliesTo: isRefined,
    contents: async (simulation) => vtkLevels(await readLevelSet(simulation)),
  },
  {
    name: 'levels.csv',
    label: 'All levels (CSV)',
    isOfFlow: true,
    appliesTo: isRefined,
    contents: async (simulation) => levelsCsv(await readLevelSet(simulation)),
  },
  {
    name: 'enstrophy.csv',
    label: 'Enstrophy history (CSV)',
    isOfFlow: false,
    appliesTo: ({ view }) => view.plot === 'enstrophy',
    contents: async (simulation) => enstrophyCsv(await currentHistory(simulation), simulation.scenario),
  },
  {
    name: 'forces.csv',
    label: 'Force history (CSV)',
    isOfFlow: false,
    appliesTo: ({ bodies }) => bodies.length > 0,
    contents: async (simulation) =>
      markedIfNeeded(forcesCsv(await currentHistory(simulation), simulation.scenario)),
  },
  {
    name: 'read-outs.csv',
    label: 'Volume and other read-outs (CSV)',
    isOfFlow: false,
    appliesTo: ({ family }) => family !== undefined,
    contents: readOutsCsv,
  },
  {
    name: 'transfer.csv',
    label: 'Heat and mass transfer (CSV)',
    isOfFlow: false,
    appliesTo: ({ scalars }) => scalars !== undefined,
    contents: async (simulation) => markedIfNeeded(transferCsv(await currentHistory(simulation))),
  },
  {
    name: 'front.csv',
    label: 'Front of the current (CSV)',
    isOfFlow: false,
    appliesTo: tracksFront,
    contents: async (simulation) => markedIfNeeded(frontCsv(await currentHistory(simulation))),
  },
  {
    name: 'floor.csv',
    label: 'Stress on the floor (CSV)',
    isOfFlow: true,
    appliesTo: tracksFront,
    contents: async (simulation) => floorCsv(await simulation.use(readFloorStress)),
  },
  {
    name: 'particles.csv',
    label: 'Particles (CSV)',
    isOfFlow: true,
    appliesTo: ({ particles }) => particles !== undefined,
    contents: async (simulation) => particlesCsv(await simulation.use(readParticles), simulation.scenario),
  },
  {
    name: 'particles.vtp',
    label: 'Particles for ParaView (VTK)',
    isOfFlow: true,
    appliesTo: ({ particles }) => particles !== undefined,
    contents: async (simulation) => particlesVtk(await simulation.use(readParticles), simulation.scenario),
  },
  {
    name: 'bed.csv',
    label: 'Height of the bed and stress on it (CSV)',
    isOfFlow: true,
    appliesTo: ({ sediment }) => sediment !== undefined,
    contents: bedCsv,
  },
  {
    name: 'probes.csv',
    label: 'Probe history (CSV)',
    isOfFlow: false,
    appliesTo: ({ probes }) => probes.length > 0,
    contents: async (simulation) =>
      markedIfNeeded(probesCsv(await currentHistory(simulation), simulation.scenario)),
  },
  {
    name: 'lines.csv',
    label: 'Line profiles (CSV)',
    isOfFlow: true,
    appliesTo: ({ lines }) => lines.length > 0,
    contents: async (simulation) =>
      markedIfNeeded(linesCsv(await readLines(simulation), simulation.scenario)),
  },
];

/** What `eddylab run --out` writes and the page's Export menu offers. A's files keep their plain names. */
export function exportsFor(scenario: Scenario, diverged: readonly Side[] = []): ExportFile[] {
  const ofSide = (side: Side): ExportFile[] =>
    SIDE_FILES.filter(
      ({ appliesTo, isOfFlow }) =>
        (appliesTo?.(scenario) ?? true) && !(isOfFlow && scenario.compare && diverged.includes(side)),
    ).map(({ name, label, contents }) => ({
      name: side === 'A' ? name : name.replace('.', '-b.'),
      label: scenario.compare ? `${side}: ${label}` : label,
      contents({ [side]: simulation }) {
        if (!simulation) throw new InputError('The flow has not started yet.');
        return contents(simulation);
      },
    }));
  return [
    {
      name: 'scenario.json',
      label: 'Scenario file',
      contents: () => Promise.resolve([formatScenario(scenario)]),
    },
    {
      name: 'checkpoint.eddy',
      label: 'Checkpoint, to resume exactly',
      contents: (simulations) => saveRun(simulations, scenario),
    },
    ...sidesOf(scenario).flatMap(ofSide),
  ];
}
