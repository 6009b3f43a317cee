import { strFromU8 } from 'fflate';
import type { Kernel } from '../../kernel/builder.ts';
import type { ElementType } from '../../kernel/graph.ts';
import { isCounted } from '../../kernel/program.ts';
import { MEMORY_MARGIN, printWasm } from '../../kernel/wasm/module.ts';
import { asOutOfMemory, BackendError } from '../backend.ts';
import type {
  Backend,
  BackendInfo,
  CompiledKernel,
  DeviceBuffer,
  DeviceImage,
  HostArray,
  Pass,
  Stage,
} from '../backend.ts';
import { listDispatches } from '../batch.ts';
import {
  ARRAY_TYPES,
  asElements,
  boundTo,
  bufferBytes,
  elementBytes,
  imageInWords,
  parameterWords,
} from '../buffers.ts';
import { Condition } from '../condition.ts';
import { Allocator } from './allocator.ts';
import type { Engine } from './engine.ts';
import { MAX_CHUNKS, type Job } from './job-board.ts';

/** An engine, here or in a worker. It must take calls in order. */
export type EnginePort = {
  [Method in keyof Engine]: (
    ...args: Parameters<Engine[Method]>
  ) => ReturnType<Engine[Method]> | Promise<ReturnType<Engine[Method]>>;
};

interface CpuBuffer extends DeviceBuffer {
  readonly address: number;
}

interface CpuKernel extends CompiledKernel {
  readonly id: number;
}

const ADDRESS_SPACE = 2 ** 32 - 2 ** 16;
/** Below these sizes a chunk costs less to run than to hand over. */
const SMALLEST_CHUNK = { grid: 1024, list: 32 } as const;
const CHUNKS_PER_THREAD = 16;
const CACHE_SIZE = 200;
/** Nearly every submission's arguments fit, and so it allocates nothing that could be refused. */
const ARGUMENT_WORDS = 2 ** 16;

/** Prints kernels as WebAssembly, lays out the memory, and has an engine do the work. */
export class CpuBackend implements Backend {
  readonly info: BackendInfo;
  readonly #engine: EnginePort;
  readonly #threads: number;
  readonly #allocator = new Allocator(2 * MEMORY_MARGIN);
  readonly #condition = new Condition();
  /** The most recently used. */
  readonly #kernelsByCode = new Map<string, CpuKernel>();
  /** A kernel that has left the cache may still be in a pass, so its code goes only when nothing names it. */
  readonly #unused = new FinalizationRegistry<number>((id) => this.#send(() => this.#engine.unload(id)));
  readonly #arguments: CpuBuffer;
  #kernelsLoaded = 0;

  /** `threads` counts the engine and its helpers. */
  constructor(engine: EnginePort, threads: number) {
    const device = `WebAssembly SIMD, ${threads} ${threads === 1 ? 'thread' : 'threads'}`;
    this.info = { id: 'cpu', device, software: false, maxBufferBytes: 2 ** 31, memoryBytes: ADDRESS_SPACE };
    this.#engine = engine;
    this.#threads = threads;
    this.#arguments = this.createBuffer('u32', ARGUMENT_WORDS);
  }

  get failure(): BackendError | undefined {
    return this.#condition.failure;
  }

  createBuffer(type: ElementType, length: number): CpuBuffer {
    const bytes = bufferBytes(type, length, this.info);
    const address = this.#allocator.allocate(bytes);
    if (address + bytes > ADDRESS_SPACE) {
      this.#allocator.free(address);
      throw new BackendError(
        'The grid needs more than the 4 GiB that WebAssembly can address. Use fewer cells.',
      );
    }
    this.#send(() => this.#engine.reserve(address, bytes));
    let freed = false;
    const destroy = (): void => {
      if (!freed) this.#allocator.free(address);
      freed = true;
    };
    return { type, length, bytes, address, destroy };
  }

  createImage(width: number, height: number): DeviceImage {
    return imageInWords(this, width, height);
  }

