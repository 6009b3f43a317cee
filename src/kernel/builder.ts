import { Graph, type BufferRef, type Node } from './graph.ts';
import { fromHalfBits, halfBits, packHalves, roundedToHalf } from './half.ts';
import * as int from './integer.ts';
import { intNode, intOf, type Int } from './integer.ts';
import type { Bool } from './logic.ts';
import { flatten, LOCAL_AXIS, nodesOf } from './program.ts';
import type { Binding, Domain, ImageRef, Program, Statement } from './program.ts';
import { mul, realNode, realOf, settled, type Real } from './real.ts';
import { schedule } from './schedule.ts';

/** A kernel is a function that describes one invocation. Backends trace it, perhaps more than once. */
export interface Kernel {
  readonly name: string;
  readonly domain: Domain;
  /** It is dispatched this many times in a row, with the integer parameter `turn` counting from 0. */
  readonly turns?: number;
  build(k: KernelBuilder): void;
}

export interface TraceOptions {
  /**
   * Trace the bulk of this program: assume that nothing marked as rare happens.
   * Addresses then fold to constant offsets, which suits SIMD.
   */
  readonly bulkOf?: Program;
  /** Write images as two words a texel, for targets without textures. */
  readonly packTexels?: boolean;
  /** Load and store half floats as such, for targets that have the type. */
  readonly nativeHalves?: boolean;
  /** The target widens a packed half in one instruction. Unlike narrowing, that is exact everywhere. */
  readonly widensHalves?: boolean;
}

export class KernelBuilder {
  readonly graph = new Graph();
  readonly body: Statement[] = [];
  readonly #options: TraceOptions;
  readonly #rareConditions = new Set<Node>();
  readonly #loadedHalves = new Map<Real, Node>();
  #block = this.body;
  #lookedUp = new Map<string, Int>();

  constructor(options: TraceOptions) {
    this.#options = options;
  }

  /** A coordinate in a grid domain, or that of the workgroup; axis 0 is the entry in a list domain. */
  invocation(axis = 0): Int {
    return intOf(this.graph.invocation(axis));
  }

  /** The invocation's number within its workgroup. */
  localIndex(): Int {
    return this.invocation(LOCAL_AXIS);
  }

  /** A value given at dispatch, so that changing it needs no new code. */
  parameter(name: string): Real {
    return realOf(this.graph.parameter('f32', name));
  }

  intParameter(name: string): Int {
    return intOf(this.graph.parameter('u32', name));
  }

