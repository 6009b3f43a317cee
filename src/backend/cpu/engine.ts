import { MEMORY_MARGIN } from '../../kernel/wasm/module.ts';
import { instantiate, type HelperThread } from './helper.ts';
import { JobBoard, type Job, type KernelEntry } from './job-board.ts';

const PAGE_BYTES = 65536;
/** Shared memory reserves its maximum up front, which phones may refuse. */
const MAXIMUM_PAGES_TO_TRY = [65536, 16384, 4096];

/** Owns the WebAssembly memory and runs kernels in it. `run` blocks, so a page keeps its engine in a worker. */
export class Engine {
  readonly #memory: WebAssembly.Memory;
  readonly #kernels = new Map<number, KernelEntry>();
  readonly #helpers: readonly HelperThread[];
  readonly #board: JobBoard | undefined;

  constructor(helpers: readonly HelperThread[]) {
    this.#helpers = helpers;
    this.#memory = helpers.length > 0 ? sharedMemory() : new WebAssembly.Memory({ initial: 1 });
    this.#board = helpers.length > 0 ? JobBoard.create(this.#kernels, helpers.length + 1) : undefined;
    helpers.forEach((helper, index) => {
      helper.postMessage({
        kind: 'start',
        memory: this.#memory,
        board: this.#board!.buffer,
        thread: index + 1,
      });
    });
  }

  load(kernel: number, bytes: Uint8Array<ArrayBuffer>): void {
    const module = new WebAssembly.Module(bytes);
    this.#kernels.set(kernel, instantiate(module, this.#memory));
    for (const helper of this.#helpers) helper.postMessage({ kind: 'load', kernel, module });
  }

  /** Makes the range exist, and clears it. */
  reserve(address: number, bytes: number): void {
    const missing = address + bytes + MEMORY_MARGIN - this.#memory.buffer.byteLength;
    if (missing > 0) this.#memory.grow(Math.ceil(missing / PAGE_BYTES));
    this.#view(address, bytes).fill(0);
  }

  write(address: number, bytes: Uint8Array): void {
    this.#view(address, bytes.length).set(bytes);
  }

  read(address: number, bytes: number): Uint8Array<ArrayBuffer> {
    return this.#view(address, bytes).slice();
  }

  run(jobs: readonly Job[]): void {
    const board = jobs.some(({ chunks }) => chunks > 1) ? this.#board : undefined;
    if (board) for (const helper of this.#helpers) helper.postMessage({ kind: 'help', batch: board.batch });
    try {
      for (const job of jobs) {
        if (board && job.chunks > 1) board.run(job);
        else this.#kernels.get(job.kernel)!(job.argumentsAddress, 0, job.extent);
      }
    } finally {
      board?.endBatch();
    }
  }

  dispose(): void {
    for (const helper of this.#helpers) helper.terminate();
  }

  #view(address: number, bytes: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.#memory.buffer, address, bytes);
  }
}

function sharedMemory(): WebAssembly.Memory {
  let refusal: unknown;
  for (const maximum of MAXIMUM_PAGES_TO_TRY) {
    try {
      return new WebAssembly.Memory({ initial: 1, maximum, shared: true });
    } catch (error) {
      refusal = error;
    }
  }
  throw refusal;
}
