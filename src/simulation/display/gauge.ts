import type { Backend, Bindings } from '../../backend/backend.ts';
import type { KernelBuilder } from '../../kernel/builder.ts';
import type { Real } from '../../kernel/real.ts';
import type { Grid } from '../../lbm/grid.ts';
import { Reduction, TERMS } from '../measure/reduction.ts';
import { shareOfLargest } from './field-image.ts';
import type { PictureNode } from './source.ts';

/** Measures pictures on the device, so that they can scale themselves. Values are in texels; `sheet` numbers a picture. */
export interface Gauge {
  readonly id: string;
  /** For both of its parts of kernels, which also get the parameter `sheet`. */
  readonly bindings: Bindings;
  storeTerms(node: PictureNode, value: Real): void;
  /** Submits the reduction of the terms. `share` is how far a scale that settles moves towards the result. */
  reduce(sheet: number, share: number): Promise<void>;
  scaled(k: KernelBuilder, value: Real): Real;
  destroy(): void;
}

/** The largest size of one picture's values. */
export class LargestValue implements Gauge {
  readonly id = 'largest';
  readonly #reduction: Reduction;

  constructor(backend: Backend, grid: Grid) {
    this.#reduction = new Reduction(backend, 'largest', grid, 1);
  }

  get bindings(): Bindings {
    return this.#reduction.bindings;
  }

  storeTerms({ k, cell }: PictureNode, value: Real): void {
    k.store(TERMS, cell, value);
  }

  reduce(): Promise<void> {
    return this.#reduction.run();
  }

  scaled(k: KernelBuilder, value: Real): Real {
    return shareOfLargest(k, value);
  }

  async read(): Promise<number> {
    return (await this.#reduction.read())[0]!;
  }

  destroy(): void {
    this.#reduction.destroy();
  }
}
