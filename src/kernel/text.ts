// What the WGSL and JavaScript printers share: naming, inlining and block structure.
import type { Node } from './graph.ts';
import { flatten, operandsOf, type Program, type Statement } from './program.ts';

export interface Dialect {
  /** Names that the surrounding code uses. */
  readonly reserved: readonly string[];
  /** `operand` gives an argument's text; with `grouped`, in brackets unless it is a single term. */
  expression(node: Node, operand: (arg: Node, grouped?: boolean) => string): string;
  /** Whether the node prints with an operator, and so needs brackets inside another. */
  isInfix(node: Node): boolean;
  loopHead(counter: string, count: string): string;
  effect(
    statement: Exclude<Statement, { kind: 'let' | 'when' | 'loop' | 'leaveBulk' }>,
    text: (node: Node, grouped?: boolean) => string,
  ): string;
}

/** A value used once is written where it is used, as long as that keeps lines short. */
const LONGEST_INLINED = 44;

export function printBody(program: Program, dialect: Dialect): string[] {
  const uses = new Map<Node, number>();
  for (const statement of flatten(program.body))
    for (const node of operandsOf(statement)) uses.set(node, (uses.get(node) ?? 0) + 1);
  const taken = new Set([
    ...dialect.reserved,
    ...[...program.bindings, ...program.shared].map(({ name }) => name),
  ]);
  const names = new Map<Node, string>();
  const inlined = new Map<Node, string>();
  let temporaries = 0;

  const text = (node: Node, grouped = false): string => {
    const code = names.get(node) ?? inlined.get(node);
    if (code === undefined) throw new Error(`Kernel "${program.name}" uses a value before it is loaded.`);
    return grouped && inlined.has(node) && dialect.isInfix(node) ? `(${code})` : code;
  };

  const define = (node: Node): string[] => {
    const code = dialect.expression(node, text);
    const usedOnce = uses.get(node) === 1 && node.op !== 'load' && node.label === undefined;
    if (node.op === 'constant' || node.op === 'invocation' || (usedOnce && code.length <= LONGEST_INLINED)) {
      inlined.set(node, code);
      return [];
    }
    const label = node.op === 'parameter' ? node.name : node.label;
    const name = label !== undefined && !taken.has(label) ? label : `t${temporaries++}`;
    taken.add(name);
    names.set(node, name);
    return [`let ${name} = ${code};`];
  };

  const block = (body: readonly Statement[]): string[] =>
    body.flatMap((statement) => {
      if (statement.kind === 'let') return define(statement.node);
      if (statement.kind === 'leaveBulk') throw new Error('A bulk trace cannot be printed as text.');
      if (statement.kind === 'loop') {
        names.set(statement.counter, `turn${temporaries++}`);
        return [
          `${dialect.loopHead(text(statement.counter), text(statement.count, true))} {`,
          ...indent(block(statement.body)),
          '}',
        ];
      }
      if (statement.kind !== 'when') return [dialect.effect(statement, text)];
      return [`if (${text(statement.condition)}) {`, ...indent(block(statement.body)), '}'];
    });

  return block(program.body);
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

export const INFIX_SYMBOLS: Partial<Record<Node['op'], string>> = {
  add: '+',
  sub: '-',
  mul: '*',
  div: '/',
  rem: '%',
  and: '&',
  or: '|',
  xor: '^',
  shiftLeft: '<<',
  shiftRight: '>>',
  less: '<',
  equal: '==',
  notEqual: '!=',
};
