import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { DivergenceError } from '../api.ts';
import type { Backend } from '../backend/backend.ts';
import { sideScenario } from '../scenario/compare.ts';
import { InputError } from '../scenario/errors.ts';
import { encodeLink } from '../scenario/link.ts';
import { formatScenario } from '../scenario/parse.ts';
import { isRefined, refinementOf, withRefinement } from '../scenario/refinement.ts';
import type { Scenario } from '../scenario/schema.ts';
import type { Checkpoint } from '../simulation/checkpoint.ts';
import { stepsUntil } from '../simulation/comparison/lockstep.ts';
import { startFrom } from '../simulation/comparison/sides.ts';
import { describeDivergence } from '../simulation/diagnosis.ts';
import { crossingTime, meanSensor, MeshProposal } from '../simulation/refinement/mean-sensor.ts';
import { describeFullPool, meshReportOf } from '../simulation/refinement/mesh-report.ts';
import type { MeshSummary } from '../simulation/refinement/mesh-summary.ts';
import { runSteps } from '../simulation/run.ts';
import { prepareFolder, writeOutput } from './files.ts';
import { applyOverrides, setOption } from './overrides.ts';
import { withProgress } from './progress.ts';
import { describeMesh } from './run-report.ts';
import { openSource } from './source.ts';
import { backendOption, duration, jsonOption, print, printJson, threadsOption } from './terminal.ts';
import { warn, withBackend, type CommonOptions } from './terminal.ts';

interface MeshOptions extends CommonOptions {
  readonly settle?: number;
  readonly average?: number;
  readonly cost?: number;
  readonly set?: readonly string[];
  readonly out?: string;
}

const SETTLING_CROSSINGS = 4;

export function meshCommand(): Command {
  return new Command('mesh')
    .description('build a fixed mesh from the mean sensor of a run on the base grid')
    .argument('<source>', 'a scenario file, a checkpoint, a built-in scene or a link')
    .option('--settle <duration>', 'how long to run first (default: four crossings of the domain)', duration)
    .option('--average <duration>', 'how long to average (default: one crossing)', duration)
    .option('--cost <share>', 'fit the tolerance to this share of the uniform fine grid’s updates', share)
    .addOption(backendOption())
    .addOption(threadsOption())
    .addOption(setOption())
    .option('--out <folder>', 'write scenario.json there')
    .addOption(jsonOption())
    .action(mesh);
}

function share(text: string): number {
  if (Number(text) > 0 && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0, and at most 1.');
}

async function mesh(argument: string, options: MeshOptions): Promise<void> {
  const { written, saved } = await openSource(argument);
  const given = applyOverrides(written, options.set ?? []);
  if (!isRefined(given))
    throw new InputError('The scenario has only one level. Give it more, as with --set refinement.levels=3.');
  if (options.out !== undefined) await prepareFolder(options.out);

  const state = saved && (saved.sides.A ?? saved.sides.B);
  const { scenario, summary } = await withBackend(options, (backend) =>
    build(backend, given, state, options),
  );
  const shortage = describeFullPool(summary);
  if (shortage) warn(`Warning: ${shortage}`);
  if (options.out !== undefined)
    await writeOutput(join(options.out, 'scenario.json'), [formatScenario(scenario)]);
  const [{ sensor, tolerance }, report, link] = [
    refinementOf(scenario),
    meshReportOf(summary),
    encodeLink(scenario),
  ];
  if (options.json) return printJson({ sensor, tolerance, mesh: report, link });
  print(`${scenario.title}: built from the ${sensor} sensor, at a tolerance of ${tolerance}`);
  print(`${describeMesh(report)}\n\n${link}`);
}

async function build(
  backend: Backend,
  given: Scenario,
  state: Checkpoint | undefined,
  { settle = SETTLING_CROSSINGS * crossingTime(given), average = crossingTime(given), cost }: MeshOptions,
): Promise<{ scenario: Scenario; summary: MeshSummary }> {
  const pilot = await startFrom(backend, withRefinement(sideScenario(given, 'A'), { levels: 1 }), state);
  const start = pilot.clock.time;
  const mean = await withProgress('Averaging the sensor', async (report) => {
    const runTo = async (time: number): Promise<void> => {
      const onProgress = (): void => report(Math.min((pilot.clock.time - start) / (settle + average), 1));
      const divergence = await runSteps(pilot, stepsUntil(pilot, time), { onProgress });
      if (divergence) throw new DivergenceError(describeDivergence(pilot.plan, divergence));
    };
    await runTo(start + settle);
    return meanSensor(pilot, average, runTo);
  });
  const proposal = new MeshProposal(given, mean);
  const tolerance = cost === undefined ? refinementOf(given).tolerance : proposal.toleranceFor(cost);
  const scenario = withRefinement(given, { follow: false, tolerance, stored: proposal.meshAt(tolerance) });
  await pilot.update(scenario);
  return { scenario, summary: pilot.mesh! };
}
