import { benchmarkPhaseField, PHASE_FIELD_GRIDS, type PhaseFieldResult } from '../benchmark/phase-field.ts';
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

export function benchPhaseField(options: CommonOptions, seconds: number): Promise<void> {
  return withBackend(options, async (backend) => {
    const [{ info }, phaseField] = [backend, [] as PhaseFieldResult[]];
    for (const grid of PHASE_FIELD_GRIDS)
      phaseField.push(
        await withProgress(`Phase field on ${grid.lattice}`, (onProgress) =>
          benchmarkPhaseField(backend, grid, { seconds, onProgress }),
        ),
      );
    if (options.json)
      return printJson({ backend: info.id, adapter: info.device, software: info.software, phaseField });
    const rows = phaseField.map(({ lattice, cells, fused, plain, ratio }) => [
      lattice,
      cells.join(' × '),
      figure(fused.mlups, 3),
      figure(plain.mlups, 3),
      ratio.toFixed(2),
      `${fused.bytesMoved}, ${plain.bytesMoved}`,
    ]);
    print(`${describeBackend(info)}\n\nAn air bubble at rest, in million updates a second`);
    print(table([['Lattice', 'Cells', 'Fused', 'Plain', 'Ratio', 'Bytes moved'], ...rows]));
  });
}