  write(buffer: CpuBuffer, data: HostArray, offset = 0): void {
    if (offset + data.length > buffer.length) throw new RangeError('The data does not fit in the buffer.');
    // A view would take its whole underlying buffer along to the worker.
    const elements = asElements(buffer.type, data);
    const { buffer: bytes } =
      elements.byteLength === elements.buffer.byteLength ? elements : elements.slice();
    this.#send(() =>
      this.#engine.write(buffer.address, offset * elementBytes(buffer.type), new Uint8Array(bytes)),
    );
  }

  async read(buffer: CpuBuffer, offset = 0, length = buffer.length - offset): Promise<HostArray> {
    const size = elementBytes(buffer.type);
    const bytes = await this.#ask(() => this.#engine.read(buffer.address, offset * size, length * size));
    return new ARRAY_TYPES[buffer.type](bytes.buffer);
  }

  async compile(kernel: Kernel): Promise<CpuKernel> {
    const { program, bytes } = printWasm(kernel, this.#threads > 1);
    const { name, domain, bindings, parameters } = program;
    const key = JSON.stringify([name, domain, bindings, parameters]) + strFromU8(bytes, true);
    const known = this.#kernelsByCode.get(key);
    const compiled = known ?? { program, id: this.#kernelsLoaded++ };
    this.#kernelsByCode.delete(key);
    this.#kernelsByCode.set(key, compiled);
    if (this.#kernelsByCode.size > CACHE_SIZE)
      this.#kernelsByCode.delete(this.#kernelsByCode.keys().next().value!);
    if (known) return known;
    this.#unused.register(compiled, compiled.id);
    await this.#ask(() => this.#engine.load(compiled.id, bytes)).catch((error: unknown) => {
      this.#kernelsByCode.delete(key);
      throw error;
    });
    return compiled;
  }

  submit(stages: readonly Stage[]): void {
    const words: number[] = [];
    const buffers = new Set<number>();
    const dispatches = listDispatches(stages, (pass, parameters) => {
      const { program } = pass.kernel;
      const slot = words.length;
      const addresses = program.bindings.map(({ name }) => (boundTo(pass, name) as CpuBuffer).address);
      for (const address of addresses) buffers.add(address);
      words.push(...addresses, ...parameterWords(program, parameters));
      return slot;
    });
    const block = words.length > ARGUMENT_WORDS ? this.createBuffer('u32', words.length) : this.#arguments;
    this.write(block, Uint32Array.from(words));
    const jobs = dispatches.map(({ pass, slot }) => this.#job(pass, block.address + 4 * slot));
    this.#send(() => this.#engine.run(jobs, [block.address, ...buffers]));
    if (block !== this.#arguments) block.destroy();
  }

  async idle(): Promise<void> {
    await this.#ask(() => this.#engine.read(0, 0, 0));
  }

  tryAllocating<Result>(job: () => Promise<Result>, undo: (result: Result) => void): Promise<Result> {
    return this.#condition.tryAllocating(job, undo);
  }

  /** For whoever sees the engine's worker die. */
  fail(cause: unknown): BackendError {
    const reason = cause instanceof Error ? cause.message : String(cause);
    return this.#condition.fail(new BackendError(`The CPU backend failed. ${reason}`, { cause }));
  }

  dispose(): void {
    void this.#engine.dispose();
  }

  #job({ kernel, count = 0 }: Pass, argumentsAddress: number): Job {
    const { domain } = kernel.program;
    const fixed = domain.kind === 'list' ? [1] : domain.size;
    const [width = 1, height = 1, depth = 1] = isCounted(domain) ? [...fixed, count] : fixed;
    const extent = height * depth;
    const worthwhile = Math.floor(
      (width * extent) / SMALLEST_CHUNK[domain.kind === 'list' ? 'list' : 'grid'],
    );
    const chunks =
      this.#threads === 1 ? 1 : Math.min(worthwhile, extent, CHUNKS_PER_THREAD * this.#threads, MAX_CHUNKS);
    return { kernel: (kernel as CpuKernel).id, argumentsAddress, extent, chunks };
  }

  /** A failure surfaces at the next call that is awaited. */
  #send(call: () => void | Promise<void>): void {
    this.#condition.note(
      this.#call(call).then(
        () => undefined,
        (error: BackendError) => error,
      ),
    );
  }

  #ask<Result>(call: () => Result | Promise<Result>): Promise<Result> {
    return this.#condition.vouchFor(this.#call(call));
  }

  async #call<Result>(call: () => Result | Promise<Result>): Promise<Result> {
    if (this.failure) throw this.failure;
    try {
      return await call();
    } catch (cause) {
      throw asOutOfMemory(cause) ?? this.fail(cause);
    }
  }
}
