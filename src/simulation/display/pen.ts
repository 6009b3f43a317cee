// Lines drawn over a field. Each kind is a kernel that writes polylines into an image: a row for each point along a line,
// and two texels for each line. The first holds the place, in 1024ths of the grid split into whole and fractional
// parts, because one half float is too coarse; the second holds the opacity, and z in the same way.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { any, type Bool } from '../../kernel/logic.ts';
import { add, clamp, floor, less, mix, mul, select, sub, type Real } from '../../kernel/real.ts';
import type { Face } from '../../lbm/face.ts';
import type { Layout } from '../../lbm/site.ts';
import { eachAxis, mapAxes, random, Stream, type Place } from './advection.ts';
import { IMAGE } from './atlas.ts';

export const PLACE_STEPS = 1024;
/** For each particle: its opacity, and then its place. */
export const PARTICLES: BufferRef = { name: 'particles', type: 'f32' };
export const PARTICLE_WIDTH = 4;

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
  shape(size: readonly number[]): MarkerShape;
  /** Parameters: `steps` since the last run, the `phase` of the lifetime and its `phaseStep`, a `seed`, `perSpeed` and the rake's. */
  kernel(layout: Layout, shape: MarkerShape, source: Face | undefined): Kernel;
}

/** What a marker's kernel draws with. One invocation along x is one line. */
class Pen {
  readonly stream: Stream;
  readonly size: readonly [number, number, ...number[]];

  constructor(
    readonly k: KernelBuilder,
    readonly layout: Layout,
    readonly shape: MarkerShape,
  ) {
    this.stream = new Stream(k, layout);
    this.size = layout.grid.size as [number, number];
  }

  draw(row: Int, place: Place, opacity: Real): void {
    const [x, y, z = 0] = mapAxes(place, (coordinate, axis) =>
      clamp(mul(add(coordinate, 0.5), PLACE_STEPS / this.size[axis]!), 0, PLACE_STEPS),
    );
    const [image, first] = [{ name: IMAGE, width: 2 * this.shape.lines }, int.mul(this.k.invocation(), 2)];
    this.k.storeTexel(image, [first, row], [floor(x), sub(x, floor(x)), floor(y), sub(y, floor(y))]);
    this.k.storeTexel(image, [int.add(first, 1), row], [opacity, floor(z), sub(z, floor(z)), 0]);
  }

  recall(particle: Int): { place: Place; opacity: Real } {
    const field = (index: number): Real =>
      this.k.load(PARTICLES, int.add(int.mul(particle, PARTICLE_WIDTH), index));
    return { place: mapAxes(this.size, (_, axis) => field(1 + axis)), opacity: field(0) };
  }

  remember(particle: Int, place: Place, opacity: Real): void {
    [opacity, ...place].forEach((value, index) =>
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
    const [across, down] = boxesOver(this.size, count);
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

  /** This line's nozzle on the rake of a 3D view. */
  rakePlace(): Place {
    const share = mul(add(int.toReal(this.k.invocation()), 0.5), 1 / this.shape.lines);
    return mapAxes(this.size, (_, axis) =>
      mix(this.k.parameter(`rake0${axis}`), this.k.parameter(`rake1${axis}`), share),
    );
  }

  isLost(place: Place): Bool {
    return any(...place.map((_, axis) => this.stream.isBeyond(place, axis)), this.stream.isInBody(place));
  }

  wrappedIfPeriodic(place: Place): Place {
    return mapAxes(place, (coordinate, axis) =>
      this.layout.grid.periodic[axis] ? this.stream.wrapped(place, axis) : coordinate,
    );
  }
}

function boxesOver([width = 1, height = 1]: readonly number[], count: number): [number, number] {
  const across = Math.min(Math.max(Math.round(Math.sqrt((count * width) / height)), 1), count);
  return [across, Math.max(Math.round(count / across), 1)];
}

export function boxCount(size: readonly number[], count: number): number {
  return boxesOver(size, count).reduce((across, down) => across * down);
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
  return mapAxes(whenTrue, (value, axis) => select(condition, value, whenFalse[axis]!));
}
