import type { Backend, DeviceBuffer, Pass } from '../../backend/backend.ts';
import type { Parity } from '../../lbm/arrangement.ts';
import { createMask } from '../../lbm/link-mask.ts';
import { BLOCK, BLOCKS, pooledGrid, RUNS_PER_ROW, runsPerBlock } from '../../lbm/pool.ts';
import { packBlocks } from '../../lbm/refinement/packed-blocks.ts';
import { PLANES } from '../../lbm/transfer.ts';
import { COEFFICIENTS } from '../../lbm/turbulence/subgrid.ts';
import type { Plan } from '../plan.ts';
import { PopulationStore, type Job } from '../population-store.ts';
import type { Block } from './blocks.ts';
import { keptKernels } from './kept-kernels.ts';
import type { LevelLayout } from './level-layout.ts';

/** The populations of a finer level. It takes two steps for each one above, so between those its parity is 0. */
export class BlockPool extends PopulationStore {
  readonly capacity: number;
  blocks: readonly Block[] = [];
  readonly #table: DeviceBuffer;
  #owners = 1;

  constructor(backend: Backend, plan: Plan, level: number, capacity: number) {
    const { arrangement } = plan;
    const grid = pooledGrid(arrangement.grid, capacity);
    super(
      backend,
      { ...arrangement, grid },
      createMask(arrangement.lattice, grid.cells),
      keptKernels(backend, plan, { level, capacity }),
    );
    this.capacity = capacity;
    this.#table = backend.createBuffer('u32', grid.pool!.tiles.cells + (capacity + 1) * grid.size.length);
    this.ownBindings[BLOCKS.name] = this.#table;
  }

  override get bytes(): number {
    return super.bytes + this.#table.bytes;
  }

  /** Of all its blocks. */
  get nodes(): number {
    return this.blocks.length * BLOCK ** this.lattice.dimension;
  }

  /** The array that the next step writes, which holds nothing until then. */
  get spare(): DeviceBuffer {
    return Object.values(this.arraysAt(0)).find((array) => array !== this.current)!;
  }

  /** A job with no count of its own runs over the blocks that the pool has now. */
  override passes(job: Job, parity?: Parity): Promise<Pass[]> {
    if (job.count !== undefined) return super.passes(job, parity);
    return super.passes(
      { ...job, count: (this.blocks.length * runsPerBlock(this.grid)) / RUNS_PER_ROW },
      parity,
    );
  }

  pack(planes: DeviceBuffer): Promise<void> {
    return this.run(
      { key: 'pack', kernels: packBlocks, bindings: { [PLANES.name]: planes } },
      { packedNodes: this.nodes },
    );
  }

  /** Moves no population: they must be packed before and unpacked after. */
  adopt({ blocks, mask, table }: LevelLayout): void {
    this.blocks = blocks;
    this.replaceMask(mask, 0, mask.length - 1);
    this.backend.write(this.#table, table);
    // They belong to the blocks that were in these slots, until the subgrid model has caught up.
    const coefficients = this.ownBindings[COEFFICIENTS.name];
    if (coefficients) this.backend.write(coefficients, new Float32Array(coefficients.length));
  }

  /** Meshes share a pool, with the kernels that it has compiled. Each must destroy it. */
  share(): this {
    this.#owners++;
    return this;
  }

  override destroy(): void {
    if (--this.#owners > 0) return;
    super.destroy();
    this.#table.destroy();
  }
}
