import { benchmarkParticles } from '../benchmark/particles.ts';
import type { Method } from '../scenario/schema.ts';
import { withProgress } from './progress.ts';
import {
  describeBackend,
  figure,
  print,
  printJson,
  table,
  withBackend,
  type CommonOptions,
} from './terminal.ts';

export function benchParticles(
  options: CommonOptions,
  seconds: number,
  collision: Method['collision'] = 'bgk',
): Promise<void> {
  return withBackend(options, async (backend) => {
    const particles = await withProgress('Particles', (onProgress) =>
      benchmarkParticles(backend, collision, { seconds, onProgress }),
    );
    const { id, device, software } = backend.info;
    if (options.json) return printJson({ backend: id, adapter: device, software, collision, particles });
    const rows = particles.timings.map((row) => [
      row.cells.join(' × '),
      row.fluid ? 'on' : 'off',
      String(row.particles),
      figure(row.millisecondsPerStep, 3),
    ]);
    print(
      `${describeBackend(backend.info)}\n\nA channel with a cylinder, ${collision}, discs 10 cells across`,
    );
    print(table([['Cells', 'Fluid', 'Discs', 'ms a step'], ...rows]));
    print(`\nWith discs, the grid keeps ${particles.share.toFixed(2)} of its speed.`);
    print(
      `Ten times the discs cost ${particles.tenfoldCost.toFixed(1)} times as much, and ${particles.dryTenfoldCost.toFixed(1)} times with the fluid off.`,
    );
  });
}
