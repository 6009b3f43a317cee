import type { BufferRef, Node, ValueType } from './graph.ts';

/**
 * What a kernel is invoked for: every point of a box; as many list entries as its pass says; or a box of workgroups.
 * A `counted` box has only a width, and as many rows as its pass says.
 */
export type Domain =
  | { readonly kind: 'grid'; readonly size: readonly number[]; readonly counted?: boolean }
  | { readonly kind: 'list' }
  | { readonly kind: 'workgroups'; readonly size: readonly number[]; readonly invocations: number };

export function isCounted(domain: Domain): boolean {
  return domain.kind === 'list' || (domain.kind === 'grid' && domain.counted === true);
}

/** The axis of an invocation's number within its workgroup. */
export const LOCAL_AXIS = 3;

/** A two-dimensional `rgba16float` image that kernels write and the view samples. */
export interface ImageRef {
  readonly name: string;
  readonly width: number;
}

export type Statement =
  | { readonly kind: 'let'; readonly node: Node }
  | {
      readonly kind: 'store' | 'atomicAdd';
      readonly buffer: BufferRef;
      readonly index: Node;
      readonly value: Node;
      /** The half-word that a store replaces, where the kernel has it already. */
      readonly previous?: Node;
    }
  | {
      readonly kind: 'texel';
      readonly image: ImageRef;
      readonly at: readonly Node[];
      readonly rgba: readonly Node[];
    }
  | { readonly kind: 'when'; readonly condition: Node; readonly body: readonly Statement[] }
  | {
      readonly kind: 'loop';
      readonly counter: Node;
      readonly count: Node;
      readonly body: readonly Statement[];
    }
  | { readonly kind: 'barrier'; readonly ordersStorage: boolean }
  /** Only in a bulk trace, before any effect: the invocation needs the general trace instead. */
  | { readonly kind: 'leaveBulk'; readonly condition: Node };

export interface Binding extends Omit<BufferRef, 'type'> {
  readonly type: BufferRef['type'] | 'f16' | 'image';
  readonly access: 'read' | 'write' | 'atomic';
}

export interface Parameter {
  readonly name: string;
  readonly type: ValueType;
}

/** A traced kernel: only live nodes, each with a `let` ahead of its first use. Printers start from this. */
export interface Program {
  readonly name: string;
  readonly domain: Domain;
  readonly bindings: readonly Binding[];
  readonly shared: readonly BufferRef[];
  readonly parameters: readonly Parameter[];
  readonly body: readonly Statement[];
}

/** The nodes that a statement itself reads, without those of nested statements. */
export function operandsOf(statement: Statement): readonly Node[] {
  switch (statement.kind) {
    case 'let':
      return statement.node.args;
    case 'store':
    case 'atomicAdd':
      return [statement.index, statement.value, ...(statement.previous ? [statement.previous] : [])];
    case 'texel':
      return [...statement.at, ...statement.rgba];
    case 'when':
    case 'leaveBulk':
      return [statement.condition];
    case 'loop':
      return [statement.count];
    case 'barrier':
      return [];
  }
}

/** Every statement, nested ones included, in order. */
export function flatten(body: readonly Statement[], found: Statement[] = []): Statement[] {
  for (const statement of body) {
    found.push(statement);
    if (statement.kind === 'when' || statement.kind === 'loop') flatten(statement.body, found);
  }
  return found;
}

/** Every node that the body computes, in order. */
export function nodesOf(body: readonly Statement[]): Node[] {
  return flatten(body)
    .filter((statement) => statement.kind === 'let')
    .map(({ node }) => node);
}
