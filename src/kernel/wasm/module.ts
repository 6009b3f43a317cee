// A grid kernel is printed twice. The bulk trace has contiguous loads and stores, and runs along a row until
// something rare turns up. The general trace then takes those four cells, with gathers and a lane mask.
import { trace, type Kernel } from '../builder.ts';
import type { Program } from '../program.ts';
import { ARGUMENTS, BodyPrinter, X, Y, Z } from './body.ts';
import {
  branchIf,
  call,
  encodeModule,
  get,
  I32,
  i32,
  ifThen,
  loop,
  RETURN,
  set,
  V128,
  v128,
} from './encoding.ts';
import type { Code, FunctionDefinition } from './encoding.ts';
import { LANE_INDICES, LANES } from './lanes.ts';

/** Inactive lanes read and write the first word of memory, and loads may overrun a buffer by less than this. */
export const MEMORY_MARGIN = 64;

export interface WasmKernel {
  readonly program: Program;
  /**
   * Exports `run(arguments, begin, end)`, over rows of a grid or entries of a list, with begin < end. The argument
   * block has a word for the address of each of the program's bindings, then one for each parameter.
   */
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export function printWasm(kernel: Kernel, sharedMemory: boolean): WasmKernel {
  if (kernel.domain.kind === 'workgroups')
    throw new Error(`Kernel "${kernel.name}" needs workgroups, which only WebGPU has.`);
  const program = trace(kernel, { packTexels: true });
  const slots = [...program.bindings, ...program.parameters].map(({ name }) => name);
  if (new Set(slots).size < slots.length) throw new Error(`Kernel "${kernel.name}" uses one name twice.`);
  if (kernel.domain.kind === 'list') {
    return { program, bytes: encodeModule([listLoop(program, slots)], sharedMemory) };
  }
  const [width = 1, height = kernel.domain.counted ? MOST_COUNTED_ROWS : 1] = kernel.domain.size;
  const bulk = trace(kernel, { packTexels: true, bulkOf: program });
  const functions = [
    rowLoop(width, height),
    bulkRun(bulk, slots, width),
    generalGroup(program, slots, width),
  ];
  return { program, bytes: encodeModule(functions, sharedMemory) };
}

const MOST_COUNTED_ROWS = 2 ** 30;
const BULK_RUN = 1;
const GENERAL_GROUP = 2;

function advance(local: number, by: number): Code {
  return [get(local), i32.constant(by), i32.add, set(local)];
}

function listLoop(program: Program, slots: readonly string[]): FunctionDefinition {
  const printer = new BodyPrinter(program, slots, 3);
  const body = printer.print();
  const code = [printer.prologue, loop(body, advance(X, 1), get(X), get(Y), i32.less, branchIf(0))];
  return { parameterCount: 3, hasResult: false, locals: printer.values.locals, code };
}

function rowLoop(width: number, height: number): FunctionDefinition {
  const [row, end, x, y, z] = [1, 2, 3, 4, 5];
  const position = [ARGUMENTS, x, y, z].map(get);
  const insideRow = [get(x), i32.constant(width), i32.less];
  const code = loop(
    [get(row), i32.constant(height), i32.rem, set(y)],
    [get(row), i32.constant(height), i32.div, set(z)],
    [i32.constant(0), set(x)],
    loop(
      [position, call(BULK_RUN), set(x)],
      [insideRow, ifThen([position, call(GENERAL_GROUP), advance(x, LANES)])],
      [insideRow, branchIf(0)],
    ),
    [advance(row, 1), get(row), get(end), i32.less, branchIf(0)],
  );
  return { parameterCount: 3, hasResult: false, locals: [I32, I32, I32], code };
}

/** Returns the x at which it had to stop. */
function bulkRun(program: Program, slots: readonly string[], width: number): FunctionDefinition {
  const printer = new BodyPrinter(program, slots, Z + 1);
  const body = printer.print();
  const groupOverruns = [get(X), i32.constant(LANES), i32.add, i32.constant(width), i32.greater];
  const code = [
    [groupOverruns, ifThen([get(X), RETURN])],
    printer.prologue,
    loop(body, advance(X, LANES), get(X), i32.constant(width - LANES + 1), i32.less, branchIf(0)),
    get(X),
  ];
  return { parameterCount: Z + 1, hasResult: true, locals: printer.values.locals, code };
}

function generalGroup(program: Program, slots: readonly string[], width: number): FunctionDefinition {
  const printer = new BodyPrinter(program, slots, Z + 1);
  const insideRow = printer.values.newLocal(V128);
  const body = printer.print(insideRow);
  const code = [
    printer.prologue,
    [get(X), v128.splatInt, v128.constant(LANE_INDICES), v128.addInt],
    [i32.constant(width), v128.splatInt, v128.lessInt, set(insideRow)],
    body,
  ];
  return { parameterCount: Z + 1, hasResult: false, locals: printer.values.locals, code };
}
