import type { Node } from '../graph.ts';
import { nodesOf, type Program, type Statement } from '../program.ts';
import { MemoryAccess, type LaneMask } from './access.ts';
import {
  branchIf,
  f32,
  get,
  I32,
  i32,
  ifThen,
  loop,
  RETURN,
  set,
  V128,
  v128,
  type Code,
} from './encoding.ts';
import { laneSteps } from './lanes.ts';
import { Values } from './values.ts';

/** Every function starts with the address of its argument block and then x, y and z; a list uses y as its end. */
export const ARGUMENTS = 0;
export const X = 1;
export const Y = 2;
export const Z = 3;

/** Prints a program's statements, as one invocation or as four along x. */
export class BodyPrinter {
  readonly values: Values;
  /** Reads the argument block and computes what does not change along a row. */
  readonly prologue: Code[] = [];
  readonly #program: Program;
  readonly #slots: readonly string[];
  readonly #vectorised: boolean;
  readonly #memory: MemoryAccess;
  readonly #hoisted = new Set<Node>();

  /** `slots` names the words of the argument block: buffer addresses and parameters. */
  constructor(program: Program, slots: readonly string[], parameterCount: number) {
    this.#program = program;
    this.#slots = slots;
    this.#vectorised = program.domain.kind === 'grid';
    this.values = new Values(parameterCount, this.#vectorised ? laneSteps(nodesOf(program.body)) : undefined);
    const bases = new Map(program.bindings.map(({ name }) => [name, this.values.newLocal(I32)]));
    for (const [name, local] of bases) this.prologue.push([this.#argument(name, i32.load), set(local)]);
    this.#memory = new MemoryAccess(this.values, bases);
  }

  print(mask?: LaneMask): Code {
    return this.#block(this.#program.body, mask);
  }

  #block(body: readonly Statement[], mask: LaneMask): Code {
    return body.map((statement) => this.#statement(statement, mask));
  }

  #statement(statement: Statement, mask: LaneMask): Code {
    switch (statement.kind) {
      case 'let':
        return this.#define(statement.node, mask);
      case 'store':
      case 'atomicAdd': {
        const { kind, buffer, index, value } = statement;
        return this.#vectorised
          ? this.#memory.vectorWrite(kind, buffer, index, value, mask)
          : this.#memory.scalarWrite(kind, buffer, index, value);
      }
      case 'when':
        return this.#guarded(statement.condition, statement.body, mask);
      case 'leaveBulk':
        return [this.values.vector(statement.condition), v128.anyTrue, ifThen([get(X), RETURN])];
      case 'loop':
        return this.#repeated(statement);
      case 'texel':
      case 'barrier':
        throw new Error(`WebAssembly has no form of "${statement.kind}".`);
    }
  }

  #guarded(condition: Node, body: readonly Statement[], outer: LaneMask): Code {
    if (this.values.stepOf(condition) === 0)
      return [this.values.scalar(condition), ifThen(this.#block(body, outer))];
    const mask = this.values.newLocal(V128);
    return [
      [this.values.vector(condition), outer === undefined ? [] : [get(outer), v128.and], set(mask)],
      [get(mask), v128.anyTrue, ifThen(this.#block(body, mask))],
    ];
  }

  #repeated({ counter, count, body }: Statement & { kind: 'loop' }): Code {
    this.#expectScalar('a loop');
    const keep = this.values.define(counter);
    const turn = this.values.scalar(counter);
    const goesOn = [turn, this.values.scalar(count), i32.less];
    const next = [turn, i32.constant(1), i32.add, keep];
    return [
      i32.constant(0),
      keep,
      goesOn,
      ifThen(loop(this.#block(body, undefined), next, goesOn, branchIf(0))),
    ];
  }

  #expectScalar(what: string): void {
    if (this.#vectorised) throw new Error(`WebAssembly SIMD has no form of ${what}; use a list kernel.`);
  }

  #define(node: Node, mask: LaneMask): Code {
    const dependsOnX = node.op === 'invocation' && node.axis === 0;
    const invariant = node.op !== 'load' && !dependsOnX && node.args.every((arg) => this.#hoisted.has(arg));
    if (invariant) this.#hoisted.add(node);
    if (node.op === 'constant') return [];
    const code = [this.#value(node, mask), this.values.define(node)];
    if (!invariant) return code;
    this.prologue.push(code);
    return [];
  }

  #value(node: Node & { op: Exclude<Node['op'], 'constant'> }, mask: LaneMask): Code {
    switch (node.op) {
      case 'parameter':
        return this.#argument(node.name, node.type === 'f32' ? f32.load : i32.load);
      case 'invocation':
        return get(X + node.axis);
      case 'load':
        if (!node.increments) return this.#memory.load(node.buffer, node.args[0]!, mask);
        this.#expectScalar('taking a number');
        return this.#memory.scalarIncrement(node.buffer, node.args[0]!);
      case 'counter':
        throw new Error('A counter is defined by its loop.');
      default:
        return this.values.compute(node, node.op);
    }
  }

  #argument(name: string, load: (offset: number) => Code): Code {
    return [get(ARGUMENTS), load(4 * this.#slots.indexOf(name))];
  }
}
