// The f64 evaluation of a kernel: the yardstick for the other printers, and for laws that hold to round-off.
import { trace, type Kernel } from './builder.ts';
import type { Node } from './graph.ts';
import type { Program } from './program.ts';
import { INFIX_SYMBOLS, printBody, type Dialect } from './text.ts';

export type HostArray = Float64Array | Float32Array | Uint32Array | Uint16Array;

/** Hears of every memory access, with a number that identifies the invocation that makes it. */
export type AccessObserver = (
  kind: 'load' | 'store' | 'atomicAdd',
  array: HostArray,
  index: number,
  invocation: number,
) => void;

export interface Evaluator {
  readonly program: Program;
  run(
    arrays: Readonly<Record<string, HostArray>>,
    parameters: Readonly<Record<string, number>>,
    count?: number,
  ): void;
}

export function createEvaluator(kernel: Kernel, observer?: AccessObserver): Evaluator {
  const program = trace(kernel, { packTexels: true });
  const [nx = 1, ny = 1, nz = 1] = program.domain.kind === 'grid' ? program.domain.size : ['count'];
  const source = [
    `const { ${program.bindings.map(({ name }) => name).join(', ')} } = arrays;`,
    'const single = new Float32Array(1), word = new Uint32Array(single.buffer);',
    'let invocation = 0;',
    'const at = (kind, array, index) => {',
    `  if (index >= array.length) throw new RangeError(${JSON.stringify(`Kernel "${program.name}" left its buffer.`)});`,
    '  observer?.(kind, array, index, invocation);',
    '  return index;',
    '};',
    `for (let z = 0; z < ${nz}; z++) for (let y = 0; y < ${ny}; y++) for (let x = 0; x < ${nx}; x++, invocation++) {`,
    ...printBody(program, JAVASCRIPT),
    '}',
  ].join('\n');
  // The text comes from the graph alone; no user input reaches it.
  const compiled = new Function('arrays', 'parameters', 'count', 'observer', source) as (
    ...args: unknown[]
  ) => void;
  return { program, run: (arrays, parameters, count = 0) => compiled(arrays, parameters, count, observer) };
}

function integerExpression(node: Node, a: string, b: string): string {
  if (node.op === 'mul') return `Math.imul(${a}, ${b}) >>> 0`;
  if (node.op === 'shiftRight') return `${a} >>> ${b}`;
  return `(${a} ${INFIX_SYMBOLS[node.op]} ${b}) >>> 0`;
}

const JAVASCRIPT: Dialect = {
  reserved: [
    'x',
    'y',
    'z',
    'arrays',
    'parameters',
    'count',
    'observer',
    'single',
    'word',
    'at',
    'invocation',
  ],

  isInfix: (node) => node.op !== 'parameter' && node.op !== 'invocation',

  expression(node, operand) {
    const [a = '', b = '', c = ''] = node.args.map((arg) => operand(arg, true));
    const symbol = INFIX_SYMBOLS[node.op];
    if (symbol) return node.type === 'u32' ? integerExpression(node, a, b) : `${a} ${symbol} ${b}`;
    switch (node.op) {
      case 'constant':
        return String(node.value);
      case 'parameter':
        return `parameters.${node.name}`;
      case 'invocation':
        return 'xyz'[node.axis]!;
      case 'load':
        return `${node.buffer.name}[at('load', ${node.buffer.name}, ${a})]`;
      case 'neg':
        return `-${a}`;
      case 'not':
        return `!${a}`;
      case 'select':
        return `${a} ? ${b} : ${c}`;
      case 'toReal':
        return `${a} | 0`;
      case 'round':
        return `Math.round(${a}) >>> 0`;
      case 'bits':
        return `(single[0] = ${a}, word[0])`;
      default:
        return `Math.${node.op}(${node.args.map((arg) => operand(arg)).join(', ')})`;
    }
  },

  effect(statement, text) {
    if (statement.kind === 'texel') throw new Error('Texels must be packed for evaluation.');
    const { kind, buffer, index, value } = statement;
    return `${buffer.name}[at('${kind}', ${buffer.name}, ${text(index)})] ${kind === 'store' ? '=' : '+='} ${text(value)};`;
  },
};
