import * as int from '../../src/kernel/integer.ts';
import { backend } from './backends.ts';

const INPUT = { name: 'input', type: 'f32' } as const;
const OUTPUT = { name: 'output', type: 'f32' } as const;

/** Compiles a function of one cell's values, and applies it to many cells. */
export async function mapCells(kind, cells, outputs, build, parameters = {}) {
  const device = await backend(kind);
  const width = cells[0].length;
  const kernel = await device.compile({
    name: 'Test',
    domain: { kind: 'grid', size: [cells.length] },
    build(k) {
      const values = cells[0].map((_, i) => k.load(INPUT, int.add(int.mul(k.invocation(), width), i)));
      build(values, k).forEach((value, i) =>
        k.store(OUTPUT, int.add(int.mul(k.invocation(), outputs), i), value),
      );
    },
  });
  const input = device.createBuffer('f32', cells.length * width);
  const output = device.createBuffer('f32', cells.length * outputs);
  device.write(input, Float64Array.from(cells.flat()));
  device.submit([{ passes: [{ kernel, bindings: { input, output } }], parameters }]);
  const data = [...(await device.read(output))];
  input.destroy();
  output.destroy();
  return cells.map((_, cell) => data.slice(cell * outputs, (cell + 1) * outputs));
}
