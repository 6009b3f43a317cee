import { Command, Option } from 'commander';
import { benchmarkCpuScaling, type CpuScaling } from '../benchmark/cpu-scaling.ts';
import { benchmarkPatterns, DEFAULT_CELLS, type BenchmarkResult } from '../benchmark/patterns.ts';
import { COLLISIONS } from '../lbm/collision/index.ts';
import { idsOf } from '../lbm/registry.ts';
import { createCpuBackend } from '../platform/node/cpu.ts';
import type { Method } from '../scenario/schema.ts';
import { withProgress } from './progress.ts';
import {
  backendOption,
  describeBackend,
  duration,
  figure,
  jsonOption,
  print,
  printJson,
  table,
} from './terminal.ts';
import { threadsOption, withBackend, type CommonOptions } from './terminal.ts';

interface BenchOptions extends CommonOptions {
  readonly collision: Method['collision'];
  readonly seconds: number;
}

export function benchCommand(): Command {
  return new Command('bench')
    .description('measure each streaming pattern against a kernel that only copies')
    .addOption(backendOption())
    .addOption(threadsOption())
    .addOption(
      new Option('--collision <model>', 'the collision model').choices(idsOf(COLLISIONS)).default('bgk'),
    )
    .addOption(
      new Option('--seconds <duration>', 'how long to time each contestant').argParser(duration).default(5),
    )
    .addOption(jsonOption())
    .action(bench);
}

async function bench(options: BenchOptions): Promise<void> {
  const seconds = Math.max(options.seconds, 0.1);
  const result = await withBackend(options, (backend) =>
    withProgress('Streaming patterns', (onProgress) =>
      benchmarkPatterns(backend, DEFAULT_CELLS, options.collision, { seconds, onProgress }),
    ),
  );
  const scaling =
    options.backend === 'cpu'
      ? await withProgress('Threads and grid size', (onProgress) =>
          benchmarkCpuScaling(createCpuBackend, { seconds, onProgress }),
        )
      : undefined;
  if (options.json) return printJson({ ...result, scaling });
  print(describeBackend({ id: options.backend, device: result.adapter, software: result.software }));
  print(describePatterns(result));
  if (scaling) print(describeScaling(scaling));
}

function describePatterns({ cells, collision, copyMlups, patterns }: BenchmarkResult): string {
  return `\n${cells.join(' × ')} cells with a cylinder, ${collision}\n${table([
    ['Pattern', 'Million updates/s', 'Share of copy', 'Bytes stored', 'Bytes moved'],
    ['copy kernel', figure(copyMlups, 3), '1.00', '', ''],
    ...patterns.map((row) => [
      row.streaming,
      figure(row.mlups, 3),
      row.shareOfCopy.toFixed(2),
      row.bytesStored.toFixed(1),
      row.bytesMoved.toFixed(0),
    ]),
  ])}`;
}

function describeScaling(scaling: CpuScaling): string {
  return `\n${scaling.cells.join(' × ')} cells with a cylinder, bgk, pull\n${table([
    ['Solver', 'Million updates/s', 'Ratio'],
    ['plain JavaScript', figure(scaling.plainJavaScript, 3), ''],
    [
      'one thread',
      figure(scaling.oneThread, 3),
      `${scaling.oneThreadOverJavaScript.toFixed(2)} × plain JavaScript`,
    ],
    ['two threads', figure(scaling.twoThreads, 3), `${scaling.twoThreadsOverOne.toFixed(2)} × one thread`],
    [
      'one thread, ten times the cells',
      figure(scaling.largeGrid, 3),
      `${scaling.largeGridTimePerCell.toFixed(2)} × the time per cell`,
    ],
  ])}`;
}
