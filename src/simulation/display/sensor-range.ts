// The normalised sensor of Thorimbert et al. (2022), section 4: φ = log₂ K, rescaled to run from 0 to 1 over the fluid.
// `normalisedMean` is the same on the host.
import type { Backend, Bindings, CompiledKernel, DeviceBuffer } from '../../backend/backend.ts';
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import { log2 } from '../../kernel/elementary.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { clamp, div, less, max, mix, mul, select, sub, type Real } from '../../kernel/real.ts';
import type { Grid } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { LEAST_DEMAND, SENSORS } from '../../lbm/sensors/index.ts';
import { Reduction } from '../measure/reduction.ts';
import type { Gauge } from './gauge.ts';
import type { PictureNode } from './source.ts';

const buffer = (name: string): BufferRef => ({ name, type: 'f32' });
/** Planes of the height of φ above its floor, and of its depth below the ceiling: the largest give both extremes. */
const [EXTREME_TERMS, EXTREMES] = [buffer('extremeTerms'), buffer('extremes')];
/** Planes of the height and of the fluid. */
const [SUM_TERMS, SUMS] = [buffer('sumTerms'), buffer('sums')];
/** For each sheet: the least, the greatest and the mean height. */
const HEIGHTS = buffer('heights');
const HEIGHTS_PER_SHEET = 3;

const CEILING = 64;
/** In doublings. A flatter picture shows as zero. */
const SMALLEST_SPAN = 1e-3;

function heightOf(value: Real): Real {
  return clamp(sub(log2(max(value, 2 ** LEAST_DEMAND)), LEAST_DEMAND), 0, CEILING);
}

function normalised(height: Real, [least = 0, greatest = 0]: readonly Real[]): Real {
  return clamp(div(sub(height, least), max(sub(greatest, least), SMALLEST_SPAN)), 0, 1);
}

function slotOf(k: KernelBuilder, index: number): int.Int {
  return int.add(int.mul(k.intParameter('sheet'), HEIGHTS_PER_SHEET), index);
}

/** The least value jumps from frame to frame, so the range follows it by the parameter `share`, or colours would flicker. */
const SETTLE: Kernel = {
  name: 'Settle the range of a sensor',
  domain: { kind: 'list' },
  build(k) {
    const present = [
      sub(CEILING, k.load(EXTREMES, 1)),
      k.load(EXTREMES, 0),
      div(k.load(SUMS, 0), max(k.load(SUMS, 1), 1)),
    ];
    const share = k.parameter('share');
    present.forEach((height, index) => {
      const slot = slotOf(k, index);
      k.store(HEIGHTS, slot, select(less(share, 1), mix(k.load(HEIGHTS, slot), height, share), height));
    });
  },
};

export interface SensorFigures {
  /** Of the normalised sensor, over the fluid. */
  readonly mean: number;
  /** From texels. */
  normalise(value: number): number;
}

export class SensorRange implements Gauge {
  readonly id = 'sensor range';
  readonly bindings: Bindings;
  readonly #backend: Backend;
  readonly #planeStride: number;
  readonly #reductions: readonly Reduction[];
  readonly #heights: DeviceBuffer;
  #settle: CompiledKernel | undefined;

  constructor(backend: Backend, grid: Grid) {
    const [extremes, sums] = [
      new Reduction(backend, 'largest', grid, 2),
      new Reduction(backend, 'sum', grid, 2),
    ];
    [this.#backend, this.#planeStride, this.#reductions] = [backend, grid.planeStride, [extremes, sums]];
    this.#heights = backend.createBuffer('f32', HEIGHTS_PER_SHEET * SENSORS.length);
    this.bindings = {
      [EXTREME_TERMS.name]: extremes.terms,
      [EXTREMES.name]: extremes.totals,
      [SUM_TERMS.name]: sums.terms,
      [SUMS.name]: sums.totals,
      [HEIGHTS.name]: this.#heights,
    };
  }

  storeTerms({ k, cell, fluid }: PictureNode, value: Real): void {
    const [height, counts] = [heightOf(value), select(less(fluid, 0.5), 0, 1)];
    const second = int.add(cell, this.#planeStride);
    k.store(EXTREME_TERMS, cell, mul(counts, height));
    k.store(EXTREME_TERMS, second, mul(counts, sub(CEILING, height)));
    k.store(SUM_TERMS, cell, mul(counts, height));
    k.store(SUM_TERMS, second, counts);
  }

  async reduce(sheet: number, share: number): Promise<void> {
    for (const reduction of this.#reductions) await reduction.run();
    const kernel = (this.#settle ??= await this.#backend.compile(SETTLE));
    const passes = [{ kernel, bindings: this.bindings, count: 1 }];
    this.#backend.submit([{ passes, parameters: { sheet, share } }]);
  }

  scaled(k: KernelBuilder, value: Real): Real {
    const extremes = range(2).map((index) => k.load(HEIGHTS, slotOf(k, index)));
    return normalised(heightOf(value), extremes);
  }

  /** By sheet. */
  async read(): Promise<SensorFigures[]> {
    const all = [...(await this.#backend.read(this.#heights))];
    return SENSORS.map((_, sheet) => {
      const heights = all.slice(HEIGHTS_PER_SHEET * sheet);
      return {
        mean: normalised(heights[2]!, heights) as number,
        normalise: (value) => normalised(heightOf(value), heights) as number,
      };
    });
  }

  destroy(): void {
    for (const resource of [...this.#reductions, this.#heights]) resource.destroy();
  }
}
