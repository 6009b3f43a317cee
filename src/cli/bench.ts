import { Argument, Command, Option } from 'commander';
import type { Backend, BackendInfo } from '../backend/backend.ts';
import { benchmarkCollisions, COLLISION_GRIDS, type CollisionResult } from '../benchmark/collisions.ts';
import { benchmarkCpuScaling, type CpuScaling } from '../benchmark/cpu-scaling.ts';
import { benchmarkPatterns, DEFAULT_CELLS, DEFAULT_CELLS_3D } from '../benchmark/patterns.ts';
import { collisionRows, patternRows } from '../benchmark/tables.ts';
import { COLLISIONS } from '../lbm/collision/index.ts';
import { idsOf } from '../lbm/registry.ts';
import { STREAMING_PATTERNS } from '../lbm/streaming/index.ts';
import { createCpuBackend } from '../platform/node/cpu.ts';
import { InputError } from '../scenario/errors.ts';
import type { Method } from '../scenario/schema.ts';
import { NAMED_PARTS } from './bench-parts.ts';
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

const PARTS = ['patterns', 'patterns-3d', 'collisions', 'scaling', ...Object.keys(NAMED_PARTS)];

interface BenchOptions extends CommonOptions {
  readonly collision?: Method['collision'];
  readonly streaming?: Method['streaming'][];
  readonly seconds: number;
}

export function benchCommand(): Command {
  return new Command('bench')
    .description(
      'measure the streaming patterns against a kernel that only copies, and the collision models against BGK',
    )
    .addArgument(
      new Argument('[part]', 'one part alone; by default, patterns, collisions and scaling').choices(PARTS),
    )
    .addOption(backendOption())
    .addOption(threadsOption())
    .addOption(
      new Option(
        '--collision <model>',
        'the model that the patterns, scalars and particles are timed with (bgk), or the subgrid models',
      ).choices(idsOf(COLLISIONS)),
    )
    .addOption(
      new Option('--streaming <patterns...>', 'only these patterns').choices(idsOf(STREAMING_PATTERNS)),
    )
    .addOption(
      new Option('--seconds <duration>', 'how long to time each contestant').argParser(duration).default(2),
    )
    .addOption(jsonOption())
    .action(bench);
}

function printResults({ id, device, software }: BackendInfo, results: object): void {
  printJson({ backend: id, adapter: device, software, ...results });
}

async function bench(part: string | undefined, options: BenchOptions): Promise<void> {
  if (part === 'scaling' && options.backend !== 'cpu')
    throw new InputError('The scaling benchmark is of the CPU backend. Leave out --backend.');
  const seconds = Math.max(options.seconds, 0.1);
  const named = part && NAMED_PARTS[part];
  if (named) {
    return withBackend(options, async (backend) => {
      const { json, text } = await named(backend, { ...options, seconds });
      if (options.json) printResults(backend.info, json);
      else print([describeBackend(backend.info), '', ...text].join('\n'));
    });
  }
  const wants = (candidate: string): boolean => (part ?? candidate) === candidate;

  const { info, patterns, collisions } = await withBackend(options, async (backend) => ({
    info: backend.info,
    // These come first, so that each switch of model is a first one.
    collisions: wants('collisions') ? await timeCollisions(backend, seconds) : undefined,
    patterns:
      wants('patterns') || part === 'patterns-3d'
        ? await withProgress('Streaming patterns', (onProgress) =>
            benchmarkPatterns(
              backend,
              part === 'patterns-3d' ? DEFAULT_CELLS_3D : DEFAULT_CELLS,
              options.collision ?? 'bgk',
              { seconds, onProgress },
              options.streaming,
            ),
          )
        : undefined,
  }));
  const scaling =
    wants('scaling') && options.backend === 'cpu'
      ? await withProgress('Threads and grid size', (onProgress) =>
          benchmarkCpuScaling(createCpuBackend, { seconds, onProgress }),
        )
      : undefined;

  if (options.json) return printResults(info, { ...patterns, collisions, scaling });
  print(describeBackend(info));
  if (patterns)
    print(
      `\n${patterns.cells.join(' × ')} cells with a cylinder\n${table(patternRows(patterns.copyMlups, patterns.patterns))}`,
    );
  if (collisions) {
    const grids = Object.values(COLLISION_GRIDS).map((cells) => cells.join(' × '));
    print(`\n${grids.join(' and ')} cells with a cylinder, pull\n${table(collisionRows(collisions))}`);
  }
  if (scaling) print(describeScaling(scaling));
}

async function timeCollisions(backend: Backend, seconds: number): Promise<CollisionResult[]> {
  const results: CollisionResult[] = [];
  for (const lattice of ['D2Q9', 'D3Q27'] as const)
    results.push(
      ...(await withProgress(`Collision models on ${lattice}`, (onProgress) =>
        benchmarkCollisions(backend, lattice, { seconds, onProgress }),
      )),
    );
  return results;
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
