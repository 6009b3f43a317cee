import { join } from 'node:path';
import { Command, Option } from 'commander';
import { DivergenceError } from '../api.ts';
import type { Backend, BackendInfo } from '../backend/backend.ts';
import { exportsFor } from '../export/files.ts';
import type { Placement } from '../import/model/place.ts';
import { AXIS_NAMES } from '../lbm/lattice.ts';
import { cautionsFor, machMargin, relaxationMargin } from '../scenario/advice.ts';
import { methodLabels } from '../scenario/describe-method.ts';
import { InputError } from '../scenario/errors.ts';
import type { Scenario } from '../scenario/schema.ts';
import { largestDifference } from '../simulation/comparison/largest-difference.ts';
import { leaderOf } from '../simulation/comparison/lockstep.ts';
import { runSides, startSides, type FinishedSide } from '../simulation/comparison/run-sides.ts';
import { describeDivergence } from '../simulation/diagnosis.ts';
import { describeFullPool } from '../simulation/refinement/mesh-report.ts';
import { stepsFor } from '../simulation/run.ts';
import { describeStage, warmStart, type WarmStage, type WarmStart } from '../simulation/warm-start.ts';
import { prepareFolder, writeOutput } from './files.ts';
import { applyOverrides, setOption } from './overrides.ts';
import { withProgress } from './progress.ts';
import { describeReport, sideReportOf } from './run-report.ts';
import { openSource } from './source.ts';
import {
  backendOption,
  describeBackend,
  duration,
  figure,
  jsonOption,
  print,
  printable,
  printJson,
} from './terminal.ts';
import { threadsOption, warn, wholeNumber, withBackend, type CommonOptions } from './terminal.ts';
import { scalarWarnings } from '../scenario/scalar-numbers.ts';
import { suspensionWarning } from '../scenario/sediment-readings.ts';
import { familyWarnings } from '../scenario/families/warnings.ts';

interface RunOptions extends CommonOptions {
  readonly time?: number;
  readonly steps?: number;
  readonly set?: readonly string[];
  readonly out?: string;
  readonly warmStart?: boolean;
  readonly up?: Placement['up'];
}

export function runCommand(): Command {
  return new Command('run')
    .description('run a scenario and report its forces and probes')
    .argument(
      '<source>',
      'a scenario file, a checkpoint, a model (STL, OBJ, glTF), a built-in scene or a link',
    )
    .addOption(
      new Option('--time <duration>', 'how long to run, in the scenario’s units')
        .argParser(duration)
        .conflicts('steps'),
    )
    .addOption(new Option('--steps <count>', 'how many steps to run').argParser(wholeNumber(0)))
    .addOption(backendOption())
    .addOption(threadsOption())
    .addOption(setOption())
    .addOption(new Option('--up <axis>', 'the axis of a model that points up').choices(AXIS_NAMES))
    .option('--warm-start', 'first let a steady flow settle on coarser grids')
    .option('--out <folder>', 'write VTK, CSV, the scenario and a checkpoint there')
    .addOption(jsonOption())
    .action(run);
}

