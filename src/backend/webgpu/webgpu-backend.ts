import type { Kernel } from '../../kernel/builder.ts';
import type { ElementType } from '../../kernel/graph.ts';
import { workgroupCount, type WgslOptions } from '../../kernel/wgsl.ts';
import { asOutOfMemory, BackendError } from '../backend.ts';
import type {
  Backend,
  BackendInfo,
  BindingLimits,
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
  paddedBytes,
  parameterWords,
  partCount,
} from '../buffers.ts';
import { Condition } from '../condition.ts';
import { requestDevice, type AdapterChoice } from './device.ts';
import { caught, faultOf } from './errors.ts';
import { BUFFER, MAP_READ, TEXTURE } from './flags.ts';
import { PipelineCache, type Pipeline } from './pipelines.ts';

interface GpuBuffer extends DeviceBuffer {
  /** Each fills a binding, but for the last. */
  readonly parts: readonly GPUBuffer[];
}

/** A range of a buffer's bytes that lies in one part. */
interface Piece {
  readonly part: GPUBuffer;
  readonly inPart: number;
  readonly inRange: number;
  readonly size: number;
}

export interface WebGpuOptions extends WgslOptions {
  readonly defaultLimits?: boolean;
  /** Below the device's own, to try on a small grid what happens to a large one. */
  readonly bindingLimits?: Partial<BindingLimits>;
}

/** Each dispatch reads its parameters from its own slot: a rewritten uniform would show one value to a whole submission. */
const SLOT_BYTES = 256;
const SLOTS = 4096;
/** Kernels index with 32 bits, and halves are the smallest elements. */
const LARGEST_BUFFER = 2 ** 33;

export class WebGpuBackend implements Backend {
  readonly info: BackendInfo;
  readonly device: GPUDevice;
  readonly #limits: BindingLimits;
  readonly #pipelines: PipelineCache;
  readonly #uniforms: GPUBuffer;
  readonly #uniformWords = new Uint32Array((SLOTS * SLOT_BYTES) / 4);
  readonly #bound = new WeakMap<Pass, { pipeline: GPUComputePipeline; group: GPUBindGroup }>();
  readonly #condition = new Condition();

  static async create(choice: AdapterChoice, options: WebGpuOptions = {}): Promise<WebGpuBackend> {
    return new WebGpuBackend(
      await requestDevice(choice.adapter, options.defaultLimits ?? false),
      choice,
      options,
    );
  }

