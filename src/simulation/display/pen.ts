// Lines drawn over a field. Each kind is a kernel that writes polylines into an image: a row for each point along a line,
// and two texels for each line. The first holds the place, in 1024ths of the grid split into whole and fractional
// parts, because one half float is too coarse; the second holds the opacity.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { any, type Bool } from '../../kernel/logic.ts';
import { add, clamp, floor, less, mul, select, sub, type Real } from '../../kernel/real.ts';
import type { Face } from '../../lbm/face.ts';
import type { Layout } from '../../lbm/site.ts';
import { eachAxis, random, Stream, type Place } from './advection.ts';
import { IMAGE } from './field-image.ts';

export const PLACE_STEPS = 1024;
/** For each particle: x, y and its opacity. */
export const PARTICLES: BufferRef = { name: 'particles', type: 'f32' };
export const PARTICLE_WIDTH = 3;

export interface MarkerShape {
  readonly lines: number;
  readonly points: number;
}

export interface Marker {
  readonly id: 'tracers' | 'smoke' | 'streamlines' | 'arrows';
  /** For markers that travel with the fluid: how long a particle lives, in crossings of the domain. */
  readonly lifetime?: number;
  /** The kernel is run once for each point, with the parameter `row`. */
  readonly pointByPoint?: boolean;
  shape(width: number, height: number): MarkerShape;
  /** Parameters: `steps` since the last run, the `phase` of the lifetime and its `phaseStep`, a `seed`, and `perSpeed`. */
  kernel(layout: Layout, shape: MarkerShape, source: Face | undefined): Kernel;
}

/** What a marker's kernel draws with. One invocation along x is one line. */
export class Pen {
  readonly stream: Stream;
  readonly size: readonly [number, number];

  constructor(
    readonly k: KernelBuilder,
    readonly layout: Layout,
    readonly shape: MarkerShape,
  ) {
    this.stream = new Stream(k, layout);
    this.size = [layout.grid.size[0]!, layout.grid.size[1]!];
  }

  draw(row: Int, place: Place, opacity: Real): void {
    const [x, y] = eachAxis((axis) =>
      clamp(mul(add(place[axis], 0.5), PLACE_STEPS / this.size[axis]), 0, PLACE_STEPS),
    );
    const [image, first] = [{ name: IMAGE, width: 2 * this.shape.lines }, int.mul(this.k.invocation(), 2)];
    this.k.storeTexel(image, [first, row], [floor(x), sub(x, floor(x)), floor(y), sub(y, floor(y))]);
    this.k.storeTexel(image, [int.add(first, 1), row], [opacity, 0, 0, 0]);
  }

  recall(particle: Int): { place: Place; opacity: Real } {
    const field = (index: number): Real =>
      this.k.load(PARTICLES, int.add(int.mul(particle, PARTICLE_WIDTH), index));
    return { place: eachAxis(field), opacity: field(2) };
  }

  remember(particle: Int, place: Place, opacity: Real): void {
    [...place, opacity].forEach((value, index) =>
      this.k.store(PARTICLES, int.add(int.mul(particle, PARTICLE_WIDTH), index), value),
    );
  }

  /** From 0 to 1, for a particle whose life is ahead of the phase by `offset`. */
  age(offset: Real): { age: Real; newborn: Bool } {
    const total = add(this.k.parameter('phase'), offset);
    const age = sub(total, floor(total));
    return { age, newborn: less(age, this.k.parameter('phaseStep')) };
  }

  /** The centre of this line's box in an even grid of `count` boxes, or a random place in the box. */
  boxPlace(count: number, scatter = 0): { place: Place; side: number } {
    const [across, down] = boxesOver(...this.size, count);
    const line = this.k.invocation();
    const row = floor(mul(add(int.toReal(line), 0.5), 1 / across));
    const box: Place = [sub(int.toReal(line), mul(across, row)), row];
    const within = (axis: 0 | 1): Real =>
      add(0.5, mul(scatter, sub(random(int.add(int.mul(line, 2), axis + 1)), 0.5)));
    const place = eachAxis((axis) =>
      sub(mul(add(box[axis], within(axis)), this.size[axis] / [across, down][axis]!), 0.5),
    );
    return { place, side: this.size[0] / across };
  }

  isLost(place: Place): Bool {
    return any(this.stream.isBeyond(place, 0), this.stream.isBeyond(place, 1), this.stream.isInBody(place));
  }

  wrappedIfPeriodic(place: Place): Place {
    return eachAxis((axis) =>
      this.layout.grid.periodic[axis] ? this.stream.wrapped(place, axis) : place[axis],
    );
  }
}

function boxesOver(width: number, height: number, count: number): [number, number] {
  const across = Math.min(Math.max(Math.round(Math.sqrt((count * width) / height)), 1), count);
  return [across, Math.max(Math.round(count / across), 1)];
}

export function boxCount(width: number, height: number, count: number): number {
  return boxesOver(width, height, count).reduce((across, down) => across * down);
}

export function penKernel(
  name: string,
  layout: Layout,
  shape: MarkerShape,
  rows: number,
  build: (pen: Pen, k: KernelBuilder) => void,
): Kernel {
  return {
    name,
    domain: { kind: 'grid', size: [shape.lines, rows] },
    build: (k) => build(new Pen(k, layout, shape), k),
  };
}

export function choose(condition: Bool, whenTrue: Place, whenFalse: Place): Place {
  return eachAxis((axis) => select(condition, whenTrue[axis], whenFalse[axis]));
}
