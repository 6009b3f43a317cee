import type { Node } from './graph.ts';

/** A condition: known while generating, or a node. */
export type Bool = boolean | Node;

export function not(a: Bool): Bool {
  if (typeof a === 'boolean') return !a;
  if (a.op === 'not') return a.args[0]!;
  if (a.op === 'notEqual') return a.graph.apply('equal', 'bool', ...a.args);
  return a.graph.apply('not', 'bool', a);
}

export function all(...conditions: Bool[]): Bool {
  return conditions.reduce((a, b) => combine('and', a, b), true);
}

export function any(...conditions: Bool[]): Bool {
  return conditions.reduce((a, b) => combine('or', a, b), false);
}

function combine(op: 'and' | 'or', a: Bool, b: Bool): Bool {
  const neutral = op === 'and';
  if (typeof a === 'boolean') return a === neutral ? b : a;
  if (typeof b === 'boolean') return b === neutral ? a : b;
  return a === b ? a : a.graph.apply(op, 'bool', a, b);
}
