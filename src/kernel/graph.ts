export type ValueType = 'f32' | 'u32' | 'bool';

export type Operation =
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'rem'
  | 'neg'
  | 'abs'
  | 'sqrt'
  | 'floor'
  | 'min'
  | 'max'
  | 'and'
  | 'or'
  | 'xor'
  | 'not'
  | 'shiftLeft'
  | 'shiftRight'
  | 'less'
  | 'equal'
  | 'notEqual'
  | 'select'
  | 'toReal'
  | 'round'
  | 'bits'
  | 'fromBits'
  // The two half floats in a word. Only WGSL has these.
  | 'lowHalf'
  | 'highHalf';

/** A `u16` buffer holds half floats too. WGSL packs two elements into a word, and writes them with atomics. */
export type ElementType = 'f32' | 'u32' | 'u16';

/** A buffer as a kernel names it. A pass binds real memory to the name. */
export interface BufferRef {
  readonly name: string;
  readonly type: ElementType;
  /** In elements, where it is known: a shader then checks its bounds against a constant. */
  readonly length?: number;
  /** For half floats, one in each `u16` or two in each `u32`: it holds the values times this power of two. */
  readonly halfScale?: number;
  /** It lives in the memory of one workgroup, for one dispatch, and no pass binds it. */
  readonly shared?: boolean;
}

interface NodeBase {
  /** Creation order, which is always a valid order of evaluation. */
  readonly id: number;
  readonly graph: Graph;
  readonly type: ValueType;
  readonly args: readonly Node[];
  /** The name that printed code gives to this value. */
  label?: string;
}

type NodeDetail =
  | { readonly op: Operation }
  | { readonly op: 'constant'; readonly value: number }
  | { readonly op: 'parameter'; readonly name: string }
  | { readonly op: 'invocation'; readonly axis: number }
  | { readonly op: 'counter' }
  /** One that `increments` also adds 1 to what it read, atomically. */
  | { readonly op: 'load'; readonly buffer: BufferRef; readonly increments?: boolean };

export type Node = NodeBase & NodeDetail;

const COMMUTATIVE: ReadonlySet<Operation> = new Set(['add', 'mul', 'and', 'or', 'xor', 'equal', 'notEqual']);

/** An expression graph in which equal pure expressions are one node, so that shared terms are computed once. */
export class Graph {
  readonly nodes: Node[] = [];
  readonly #interned = new Map<string, Node>();
  /** Spares most constants the printing of their digits. */
  readonly #constants = {
    f32: new Map<number, Node>(),
    u32: new Map<number, Node>(),
    bool: new Map<number, Node>(),
  };

  constant(type: ValueType, value: number): Node {
    const known = this.#constants[type].get(value);
    if (known) return known;
    // Constants that differ only by the round-off of folding share a node.
    const node = this.#intern(`${type} ${value.toPrecision(15)}`, type, [], { op: 'constant', value });
    this.#constants[type].set(value, node);
    return node;
  }

  parameter(type: ValueType, name: string): Node {
    return this.#intern(`parameter ${name}`, type, [], { op: 'parameter', name });
  }

  invocation(axis: number): Node {
    return this.#intern(`invocation ${axis}`, 'u32', [], { op: 'invocation', axis });
  }

  /** Loads are never shared: a store in between may have changed the memory. */
  load(buffer: BufferRef, index: Node, type: ValueType, increments?: boolean): Node {
    return this.#append(type, [index], { op: 'load', buffer, increments });
  }

  counter(): Node {
    return this.#append('u32', [], { op: 'counter' });
  }

  apply(op: Operation, type: ValueType, ...args: Node[]): Node {
    if (args.some((arg) => arg.graph !== this)) throw new Error('A value from another kernel was used.');
    if (COMMUTATIVE.has(op)) args.sort(constantsLast);
    return this.#intern(keyOf(op, args), type, args, { op });
  }

  /** The node for this operation, if it has been made. */
  find(op: Operation, ...args: Node[]): Node | undefined {
    return this.#interned.get(keyOf(op, args));
  }

  #intern(key: string, type: ValueType, args: Node[], detail: NodeDetail): Node {
    const known = this.#interned.get(key);
    if (known) return known;
    const node = this.#append(type, args, detail);
    this.#interned.set(key, node);
    return node;
  }

  #append(type: ValueType, args: Node[], detail: NodeDetail): Node {
    const node: Node = { id: this.nodes.length, graph: this, type, args, ...detail };
    this.nodes.push(node);
    return node;
  }
}

function keyOf(op: Operation, args: readonly Node[]): string {
  let key: string = op;
  for (const { id } of args) key += ` ${id}`;
  return key;
}

function constantsLast(a: Node, b: Node): number {
  return Number(a.op === 'constant') - Number(b.op === 'constant') || a.id - b.id;
}

/** The graph of the first operand that is not a plain number. */
export function graphOf(...values: readonly (number | { readonly node: Node })[]): Graph {
  for (const value of values) if (typeof value !== 'number') return value.node.graph;
  throw new Error('Every operand is a constant.');
}
