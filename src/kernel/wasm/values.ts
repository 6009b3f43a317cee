import type { Node, Operation } from '../graph.ts';
import { F32, f32, get, I32, i32, SELECT, set, V128, v128, type Code, type LocalType } from './encoding.ts';
import { LANE_INDICES, type LaneStep } from './lanes.ts';
import { OPCODES } from './opcodes.ts';

const I32_SUB = 0x6b;

/** The locals of one function, and the code that computes pure nodes into them. */
export class Values {
  readonly locals: LocalType[] = [];
  readonly #parameterCount: number;
  readonly #steps: ReadonlyMap<Node, LaneStep>;
  readonly #localOf = new Map<Node, number>();

  /** With no `steps`, the code is scalar. */
  constructor(parameterCount: number, steps: ReadonlyMap<Node, LaneStep> = new Map()) {
    this.#parameterCount = parameterCount;
    this.#steps = steps;
  }

  stepOf(node: Node): LaneStep {
    return this.#steps.get(node) ?? 0;
  }

  newLocal(type: LocalType): number {
    return this.#parameterCount + this.locals.push(type) - 1;
  }

  /** Takes the node's value off the stack and keeps it. */
  define(node: Node): Code {
    const local = this.newLocal(this.stepOf(node) === 'varying' ? V128 : node.type === 'f32' ? F32 : I32);
    this.#localOf.set(node, local);
    return set(local);
  }

  /** Pushes the value of lane 0 of a node that is not varying. */
  scalar(node: Node): Code {
    if (node.op === 'constant') return (node.type === 'f32' ? f32 : i32).constant(node.value);
    return get(this.#localOf.get(node)!);
  }

  /** Pushes all four lanes. A true condition has every bit of its lane set. */
  vector(node: Node): Code {
    const step = this.stepOf(node);
    if (step === 'varying') return get(this.#localOf.get(node)!);
    if (node.type === 'f32') return [this.scalar(node), v128.splatReal];
    if (node.type === 'bool') return [i32.constant(0), this.scalar(node), I32_SUB, v128.splatInt];
    const laneOffsets =
      step === 0 ? [] : [v128.constant(LANE_INDICES.map((lane) => lane * step)), v128.addInt];
    return [this.scalar(node), v128.splatInt, laneOffsets];
  }

  /** Pushes the result of an operation. */
  compute(node: Node, op: Operation): Code {
    const varying = this.stepOf(node) === 'varying';
    const push = (arg: Node): Code => (varying ? this.vector(arg) : this.scalar(arg));
    const [a, b, c] = node.args as [Node, Node, Node];
    if (op === 'select') return [push(b), push(c), push(a), varying ? v128.bitSelect : SELECT];
    if (op === 'min' && node.type === 'u32' && !varying)
      return [push(a), push(b), push(a), push(b), i32.less, SELECT];

    const opcode = OPCODES[a.type][op]?.[Number(varying)];
    const isShift = op === 'shiftLeft' || op === 'shiftRight';
    if (opcode === undefined || (isShift && this.stepOf(b) !== 0)) {
      throw new Error(`WebAssembly SIMD cannot apply "${op}" to values that differ along a row.`);
    }
    return isShift ? [push(a), this.scalar(b), opcode] : [node.args.map(push), opcode];
  }
}
