import { join } from 'node:path';
import { Command, Option } from 'commander';
import { DivergenceError } from '../api.ts';
import { exportsFor } from '../export/files.ts';
import { cautionsFor, machMargin, relaxationMargin } from '../scenario/advice.ts';
import { InputError } from '../scenario/errors.ts';
import type { Scenario } from '../scenario/schema.ts';
import { describeDivergence } from '../simulation/diagnosis.ts';
import { reportOf, type Report } from '../simulation/report.ts';
import { runSteps, stepsFor } from '../simulation/run.ts';
import { Simulation } from '../simulation/simulation.ts';
import { prepareFolder, writeOutput } from './files.ts';
import { applyOverrides, setOption } from './overrides.ts';
import { withProgress } from './progress.ts';
import { openSource } from './source.ts';
import {
  backendOption,
  describeBackend,
  describeEstimate,
  duration,
  figure,
  jsonOption,
  print,
  printable,
  printJson,
  table,
} from './terminal.ts';
import { threadsOption, warn, wholeNumber, withBackend, type CommonOptions } from './terminal.ts';

interface RunOptions extends CommonOptions {
  readonly time?: number;
  readonly steps?: number;
  readonly set?: readonly string[];
  readonly out?: string;
}

export function runCommand(): Command {
  return new Command('run')
    .description('run a scenario and report its forces and probes')
    .argument('<source>', 'a scenario file, a checkpoint, a built-in scene or a link')
    .addOption(
      new Option('--time <duration>', 'how long to run, in the scenario’s units')
        .argParser(duration)
        .conflicts('steps'),
    )
    .addOption(new Option('--steps <count>', 'how many steps to run').argParser(wholeNumber(0)))
    .addOption(backendOption())
    .addOption(threadsOption())
    .addOption(setOption())
    .option('--out <folder>', 'write VTK, CSV, the scenario and a checkpoint there')
    .addOption(jsonOption())
    .action(run);
}

async function run(argument: string, options: RunOptions): Promise<void> {
  const { written, checkpoint } = await openSource(argument);
  const scenario = applyOverrides(written, options.set ?? []);
  if (options.time === undefined && options.steps === undefined)
    throw new InputError('Say how long to run, with --time or --steps.');
  if (options.out !== undefined) await prepareFolder(options.out);

  await withBackend(options, async (backend) => {
    const simulation = await Simulation.create(backend, checkpoint?.scenario ?? scenario, checkpoint?.start);
    if (checkpoint) await simulation.update(scenario);
    const steps = options.steps ?? stepsFor(simulation, options.time!);
    for (const warning of warningsFor(scenario)) warn(`Warning: ${warning}`);

    const started = performance.now();
    const divergence = await withProgress(printable(scenario.title).replaceAll('\n', ' '), (report) =>
      runSteps(simulation, steps, { onProgress: (done) => report(done / steps) }),
    );
    if (divergence) throw new DivergenceError(describeDivergence(simulation.plan, divergence));
    const mlups = (steps * simulation.plan.map.grid.cells) / (performance.now() - started) / 1000;

    const { time, steps: total, ...rest } = await reportOf(simulation);
    if (options.out !== undefined) {
      for (const file of exportsFor(scenario))
        await writeOutput(join(options.out, file.name), await file.contents(simulation, scenario));
    }
    if (options.json) return printJson({ time, steps: total, backend: backend.info.id, mlups, ...rest });
    print(`${scenario.title}: time ${figure(time)} after ${total} steps on ${describeBackend(backend.info)}`);
    print(`${figure(mlups, 3)} million updates a second, ${figure(rest.bytesPerCell, 3)} bytes a cell`);
    print(describeReport(rest));
  });
}

function warningsFor(scenario: Scenario): string[] {
  return [
    ...[machMargin(scenario), relaxationMargin(scenario)].map(({ advice }) => advice).filter(Boolean),
    ...scenario.bodies
      .flatMap((body) => cautionsFor(scenario, body).map((caution) => `body "${body.id}". ${caution}`))
      .slice(0, 10),
  ];
}

function describeReport({
  meanVelocity,
  bodies,
  probes,
}: Pick<Report, 'meanVelocity' | 'bodies' | 'probes'>): string {
  const vector = (values: readonly number[]): string =>
    `(${values.map((value) => figure(value)).join(', ')})`;
  const bodyRows = Object.entries(bodies).map(([id, { cd, cl, strouhal, meanCd, meanCl, settled }]) => [
    id,
    ...[cd, cl, strouhal].map((value) => figure(value)),
    describeEstimate(meanCd),
    describeEstimate(meanCl),
    settled ? 'yes' : 'no',
  ]);
  const probeRows = Object.entries(probes).map(([id, { velocity, pressure }]) => [
    id,
    vector(velocity),
    figure(pressure),
  ]);
  return [
    `Mean velocity ${vector(meanVelocity)}`,
    ...(bodyRows.length > 0
      ? [table([['Body', 'Cd', 'Cl', 'Strouhal', 'Mean Cd', 'Mean Cl', 'Settled'], ...bodyRows])]
      : []),
    ...(probeRows.length > 0 ? [table([['Probe', 'Velocity', 'Pressure'], ...probeRows])] : []),
  ].join('\n\n');
}
