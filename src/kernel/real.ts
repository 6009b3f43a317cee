// Floating-point expressions. Every function also works on plain numbers, so a formula written once
// serves both kernels and the host. Constant factors ride beside the node until a sum needs them:
// that is what folds literal rates away and makes signs free.
import { graphOf, type Graph, type Node } from './graph.ts';
import type { Bool } from './logic.ts';

/** The value `scale × node`. */
export interface RealTerm {
  readonly scale: number;
  readonly node: Node;
}

export type Real = number | RealTerm;

/** Folded constants that cancel to this relative size are zero; their residue would keep dead terms alive. */
const CANCELLATION = 1e-13;

export function realOf(node: Node): RealTerm {
  return { scale: 1, node };
}

/** The node that holds the whole value, scale included. */
export function realNode(graph: Graph, a: Real): Node {
  if (typeof a === 'number') return graph.constant('f32', a);
  if (addNumbers(a.scale, -1) === 0) return a.node;
  if (addNumbers(a.scale, 1) === 0) return graph.apply('neg', 'f32', a.node);
  return graph.apply('mul', 'f32', a.node, graph.constant('f32', a.scale));
}

/** Sums from the left. Sums are never regrouped, because the caller's grouping controls round-off. */
export function add(...terms: Real[]): Real {
  return terms.reduce(addPair, 0);
}

export function sub(a: Real, b: Real): Real {
  return addPair(a, neg(b));
}

export function neg(a: Real): Real {
  return multiplyPair(-1, a);
}

export function mul(...factors: Real[]): Real {
  return factors.reduce(multiplyPair, 1);
}

/** Multiplies by the reciprocal, so that all quotients with one divisor share one division. */
export function div(a: Real, b: Real): Real {
  if (typeof b === 'number') return multiplyPair(a, 1 / b);
  const { graph } = b.node;
  const reciprocal = graph.apply('div', 'f32', graph.constant('f32', 1), b.node);
  return multiplyPair(a, { scale: 1 / b.scale, node: reciprocal });
}

export function dot(a: readonly Real[], b: readonly Real[]): Real {
  return add(...a.map((component, index) => mul(component, b[index]!)));
}

export function abs(a: Real): Real {
  if (typeof a === 'number') return Math.abs(a);
  return { scale: Math.abs(a.scale), node: a.node.graph.apply('abs', 'f32', a.node) };
}

export function sqrt(a: Real): Real {
  return typeof a === 'number' ? Math.sqrt(a) : realOf(applyTo('sqrt', a));
}

export function floor(a: Real): Real {
  return typeof a === 'number' ? Math.floor(a) : realOf(applyTo('floor', a));
}

export function clamp(a: Real, least: Real, most: Real): Real {
  return min(max(a, least), most);
}

/** `a` at share 0, `b` at share 1. */
export function mix(a: Real, b: Real, share: Real): Real {
  return add(a, mul(share, sub(b, a)));
}

export function min(a: Real, b: Real): Real {
  return typeof a === 'number' && typeof b === 'number' ? Math.min(a, b) : realOf(applyTo('min', a, b));
}

export function max(a: Real, b: Real): Real {
  return typeof a === 'number' && typeof b === 'number' ? Math.max(a, b) : realOf(applyTo('max', a, b));
}

export function less(a: Real, b: Real): Bool {
  return typeof a === 'number' && typeof b === 'number' ? a < b : applyTo('less', a, b);
}

export function select(condition: Bool, whenTrue: Real, whenFalse: Real): Real {
  if (typeof condition === 'boolean') return condition ? whenTrue : whenFalse;
  const { graph } = condition;
  const [a, b] = [realNode(graph, whenTrue), realNode(graph, whenFalse)];
  return a === b ? whenTrue : realOf(graph.apply('select', 'f32', condition, a, b));
}

/** The same value, with its constant factor applied now, so that it cannot merge with the factors of other terms. */
export function settled(a: Real): Real {
  return typeof a === 'number' ? a : realOf(realNode(a.node.graph, a));
}

/** Gives the value a name in printed code. It never adds an operation. */
export function named(name: string, a: Real): Real {
  if (typeof a !== 'number' && a.scale === 1) a.node.label ??= name;
  return a;
}

function applyTo(op: 'sqrt' | 'floor' | 'min' | 'max' | 'less', ...operands: Real[]): Node {
  const graph = graphOf(...operands);
  return graph.apply(op, op === 'less' ? 'bool' : 'f32', ...operands.map((a) => realNode(graph, a)));
}

function addNumbers(a: number, b: number): number {
  const sum = a + b;
  return Math.abs(sum) < CANCELLATION * Math.abs(a) ? 0 : sum;
}

function scaled(scale: number, node: Node): Real {
  return scale === 0 ? 0 : { scale, node };
}

function multiplyPair(a: Real, b: Real): Real {
  if (typeof a === 'number') return typeof b === 'number' ? a * b : scaled(a * b.scale, b.node);
  if (typeof b === 'number') return scaled(a.scale * b, a.node);
  return scaled(a.scale * b.scale, a.node.graph.apply('mul', 'f32', a.node, b.node));
}

function addPair(a: Real, b: Real): Real {
  if (typeof a === 'number' && typeof b === 'number') return addNumbers(a, b);
  if (a === 0) return b;
  if (b === 0) return a;
  const graph = graphOf(a, b);
  if (typeof a !== 'number' && typeof b !== 'number') {
    if (a.node === b.node) return scaled(addNumbers(a.scale, b.scale), a.node);
    if (addNumbers(Math.abs(a.scale), -Math.abs(b.scale)) === 0) return addEquallyScaled(a, b);
  }
  return addEquallyScaled(withUnitScale(graph, a), withUnitScale(graph, b));
}

function withUnitScale(graph: Graph, a: Real): RealTerm {
  const sign = Math.sign(typeof a === 'number' ? a : a.scale);
  return { scale: sign, node: realNode(graph, multiplyPair(sign, a)) };
}

function addEquallyScaled(a: RealTerm, b: RealTerm): Real {
  const { graph } = a.node;
  if (a.scale * b.scale > 0) return scaled(a.scale, graph.apply('add', 'f32', a.node, b.node));
  const [plus, minus] = a.scale > 0 ? [a, b] : [b, a];
  const reversed = graph.find('sub', minus.node, plus.node);
  if (reversed) return scaled(minus.scale, reversed);
  return scaled(plus.scale, graph.apply('sub', 'f32', plus.node, minus.node));
}
