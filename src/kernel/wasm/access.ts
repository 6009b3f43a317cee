import type { BufferRef, Node } from '../graph.ts';
import { DROP, f32, get, i32, ifThen, set, V128, v128, type Code } from './encoding.ts';
import { LANE_INDICES } from './lanes.ts';
import type { Values } from './values.ts';

/** The local that holds which lanes are active, or nothing when all are. */
export type LaneMask = number | undefined;

const ZERO = v128.constant([0, 0, 0, 0]);

/**
 * Loads and stores. Gathers and scatters send inactive lanes to address 0, which saves a branch for each lane.
 * A contiguous load may read a few elements past its active lanes, so buffers need a margin.
 */
export class MemoryAccess {
  readonly #values: Values;
  readonly #bases: ReadonlyMap<string, number>;
  readonly #addresses: number;

  /** `bases` gives the local that holds each buffer's address. */
  constructor(values: Values, bases: ReadonlyMap<string, number>) {
    this.#values = values;
    this.#bases = bases;
    this.#addresses = values.newLocal(V128);
  }

  load(buffer: BufferRef, index: Node, mask: LaneMask): Code {
    const step = this.#values.stepOf(index);
    const narrow = buffer.type === 'u16';
    if (step === 0 || step === 1) {
      const { address, offset } = this.#firstLane(buffer, index);
      const scalarLoad = narrow ? i32.load16 : buffer.type === 'f32' ? f32.load : i32.load;
      const vectorLoad = narrow ? v128.load16x4 : v128.load;
      return [address, (step === 0 ? scalarLoad : vectorLoad)(offset)];
    }
    const { setUp, lanes } = this.#eachLane(buffer, index, mask);
    const gathered = lanes.reduce<Code>(
      (vector, { address, offset }, lane) => [
        address,
        vector,
        narrow ? v128.load16Lane(offset, 2 * lane) : v128.load32Lane(offset, lane),
      ],
      ZERO,
    );
    return [setUp, gathered];
  }

  scalarIncrement(buffer: BufferRef, index: Node): Code {
    const { address, offset } = this.#firstLane(buffer, index);
    return [address, i32.constant(1), i32.atomicAdd(offset)];
  }

  scalarWrite(kind: 'store' | 'atomicAdd', buffer: BufferRef, index: Node, value: Node): Code {
    const { address, offset } = this.#firstLane(buffer, index);
    const store = { f32: f32.store, u32: i32.store, u16: i32.store16 }[buffer.type];
    return [
      address,
      this.#values.scalar(value),
      kind === 'store' ? store(offset) : [i32.atomicAdd(offset), DROP],
    ];
  }

  vectorWrite(
    kind: 'store' | 'atomicAdd',
    buffer: BufferRef,
    index: Node,
    value: Node,
    mask: LaneMask,
  ): Code {
    const vector = this.#values.vector(value);
    const narrow = buffer.type === 'u16';
    const { setUp, lanes } = this.#eachLane(buffer, index, mask);
    const scatter = [
      setUp,
      lanes.map(({ address, offset }, lane) => [
        address,
        vector,
        kind === 'store'
          ? narrow
            ? v128.store16Lane(offset, 2 * lane)
            : v128.store32Lane(offset, lane)
          : [v128.extractInt(lane), i32.atomicAdd(offset), DROP],
      ]),
    ];
    if (kind === 'atomicAdd' || this.#values.stepOf(index) !== 1) return scatter;
    const { address, offset } = this.#firstLane(buffer, index);
    const whole = [
      address,
      vector,
      narrow ? [vector, v128.narrow, v128.store64Lane(offset, 0)] : v128.store(offset),
    ];
    // Blending with the old contents would write to addresses that another thread may own.
    return mask === undefined ? whole : [get(mask), v128.allTrue, ifThen(whole, scatter)];
  }

  /** A constant added to the index moves into the instruction, where it is free. */
  #firstLane(buffer: BufferRef, index: Node): Address {
    const summand = index.op === 'add' ? index.args[1]! : undefined;
    const [variable, constant] = summand?.op === 'constant' ? [index.args[0]!, summand.value] : [index, 0];
    const shift = shiftOf(buffer);
    return {
      address: [
        this.#base(buffer),
        this.#values.scalar(variable),
        i32.constant(shift),
        i32.shiftLeft,
        i32.add,
      ],
      offset: constant * 2 ** shift,
    };
  }

  #eachLane(buffer: BufferRef, index: Node, mask: LaneMask): { setUp: Code; lanes: Address[] } {
    const step = this.#values.stepOf(index);
    const shift = shiftOf(buffer);
    if (step !== 'varying' && step >= 0 && mask === undefined) {
      const { address, offset } = this.#firstLane(buffer, index);
      return {
        setUp: [],
        lanes: LANE_INDICES.map((lane) => ({ address, offset: offset + lane * step * 2 ** shift })),
      };
    }
    return {
      setUp: [
        [this.#values.vector(index), i32.constant(shift), v128.shiftLeftInt],
        [this.#base(buffer), v128.splatInt, v128.addInt],
        mask === undefined ? [] : [get(mask), v128.and],
        set(this.#addresses),
      ],
      lanes: LANE_INDICES.map((lane) => ({
        address: [get(this.#addresses), v128.extractInt(lane)],
        offset: 0,
      })),
    };
  }

  #base(buffer: BufferRef): Code {
    return get(this.#bases.get(buffer.name)!);
  }
}

interface Address {
  readonly address: Code;
  readonly offset: number;
}

function shiftOf(buffer: BufferRef): number {
  return buffer.type === 'u16' ? 1 : 2;
}