  private constructor(device: GPUDevice, { name, software }: AdapterChoice, options: WebGpuOptions) {
    const { maxBufferSize, maxStorageBufferBindingSize, maxStorageBuffersPerShaderStage } = device.limits;
    const { bytes = Infinity, count = Infinity } = options.bindingLimits ?? {};
    this.#limits = {
      bytes: 4 * Math.floor(Math.min(bytes, maxBufferSize, maxStorageBufferBindingSize) / 4),
      count: Math.min(count, maxStorageBuffersPerShaderStage),
    };
    this.info = {
      id: 'webgpu',
      device: name,
      software,
      maxBufferBytes: Math.min(this.#limits.bytes * this.#limits.count, LARGEST_BUFFER),
      bindings: this.#limits,
      nativeHalves: device.features.has('shader-f16'),
    };
    this.device = device;
    this.#pipelines = new PipelineCache(device, this.#limits, options);
    this.#uniforms = device.createBuffer({
      size: SLOTS * SLOT_BYTES,
      usage: BUFFER.uniform | BUFFER.copyTarget,
    });
    device.addEventListener('uncapturederror', ({ error }) => this.#condition.fail(faultOf(error)));
    void device.lost.then(({ message }) =>
      this.#condition.fail(new BackendError(`The GPU device was lost: ${message}`)),
    );
  }

  get failure(): BackendError | undefined {
    return this.#condition.failure;
  }

  createBuffer(type: ElementType, length: number): GpuBuffer {
    const bytes = bufferBytes(type, length, this.info);
    const usage = BUFFER.storage | BUFFER.copySource | BUFFER.copyTarget;
    const most = this.#limits.bytes;
    const parts = this.#watched('out-of-memory', () =>
      Array.from({ length: partCount(bytes, this.#limits) }, (_, part) =>
        this.device.createBuffer({ size: Math.min(most, bytes - part * most), usage }),
      ),
    );
    return { type, length, bytes, parts, destroy: () => parts.forEach((part) => part.destroy()) };
  }

  createImage(width: number, height: number): DeviceImage {
    const usage = TEXTURE.storage | TEXTURE.sampled | TEXTURE.copySource;
    const texture = this.#watched('out-of-memory', () =>
      this.device.createTexture({ size: [width, height], format: 'rgba16float', usage }),
    );
    return { width, height, texture, destroy: () => texture.destroy() };
  }

  write(buffer: GpuBuffer, data: HostArray, offset = 0): void {
    if (offset + data.length > buffer.length + (buffer.type === 'u16' ? buffer.length % 2 : 0))
      throw new RangeError('The data does not fit in the buffer.');
    const { buffer: source, byteOffset, byteLength } = asElements(buffer.type, data);
    for (const { part, inPart, inRange, size } of this.#pieces(buffer, offset, byteLength))
      this.#using(() => this.device.queue.writeBuffer(part, inPart, source, byteOffset + inRange, size));
  }

  async read(buffer: GpuBuffer, offset = 0, length = buffer.length - offset): Promise<HostArray> {
    const bytes = new Uint8Array(length === 0 ? 0 : paddedBytes(buffer.type, length));
    const pieces = this.#pieces(buffer, offset, bytes.length);
    const [stagings, shortage] = caught(this.device, 'out-of-memory', () =>
      pieces.map(({ size }) => this.device.createBuffer({ size, usage: BUFFER.mapRead | BUFFER.copyTarget })),
    );
    const [mapping, invalid] = caught(this.device, 'validation', () => {
      const encoder = this.device.createCommandEncoder();
      pieces.forEach(({ part, inPart, size }, index) =>
        encoder.copyBufferToBuffer(part, inPart, stagings[index]!, 0, size),
      );
      this.device.queue.submit([encoder.finish()]);
      return Promise.all(stagings.map((staging) => staging.mapAsync(MAP_READ)));
    });
    // With no room to read into, the buffer itself is as sound as before.
    this.#condition.note(shortage.then((error) => (error ? undefined : invalid)));
    const mapped = mapping.catch(async (cause: unknown) => {
      throw (
        (await shortage) ??
        asOutOfMemory(cause) ??
        this.#condition.fail(new BackendError(`Reading from the GPU failed: ${String(cause)}`, { cause }))
      );
    });
    try {
      await this.#condition.vouchFor(mapped);
      pieces.forEach(({ inRange }, index) =>
        bytes.set(new Uint8Array(stagings[index]!.getMappedRange()), inRange),
      );
      return new ARRAY_TYPES[buffer.type](bytes.buffer, 0, length);
    } finally {
      for (const staging of stagings) staging.destroy();
    }
  }

  compile(kernel: Kernel): Promise<Pipeline> {
    return this.#pipelines.get(kernel);
  }

  submit(stages: readonly Stage[]): void {
    const mostPasses = stages.reduce((most, { passes }) => Math.max(most, passes.length), 1);
    const stagesPerSubmission = Math.floor(SLOTS / mostPasses);
    for (let first = 0; first < stages.length; first += stagesPerSubmission) {
      this.#using(() => this.#submitAtOnce(stages.slice(first, first + stagesPerSubmission)));
    }
  }

  async idle(): Promise<void> {
    await this.#condition.vouchFor(this.device.queue.onSubmittedWorkDone());
  }

  tryAllocating<Result>(job: () => Promise<Result>, undo: (result: Result) => void): Promise<Result> {
    return this.#condition.tryAllocating(job, undo);
  }

  dispose(): void {
    this.device.destroy();
  }

  #watched<Result>(filter: GPUErrorFilter, call: () => Result): Result {
    const [result, outcome] = caught(this.device, filter, call);
    this.#condition.note(outcome);
    return result;
  }

  /** Using a buffer that the device had no memory for is a validation error, which a trial must catch too. */
  #using(call: () => void): void {
    if (this.#condition.isOnTrial) this.#watched('validation', call);
    else call();
  }

  #submitAtOnce(stages: readonly Stage[]): void {
    let slotsUsed = 0;
    const dispatches = listDispatches(stages, (pass, parameters) => {
      const words = [pass.count ?? 0, ...parameterWords(pass.kernel.program, parameters)];
      this.#uniformWords.set(words, (slotsUsed * SLOT_BYTES) / 4);
      return slotsUsed++;
    });
    if (slotsUsed === 0) return;
    this.device.queue.writeBuffer(this.#uniforms, 0, this.#uniformWords, 0, (slotsUsed * SLOT_BYTES) / 4);

    const encoder = this.device.createCommandEncoder();
    const compute = encoder.beginComputePass();
    for (const { pass, slot } of dispatches) {
      const { pipeline, group } = this.#bind(pass);
      compute.setPipeline(pipeline);
      compute.setBindGroup(0, group, [slot * SLOT_BYTES]);
      compute.dispatchWorkgroups(...workgroupCount(pass.kernel.program.domain, pass.count ?? 0));
    }
    compute.end();
    this.device.queue.submit([encoder.finish()]);
  }

  /** `offset` counts elements. */
  #pieces({ type, parts }: GpuBuffer, offset: number, bytes: number): Piece[] {
    const start = offset * elementBytes(type);
    return parts.flatMap((part, index) => {
      const first = index * this.#limits.bytes;
      const [from, to] = [Math.max(start, first), Math.min(start + bytes, first + part.size)];
      return from < to ? [{ part, inPart: from - first, inRange: from - start, size: to - from }] : [];
    });
  }

  #bind(pass: Pass): { pipeline: GPUComputePipeline; group: GPUBindGroup } {
    const cached = this.#bound.get(pass);
    if (cached) return cached;
    const resources = pass.kernel.program.bindings.map(({ name }): GPUBindingResource[] => {
      const resource = boundTo(pass, name);
      return 'texture' in resource
        ? [resource.texture!.createView()]
        : (resource as GpuBuffer).parts.map((buffer) => ({ buffer }));
    });
    const counts = resources.map(({ length }) => length);
    const { pipeline, layout } = this.#pipelines.variantOf(pass.kernel as Pipeline, counts);
    const entries = [{ buffer: this.#uniforms, size: SLOT_BYTES }, ...resources.flat()];
    const group = this.device.createBindGroup({
      layout,
      entries: entries.map((resource, binding) => ({ binding, resource })),
    });
    this.#bound.set(pass, { pipeline, group });
    return { pipeline, group };
  }
}
