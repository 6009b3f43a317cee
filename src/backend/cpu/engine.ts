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
  /** The addresses of buffers that there was no memory for. Whatever names one is refused, and so harms no other. */
  readonly #missing = new Set<number>();

  /** A helper that holds up a dispatch for `patience` milliseconds is taken for dead. */
  constructor(helpers: readonly HelperThread[], patience: number) {
    this.#helpers = helpers;
    this.#memory = helpers.length > 0 ? sharedMemory() : new WebAssembly.Memory({ initial: 1 });
    this.#board =
      helpers.length > 0 ? JobBoard.create(this.#kernels, helpers.length + 1, patience) : undefined;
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

  unload(kernel: number): void {
    this.#kernels.delete(kernel);
    for (const helper of this.#helpers) helper.postMessage({ kind: 'unload', kernel });
  }

  /** Makes a buffer exist, and clears it. */
  reserve(buffer: number, bytes: number): void {
    const lacking = buffer + bytes + MEMORY_MARGIN - this.#memory.buffer.byteLength;
    this.#missing.delete(buffer);
    try {
      if (lacking > 0) this.#memory.grow(Math.ceil(lacking / PAGE_BYTES));
    } catch {
      this.#missing.add(buffer);
    }
    this.#view(buffer, 0, bytes).fill(0);
  }

  write(buffer: number, offset: number, bytes: Uint8Array): void {
    this.#view(buffer, offset, bytes.length).set(bytes);
  }

  read(buffer: number, offset: number, bytes: number): Uint8Array<ArrayBuffer> {
    return this.#view(buffer, offset, bytes).slice();
  }

  /** `buffers` are all that the jobs bind. */
  run(jobs: readonly Job[], buffers: readonly number[]): void {
    for (const buffer of buffers) this.#expect(buffer);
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

  /** It is the words of the error that reach the page, and not its class. */
  #expect(buffer: number): void {
    if (this.#missing.has(buffer)) throw new RangeError('WebAssembly is out of memory.');
  }

  #view(buffer: number, offset: number, bytes: number): Uint8Array<ArrayBuffer> {
    this.#expect(buffer);
    return new Uint8Array(this.#memory.buffer, buffer + offset, bytes);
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
