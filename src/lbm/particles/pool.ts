// The particles' state: a fixed pool of records, in lattice units. A place is a whole cell and an offset from it,
// because far from the origin one f32 is coarser than a slow particle's move.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { all, type Bool } from '../../kernel/logic.ts';
import { add, clamp, floor, less, mul, settled, sub, type Real } from '../../kernel/real.ts';
import { loadComponents } from '../boundary/body-walls.ts';
import type { Grid } from '../grid.ts';
import { range } from '../lattice.ts';
import { minus, plus, turning, type Reals } from './vectors.ts';

export const POOL: BufferRef = { name: 'pool', type: 'f32' };

/** One that is `entering` keeps its velocity until it is through the inlet. One that is `adrift` awaits the fluid's. */
export const STATUS = { absent: 0, free: 1, entering: 2, adrift: 3 } as const;

/** Where each named run of numbers starts in a record, and how long it is. */
export interface RecordShape<Name extends string> {
  readonly width: number;
  readonly parts: Readonly<Record<Name, { readonly start: number; readonly length: number }>>;
}

export function recordShape<Name extends string>(lengths: Record<Name, number>): RecordShape<Name> {
  let width = 0;
  const parts = Object.entries<number>(lengths).map(([name, length]) => [
    name,
    { start: (width += length) - length, length },
  ]);
  return { width, parts: Object.fromEntries(parts) as RecordShape<Name>['parts'] };
}

/** One record of a buffer, as a kernel sees it. */
export class Row<Name extends string> {
  readonly #k: KernelBuilder;
  readonly #buffer: BufferRef;
  readonly #shape: RecordShape<Name>;
  readonly #first: Int;

  constructor(k: KernelBuilder, buffer: BufferRef, shape: RecordShape<Name>, index: Int) {
    [this.#k, this.#buffer, this.#shape, this.#first] = [k, buffer, shape, int.mul(index, shape.width)];
  }

  get(name: Name): Real[] {
    const { start, length } = this.#shape.parts[name];
    return range(length).map((index) => this.#k.load(this.#buffer, int.add(this.#first, start + index)));
  }

  one(name: Name): Real {
    return this.get(name)[0]!;
  }

  /** Values that are left out are zeros. */
  set(name: Name, values: Reals = []): void {
    const { start, length } = this.#shape.parts[name];
    for (const index of range(length))
      this.#k.store(this.#buffer, int.add(this.#first, start + index), values[index] ?? 0);
  }

  increase(name: Name, values: Reals): void {
    this.set(name, plus(this.get(name), values));
  }
}

/** `origin` is 1 plus its index among those that were placed, or 0. `turns` is about z, from 0 to 1. `load` is the fluid's last. */
export type ParticlePart = 'status' | 'cell' | 'offset' | 'velocity' | 'spin' | 'turns' | 'load' | 'origin';

export function particleShape(dimension: number): RecordShape<ParticlePart> {
  const load = loadComponents(dimension);
  const [cell, offset, velocity] = [dimension, dimension, dimension];
  return recordShape({
    status: 1,
    cell,
    offset,
    velocity,
    spin: load - dimension,
    turns: 1,
    load,
    origin: 1,
  });
}

/** A particle as it was when this was made. */
export class Particle {
  readonly row: Row<ParticlePart>;
  readonly status: Real;
  readonly cell: Reals;
  readonly offset: Reals;
  readonly velocity: Reals;
  readonly spin: Reals;
  readonly #grid: Grid;

  constructor(k: KernelBuilder, grid: Grid, index: Int) {
    const row = (this.row = new Row(k, POOL, particleShape(grid.size.length), index));
    this.#grid = grid;
    this.status = row.one('status');
    [this.cell, this.offset] = [row.get('cell'), row.get('offset')];
    [this.velocity, this.spin] = [row.get('velocity'), row.get('spin')];
  }

  get exists(): Bool {
    return less(0.5, this.status);
  }

  is(status: keyof typeof STATUS): Bool {
    return all(less(STATUS[status] - 0.5, this.status), less(this.status, STATUS[status] + 0.5));
  }

  velocityAt(lever: Reals): Real[] {
    return plus(this.velocity, turning(this.spin, lever));
  }

  /** From the nearest image of another place to this centre. */
  from({ cell, offset }: Pick<Particle, 'cell' | 'offset'>): Real[] {
    const { size, periodic } = this.#grid;
    const cells = minus(this.cell, cell).map((apart, axis) =>
      periodic[axis] ? sub(apart, mul(size[axis]!, floor(add(mul(apart, 1 / size[axis]!), 0.5)))) : apart,
    );
    return plus(cells, minus(this.offset, offset));
  }
}

/** A kernel over the particles that exist. */
export function particleKernel(
  name: string,
  grid: Grid,
  build: (particle: Particle, k: KernelBuilder) => void,
): Kernel {
  return {
    name,
    domain: { kind: 'list' },
    build(k) {
      const status = new Row(k, POOL, particleShape(grid.size.length), k.invocation()).one('status');
      k.when(less(0.5, status), () => build(new Particle(k, grid, k.invocation()), k));
    },
  };
}

/** For a whole number. */
export function modulo(value: Real, count: number): Real {
  return sub(value, mul(count, floor(mul(add(value, 0.5), 1 / count))));
}

/** Added to a small whole number, this leaves it in the last bits of the float. */
const ALIGNING = 1.5 * 2 ** 23;

/** Of a whole number below 2²², in two's complement. In WebAssembly it is several times as fast as rounding. */
export function wholeOf(value: Real): Int {
  if (typeof value === 'number') return value;
  const whole = int.sub(int.bits(add(settled(value), ALIGNING)), int.bits(ALIGNING));
  // Left to ride beside the node, so large a constant would overflow in the next product.
  return int.intOf(int.intNode(value.node.graph, whole));
}

/** Whole coordinates, brought round periodic faces and held within the others. */
export function inGrid({ size, periodic }: Grid, position: Reals): Int[] {
  return position.map((value, axis) =>
    wholeOf(periodic[axis] ? modulo(value, size[axis]!) : clamp(value, 0, size[axis]! - 1)),
  );
}

export function cellOf(grid: Grid, position: Reals): Int {
  return int.add(
    ...inGrid(grid, position).map((coordinate, axis) => int.mul(coordinate, grid.strides[axis]!)),
  );
}

export function isInside({ size, periodic }: Grid, position: Reals, margin: Real = 0): Bool {
  return all(
    ...position.map(
      (value, axis) =>
        periodic[axis]! || all(less(sub(-0.5, margin), value), less(value, add(size[axis]! - 0.5, margin))),
    ),
  );
}