  load(buffer: BufferRef, index: Int): Real {
    if (!buffer.halfScale) {
      expectType(buffer, 'f32');
      return realOf(this.#load(buffer, index, 'f32'));
    }
    if (this.#options.nativeHalves)
      return settled(mul(1 / buffer.halfScale, realOf(this.#load(buffer, index, 'f32'))));
    const half = this.#load(buffer, index, 'u32');
    const value = this.#widen(half, 'lowHalf', buffer.halfScale);
    this.#loadedHalves.set(value, half);
    return value;
  }

  /** Two half floats that share a word. */
  loadPair(buffer: BufferRef, index: Int): [Real, Real] {
    expectType(buffer, 'u32');
    const word = this.#load(buffer, index, 'u32');
    return [
      this.#widen(word, 'lowHalf', buffer.halfScale!),
      this.#widen(word, 'highHalf', buffer.halfScale!),
    ];
  }

  storePair(buffer: BufferRef, index: Int, low: Real, high: Real): void {
    expectType(buffer, 'u32');
    this.storeInt(buffer, index, packHalves(mul(buffer.halfScale!, low), mul(buffer.halfScale!, high)));
  }

  loadInt(buffer: BufferRef, index: Int): Int {
    expectType(buffer, 'u32', 'u16');
    return intOf(this.#load(buffer, index, 'u32'));
  }

  /** For a table that the kernel does not write: an entry that it has loaded already is not loaded again. */
  lookUp(table: BufferRef, index: Int): Int {
    const key = `${table.name} ${intNode(this.graph, index).id}`;
    if (!this.#lookedUp.has(key)) this.#lookedUp.set(key, this.loadInt(table, index));
    return this.#lookedUp.get(key)!;
  }

  /** `replaced` is what a load from this very place gave, if there was one: a packed half then needs no second load. */
  store(buffer: BufferRef, index: Int, value: Real, replaced?: Real): void {
    if (!buffer.halfScale) {
      expectType(buffer, 'f32');
      return this.#write('store', buffer, index, realNode(this.graph, value));
    }
    const scaled = mul(buffer.halfScale, value);
    if (this.#options.nativeHalves)
      return this.#write('store', buffer, index, realNode(this.graph, roundedToHalf(scaled)));
    this.#write(
      'store',
      buffer,
      index,
      intNode(this.graph, halfBits(scaled)),
      this.#loadedHalves.get(replaced ?? NaN),
    );
  }

  storeInt(buffer: BufferRef, index: Int, value: Int): void {
    expectType(buffer, 'u32', 'u16');
    this.#write('store', buffer, index, intNode(this.graph, value));
  }

  /** A kernel that adds to a buffer may not also load from it or store to it. */
  atomicAdd(buffer: BufferRef, index: Int, value: Int): void {
    expectType(buffer, 'u32');
    this.#write('atomicAdd', buffer, index, intNode(this.graph, value));
  }

  /**
   * Adds 1 atomically and gives what was there, so each caller gets a number of its own, in no fixed order. It happens
   * only if the number is used. Not in a grid domain, and under the terms of `atomicAdd`.
   */
  takeNumber(buffer: BufferRef, index: Int): Int {
    expectType(buffer, 'u32');
    return intOf(this.#load(buffer, index, 'u32', true));
  }

  storeTexel(image: ImageRef, [x, y]: readonly [Int, Int], rgba: readonly [Real, Real, Real, Real]): void {
    if (this.#options.packTexels) {
      const words: BufferRef = { name: image.name, type: 'u32' };
      const first = int.mul(int.add(x, int.mul(y, image.width)), 2);
      this.storeInt(words, first, packHalves(rgba[0], rgba[1]));
      this.storeInt(words, int.add(first, 1), packHalves(rgba[2], rgba[3]));
      return;
    }
    const at = [x, y].map((coordinate) => intNode(this.graph, coordinate));
    this.#block.push({ kind: 'texel', image, at, rgba: rgba.map((value) => realNode(this.graph, value)) });
  }

  /** A guarded block. */
  when(condition: Bool, build: () => void): void {
    if (typeof condition === 'boolean') {
      if (condition) build();
      return;
    }
    const body = this.#nested(build);
    this.#block.push({ kind: 'when', condition, body });
  }

  /** Not in a grid domain. No value passes from one turn to the next, except through memory. */
  loop(count: Int, build: (turn: Int) => void): void {
    const counter = this.graph.counter();
    const body = this.#nested(() => build(intOf(counter)));
    this.#block.push({ kind: 'loop', counter, count: intNode(this.graph, count), body });
  }

  /** Every invocation of the workgroup must reach it, so it may not stand in a guarded block. */
  barrier({ ordersStorage = false } = {}): void {
    this.#block.push({ kind: 'barrier', ordersStorage });
  }

  /** Marks a condition as false for most invocations. It may depend only on loads made before any effect. */
  rarely(condition: Bool): Bool {
    const general = this.#options.bulkOf;
    if (!general || typeof condition === 'boolean') return condition;
    // A condition on a buffer that the general trace never reads cannot make the two differ.
    if (!this.#rareConditions.has(condition) && readsOnly(condition, general.bindings)) {
      this.#rareConditions.add(condition);
      const firstEffect = this.body.findIndex(({ kind }) => kind !== 'let' && kind !== 'leaveBulk');
      this.body.splice(firstEffect < 0 ? this.body.length : firstEffect, 0, { kind: 'leaveBulk', condition });
    }
    return false;
  }

  /** Marks a value as zero for most invocations, under the terms of `rarely`. */
  usuallyZero(value: Int): Int {
    return this.rarely(int.notEqual(value, 0)) === false ? 0 : value;
  }

  #nested(build: () => void): Statement[] {
    const [outer, body] = [this.#block, [] as Statement[]];
    const known = this.#lookedUp;
    [this.#block, this.#lookedUp] = [body, new Map(known)];
    build();
    [this.#block, this.#lookedUp] = [outer, known];
    return body;
  }

  #widen(word: Node, half: 'lowHalf' | 'highHalf', scale: number): Real {
    if (!this.#options.widensHalves) return fromHalfBits(intOf(word), half, 1 / scale);
    return settled(mul(1 / scale, realOf(this.graph.apply(half, 'f32', word))));
  }

  #load(buffer: BufferRef, index: Int, type: 'f32' | 'u32', increments?: boolean): Node {
    const node = this.graph.load(buffer, intNode(this.graph, index), type, increments);
    this.#block.push({ kind: 'let', node });
    return node;
  }

  #write(kind: 'store' | 'atomicAdd', buffer: BufferRef, index: Int, value: Node, previous?: Node): void {
    this.#block.push({ kind, buffer, index: intNode(this.graph, index), value, previous });
  }
}

export function trace(kernel: Kernel, options: TraceOptions = {}): Program {
  const builder = new KernelBuilder(options);
  kernel.build(builder);
  const body = schedule(builder.graph, builder.body);
  const parameters = nodesOf(body).flatMap((node) =>
    node.op === 'parameter' ? [{ name: node.name, type: node.type }] : [],
  );
  const used = bindingsOf(body).map((binding) =>
    options.nativeHalves && binding.halfScale && binding.type === 'u16'
      ? { ...binding, type: 'f16' as const }
      : binding,
  );
  return {
    name: kernel.name,
    domain: kernel.domain,
    bindings: used.filter(({ shared }) => !shared),
    shared: used.filter(({ shared }) => shared) as BufferRef[],
    parameters,
    body,
  };
}

function bindingsOf(body: readonly Statement[]): Binding[] {
  const bindings = new Map<string, Binding>();
  const note = (binding: Binding): void => {
    const earlier = bindings.get(binding.name);
    if (earlier && (earlier.access === 'atomic') !== (binding.access === 'atomic')) {
      throw new Error(`Buffer "${binding.name}" mixes atomic and plain access.`);
    }
    if (earlier?.access !== 'write') bindings.set(binding.name, binding);
  };
  for (const statement of flatten(body)) {
    if (statement.kind === 'store') note({ ...statement.buffer, access: 'write' });
    if (statement.kind === 'atomicAdd') note({ ...statement.buffer, access: 'atomic' });
    if (statement.kind === 'texel') note({ name: statement.image.name, type: 'image', access: 'write' });
    if (statement.kind === 'let' && statement.node.op === 'load') {
      note({ ...statement.node.buffer, access: statement.node.increments ? 'atomic' : 'read' });
    }
  }
  return [...bindings.values()];
}

function readsOnly(node: Node, bindings: readonly Binding[]): boolean {
  const isBound = node.op !== 'load' || bindings.some(({ name }) => name === node.buffer.name);
  return isBound && node.args.every((arg) => readsOnly(arg, bindings));
}

function expectType(buffer: BufferRef, ...types: BufferRef['type'][]): void {
  if (!types.includes(buffer.type)) {
    throw new Error(`Buffer "${buffer.name}" holds ${buffer.type}, not ${types.join(' or ')}.`);
  }
}
