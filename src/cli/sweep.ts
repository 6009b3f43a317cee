import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { DivergenceError } from '../api.ts';
import { sweepCsv } from '../export/tables.ts';
import { InputError } from '../scenario/errors.ts';
import { parseScenario } from '../scenario/parse.ts';
import type { Scenario, Sweep } from '../scenario/schema.ts';
import { describeDivergence } from '../simulation/diagnosis.ts';
import { runSteps, stepsFor } from '../simulation/run.ts';
import { Simulation } from '../simulation/simulation.ts';
import { runSweep, scenarioAt, sweepValues, type SweepDriver, type SweepPoint } from '../simulation/sweep.ts';
import { prepareFolder, writeOutput } from './files.ts';
import { applyOverrides, setOption } from './overrides.ts';
import { withProgress } from './progress.ts';
import { openSource } from './source.ts';
import { backendOption, describeEstimate, figure, jsonOption, print, printJson, table } from './terminal.ts';
import { threadsOption, wholeNumber, withBackend, type CommonOptions } from './terminal.ts';
import { transferSweepCsv } from '../export/scalar-tables.ts';
import { fitTransfer, runTransferSweep, type TransferPoint } from '../simulation/scalars/transfer-sweep.ts';
import { describeTransferSweep } from './scalar-text.ts';

interface SweepOptions extends CommonOptions, Partial<Sweep> {
  readonly set?: readonly string[];
  readonly out?: string;
}

export function sweepCommand(): Command {
  return new Command('sweep')
    .description(
      'measure mean forces over a range of Reynolds numbers or angles, or a porous medium’s Sherwood number over Re; options default to the scenario’s "sweep"',
    )
    .argument('<source>', 'a scenario file, a built-in scene or a link')
    .addOption(new Option('--over <quantity>', 'what to vary').choices(['reynolds', 'angle', 'sherwood']))
    .option('--from <value>', 'the first value', anyNumber)
    .option('--to <value>', 'the last value', anyNumber)
    .option('--points <count>', 'how many values', wholeNumber(2, 50))
    .option('--body <id>', 'the body to measure (default: the first)')
    .addOption(backendOption())
    .addOption(threadsOption())
    .addOption(setOption())
    .option('--out <folder>', 'write sweep.csv there')
    .addOption(jsonOption())
    .action(sweep);
}

function anyNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

async function sweep(argument: string, options: SweepOptions): Promise<void> {
  const base = applyOverrides((await openSource(argument)).written, options.set ?? []);
  const [first] = base.bodies;
  if (!first) throw new InputError('A sweep measures a body, but the scenario has none.');
  const { over, from, to, points, body } = { body: first.id, ...base.sweep, ...options };
  if (over === undefined || from === undefined || to === undefined)
    throw new InputError('Say what to sweep, with --over, --from and --to.');
  const scenario = parseScenario({ ...base, sweep: { over, from, to, points, body } });
  const plan = scenario.sweep!;
  scenarioAt(scenario, plan, sweepValues(plan)[0]!);
  if (options.out !== undefined) await prepareFolder(options.out);

  if (over === 'sherwood') return sweepTransfer(scenario, plan, options);

  const results: SweepPoint[] = [];
  try {
    await withBackend(options, async (backend) => {
      const driver = driverOf(await Simulation.create(backend, scenario));
      await withProgress('Sweep', async (report) => {
        for await (const point of runSweep(driver, plan)) report(results.push(point) / plan.points);
      });
    });
  } finally {
    // The points before a divergence are still good.
    if (results.length > 0) await publish(results, plan, options);
  }
}

async function sweepTransfer(
  scenario: Scenario,
  plan: Sweep,
  { out, json, ...options }: SweepOptions,
): Promise<void> {
  const points: TransferPoint[] = [];
  try {
    await withBackend(options, async (backend) => {
      const driver = driverOf(await Simulation.create(backend, scenario));
      await withProgress('Sweep', async (report) => {
        for await (const point of runTransferSweep(driver, plan))
          report(points.push(point) / (plan.points + 1));
      });
    });
  } finally {
    if (points.length > 0) {
      if (out !== undefined) await writeOutput(join(out, 'sweep.csv'), transferSweepCsv(points));
      if (json) printJson({ points, fit: fitTransfer(points) ?? null });
      else print(describeTransferSweep(points));
    }
  }
}

function driverOf(simulation: Simulation): SweepDriver {
  return {
    simulation,
    apply: (scenario) => simulation.update(scenario),
    async advance(duration) {
      const divergence = await runSteps(simulation, Math.max(1, stepsFor(simulation, duration)));
      if (divergence) throw new DivergenceError(describeDivergence(simulation.plan, divergence));
    },
  };
}

async function publish(
  results: readonly SweepPoint[],
  plan: Sweep,
  { out, json }: SweepOptions,
): Promise<void> {
  if (out !== undefined) await writeOutput(join(out, 'sweep.csv'), sweepCsv(results, plan));
  if (json) return printJson(results);
  const rows = results.map(({ value, cd, cl, strouhal, settled }) => [
    figure(value),
    describeEstimate(cd),
    describeEstimate(cl),
    figure(strouhal),
    settled ? 'yes' : 'no',
  ]);
  print(table([[plan.over === 'angle' ? 'Angle' : 'Re', 'Cd', 'Cl', 'Strouhal', 'Settled'], ...rows]));
}