async function run(argument: string, options: RunOptions): Promise<void> {
  const { written, saved } = await openSource(argument, options.up);
  const scenario = applyOverrides(written, options.set ?? []);
  if (options.time === undefined && options.steps === undefined)
    throw new InputError('Say how long to run, with --time or --steps.');
  if (options.warmStart && saved)
    throw new InputError('A checkpoint has a flow of its own, so it cannot take --warm-start.');
  if (options.out !== undefined) await prepareFolder(options.out);

  await withBackend(options, async (backend) => {
    const warm = options.warmStart ? await warmUp(backend, scenario) : undefined;
    const sides = await startSides(
      backend,
      scenario,
      warm?.state ? { scenario, sides: { A: warm.state } } : saved,
    );
    const named = (side: string, text: string): string => (scenario.compare ? `Side ${side}: ${text}` : text);
    for (const { side, simulation } of sides)
      for (const warning of warningsFor(simulation.scenario)) warn(`Warning: ${named(side, warning)}`);

    const simulations = sides.map(({ simulation }) => simulation);
    const pace = options.steps === undefined ? leaderOf(simulations) : simulations[0]!;
    const end = pace.clock.time + (options.steps ?? stepsFor(pace, options.time!)) * pace.plan.units.time;
    const finished = await withProgress(printable(scenario.title).replaceAll('\n', ' '), (report) =>
      runSides(sides, end, report),
    );
    for (const { side, simulation } of sides) {
      const shortage = simulation.mesh && describeFullPool(simulation.mesh);
      if (shortage) warn(`Warning: ${named(side, shortage)} Raise refinement.blocks, or the tolerance.`);
    }
    const failures = finished.flatMap(({ side, simulation, divergence }) =>
      divergence ? [named(side, describeDivergence(simulation.plan, divergence))] : [],
    );
    if (failures.length < finished.length) {
      if (options.out !== undefined) await writeFiles(options.out, scenario, finished);
      await publish(scenario, finished, backend.info, options, warm?.stages);
    }
    if (failures.length > 0) throw new DivergenceError(failures.join('\n'));
  });
}

async function warmUp(backend: Backend, scenario: Scenario): Promise<WarmStart> {
  const warm = await withProgress('Warm start', (onProgress) => warmStart(backend, scenario, { onProgress }));
  for (const stage of warm.stages)
    warn(`${stage.outcome === 'settled' ? 'Warm start' : 'Warning'}: ${describeStage(stage)}`);
  return warm;
}

async function writeFiles(folder: string, scenario: Scenario, sides: readonly FinishedSide[]): Promise<void> {
  const simulations = Object.fromEntries(sides.map(({ side, simulation }) => [side, simulation]));
  const diverged = sides.filter(({ divergence }) => divergence).map(({ side }) => side);
  for (const { simulation, divergence } of sides) if (divergence) simulation.history.rewind(divergence.time);
  for (const file of exportsFor(scenario, diverged))
    await writeOutput(join(folder, file.name), await file.contents(simulations));
}

async function publish(
  { title, method, compare }: Scenario,
  [a, b]: readonly FinishedSide[],
  info: BackendInfo,
  { json }: RunOptions,
  stages?: readonly WarmStage[],
): Promise<void> {
  const [first, second] = [await sideReportOf(a!), b && (await sideReportOf(b))];
  for (const report of [first, second]) {
    const warning = report?.sediment && suspensionWarning(report.sediment);
    if (warning) warn(`Warning: ${warning}`);
  }
  const difference =
    b && !a!.divergence && !b.divergence ? await largestDifference(a!.simulation, b.simulation) : null;
  if (json) {
    const { time, steps, ...rest } = first;
    const comparison = second && { ...second, largestDifference: difference };
    return printJson({ time, steps, backend: info.id, ...rest, warmStart: stages, compare: comparison });
  }
  const backend = describeBackend(info);
  if (!compare || !second) return print(describeReport(title, backend, first));
  const [labelA, labelB] = methodLabels(method, compare.method);
  print(describeReport(`${title}, side A (${labelA})`, backend, first));
  print(`\n${describeReport(`${title}, side B (${labelB})`, backend, second)}`);
  if (difference)
    print(
      `\nLargest difference: velocity ${figure(difference.velocity)}, pressure ${figure(difference.pressure)}`,
    );
}

function warningsFor(scenario: Scenario): string[] {
  const margins = scenario.family ? [] : [machMargin(scenario), relaxationMargin(scenario)];
  return [
    ...margins.map(({ advice }) => advice).filter(Boolean),
    ...familyWarnings(scenario).map(({ text }) => text),
    ...scalarWarnings(scenario),
    ...scenario.bodies
      .flatMap((body) => cautionsFor(scenario, body).map((caution) => `body "${body.id}". ${caution}`))
      .slice(0, 10),
  ];
}
