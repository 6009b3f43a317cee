// The f64 evaluation of a kernel: the yardstick for the other printers, and for laws that hold to round-off.
import { trace, type Kernel } from './builder.ts';
import type { Node } from './graph.ts';
import { isCounted, type Program } from './program.ts';
import { INFIX_SYMBOLS, printBody, type Dialect } from './text.ts';

export type HostArray = Float64Array | Float32Array | Uint32Array | Uint16Array;

/** Who makes an access. Two invocations are ordered only if they share a workgroup and a barrier lies between them. */
export interface Accessor {
  readonly invocation: number;
  readonly workgroup: number;
  readonly barriers: number;
  /** The barriers that order accesses to buffers too, and not only to workgroup memory. */
  readonly storageBarriers: number;
}

type Access = 'load' | 'store' | 'atomicAdd';

/** Hears of every memory access. The accessor holds only during the call. */
export type AccessObserver = (
  kind: Access,
  array: HostArray,
  index: number,
  accessor: Accessor,
  isShared: boolean,
) => void;

export interface Evaluator {
  readonly program: Program;
  run(
    arrays: Readonly<Record<string, HostArray>>,
    parameters: Readonly<Record<string, number>>,
    count?: number,
  ): void;
}

/** In a workgroup. */
const MOST_INVOCATIONS = 1024;

export function createEvaluator(kernel: Kernel, observer?: AccessObserver): Evaluator {
  const program = trace(kernel, { packTexels: true });
  const fixed = program.domain.kind === 'list' ? [] : program.domain.size;
  const [nx = 1, ny = 1, nz = 1] = isCounted(program.domain) ? [...fixed, 'count'] : fixed;
  const body = printBody(program, JAVASCRIPT);
  const source = [
    `const { ${program.bindings.map(({ name }) => name).join(', ')} } = arrays;`,
    'const single = new Float32Array(1), word = new Uint32Array(single.buffer);',
    `for (let z = 0; z < ${nz}; z++) for (let y = 0; y < ${ny}; y++) for (let x = 0; x < ${nx}; x++, now.invocation = ++now.workgroup * ${MOST_INVOCATIONS}) {`,
    ...(program.domain.kind === 'workgroups' ? asWorkgroup(program, program.domain.invocations, body) : body),
    '}',
  ].join('\n');
  // The text comes from the graph alone; no user input reaches it.
  const compiled = new Function('arrays', 'parameters', 'count', 'now', 'at', source) as (
    ...args: unknown[]
  ) => void;
  return {
    program,
    run(arrays, parameters, count = 0) {
      const now = { invocation: 0, workgroup: 0, barriers: 0, storageBarriers: 0 };
      // Written here and not in the text, it is optimised once for all kernels.
      const at = (kind: Access, array: HostArray & { isShared?: true }, index: number): number => {
        if (index >= array.length) throw new RangeError(`Kernel "${program.name}" left its buffer.`);
        observer?.(kind, array, index, now, array.isShared === true);
        return index;
      };
      compiled(arrays, parameters, count, now, at);
    },
  };
}

/** Each invocation is a generator that runs to its next barrier. Workgroup memory starts as NaN, to expose a read of it. */
function asWorkgroup({ shared }: Program, invocations: number, body: readonly string[]): string[] {
  return [
    ...shared.map(
      ({ name, length }) =>
        `const ${name} = Object.assign(new Float64Array(${length}).fill(NaN), { isShared: true });`,
    ),
    `const members = Array.from({ length: ${invocations} }, function* (_, member) {`,
    ...body,
    '});',
    'for (let state; !state?.done; now.barriers++, now.storageBarriers += Number(state.value === true))',
    '  for (let member = 0; member < members.length; member++) {',
    `    now.invocation = now.workgroup * ${MOST_INVOCATIONS} + member;`,
    '    state = members[member].next();',
    '  }',
  ];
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
    'now',
    'single',
    'word',
    'at',
    'members',
    'member',
    'state',
  ],

  isInfix: (node) => node.op !== 'parameter' && node.op !== 'invocation',

  loopHead: (counter, count) => `for (let ${counter} = 0; ${counter} < ${count}; ${counter}++)`,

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
        return ['x', 'y', 'z', 'member'][node.axis]!;
      case 'load':
        if (node.increments) return `${node.buffer.name}[at('atomicAdd', ${node.buffer.name}, ${a})]++`;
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
      case 'fromBits':
        return `(word[0] = ${a}, single[0])`;
      default:
        return `Math.${node.op}(${node.args.map((arg) => operand(arg)).join(', ')})`;
    }
  },

  effect(statement, text) {
    if (statement.kind === 'barrier') return `yield ${statement.ordersStorage};`;
    if (statement.kind === 'texel') throw new Error('Texels must be packed for evaluation.');
    const { kind, buffer, index, value } = statement;
    return `${buffer.name}[at('${kind}', ${buffer.name}, ${text(index)})] ${kind === 'store' ? '=' : '+='} ${text(value)};`;
  },
};
