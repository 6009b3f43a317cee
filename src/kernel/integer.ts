// Unsigned 32-bit expressions, with wrap-around. A constant summand rides beside the node, so that all
// the addresses of a cell are one computed index plus constants.
import { graphOf, type Graph, type Node, type Operation } from './graph.ts';
import type { Bool } from './logic.ts';
import { realNode, realOf, type Real } from './real.ts';

/** The value `node + offset`. */
export interface IntTerm {
  readonly node: Node;
  readonly offset: number;
}

export type Int = number | IntTerm;

export function intOf(node: Node): IntTerm {
  return { node, offset: 0 };
}

/** The node that holds the whole value, offset included. */
export function intNode(graph: Graph, a: Int): Node {
  if (typeof a === 'number') return graph.constant('u32', a >>> 0);
  if (a.offset === 0) return a.node;
  return graph.apply(a.offset > 0 ? 'add' : 'sub', 'u32', a.node, graph.constant('u32', Math.abs(a.offset)));
}

export function add(...terms: Int[]): Int {
  return terms.reduce((a, b) => {
    if (typeof a === 'number') return typeof b === 'number' ? a + b : { node: b.node, offset: b.offset + a };
    if (typeof b === 'number') return { node: a.node, offset: a.offset + b };
    return { node: a.node.graph.apply('add', 'u32', a.node, b.node), offset: a.offset + b.offset };
  }, 0);
}

export function sub(a: Int, b: Int): Int {
  if (typeof b === 'number') return add(a, -b);
  if (typeof a === 'number') return intOf(applyTo('sub', a - b.offset, intOf(b.node)));
  return { node: applyTo('sub', intOf(a.node), intOf(b.node)), offset: a.offset - b.offset };
}

export function mul(a: Int, factor: number): Int {
  if (typeof a === 'number') return a * factor;
  if (factor === 0) return 0;
  if (factor === 1) return a;
  return { node: applyTo('mul', intOf(a.node), factor), offset: a.offset * factor };
}

function binary(op: Operation, fold: (a: number, b: number) => number): (a: Int, b: Int) => Int {
  return (a, b) =>
    typeof a === 'number' && typeof b === 'number' ? fold(a >>> 0, b >>> 0) >>> 0 : intOf(applyTo(op, a, b));
}

/** Of two values that are not known while generating. */
export const product = binary('mul', Math.imul);
export const div = binary('div', (a, b) => a / b);
export const rem = binary('rem', (a, b) => a % b);
export const min = binary('min', Math.min);
export const and = binary('and', (a, b) => a & b);
export const or = binary('or', (a, b) => a | b);
export const xor = binary('xor', (a, b) => a ^ b);
export const shiftLeft = binary('shiftLeft', (a, b) => a << b);
export const shiftRight = binary('shiftRight', (a, b) => a >>> b);

function comparison(op: Operation, fold: (a: number, b: number) => boolean): (a: Int, b: Int) => Bool {
  return (a, b) =>
    typeof a === 'number' && typeof b === 'number' ? fold(a >>> 0, b >>> 0) : applyTo(op, a, b);
}

export const less = comparison('less', (a, b) => a < b);
export const equal = comparison('equal', (a, b) => a === b);
export const notEqual = comparison('notEqual', (a, b) => a !== b);

export function hasBit(a: Int, bit: number): Bool {
  return notEqual(and(a, 2 ** bit), 0);
}

export function select(condition: Bool, whenTrue: Int, whenFalse: Int): Int {
  if (typeof condition === 'boolean') return condition ? whenTrue : whenFalse;
  const { graph } = condition;
  const [a, b] = [intNode(graph, whenTrue), intNode(graph, whenFalse)];
  return a === b ? whenTrue : intOf(graph.apply('select', 'u32', condition, a, b));
}

/** Reads the integer as signed. */
export function toReal(a: Int): Real {
  if (typeof a === 'number') return a | 0;
  return realOf(a.node.graph.apply('toReal', 'f32', intNode(a.node.graph, a)));
}

/** The nearest integer, in two's complement. Ties may go either way. */
export function round(a: Real): Int {
  return typeof a === 'number' ? Math.round(a) >>> 0 : fromReal('round', a);
}

/** The bits of the value as an IEEE single. */
export function bits(a: Real): Int {
  return typeof a === 'number' ? new Uint32Array(Float32Array.of(a).buffer)[0]! : fromReal('bits', a);
}

export function fromBits(a: Int): Real {
  if (typeof a === 'number') return new Float32Array(Uint32Array.of(a).buffer)[0]!;
  return realOf(a.node.graph.apply('fromBits', 'f32', intNode(a.node.graph, a)));
}

/** Gives the value a name in printed code. */
export function named(name: string, a: Int): Int {
  if (typeof a !== 'number' && a.offset === 0) a.node.label ??= name;
  return a;
}

function fromReal(op: 'round' | 'bits', a: Real): Int {
  const graph = graphOf(a);
  return intOf(graph.apply(op, 'u32', realNode(graph, a)));
}

function applyTo(op: Operation, a: Int, b: Int): Node {
  const graph = graphOf(a, b);
  const type = op === 'less' || op === 'equal' || op === 'notEqual' ? 'bool' : 'u32';
  return graph.apply(op, type, intNode(graph, a), intNode(graph, b));
}
