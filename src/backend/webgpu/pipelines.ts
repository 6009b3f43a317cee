import { trace, type Kernel } from '../../kernel/builder.ts';
import type { Binding, Program } from '../../kernel/program.ts';
import { partCountOf, type Splits } from '../../kernel/wgsl-parts.ts';
import { printWgsl, type WgslOptions } from '../../kernel/wgsl.ts';
import { BackendError, type BindingLimits, type CompiledKernel } from '../backend.ts';
import { describeBytes, partCount } from '../buffers.ts';
import { COMPUTE_STAGE } from './flags.ts';

export interface Variant {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
}

export interface Pipeline extends CompiledKernel {
  /** By the numbers of parts of the bindings. */
  readonly variants: Map<string, Variant>;
}

const CACHE_SIZE = 200;

/** Compiles kernels off the main thread, and remembers the most recently used by their text. */
export class PipelineCache {
  readonly #device: GPUDevice;
  readonly #limits: BindingLimits;
  readonly #options: WgslOptions;
  readonly #bySource = new Map<string, Promise<Pipeline>>();

  constructor(device: GPUDevice, limits: BindingLimits, options: WgslOptions) {
    this.#device = device;
    this.#limits = limits;
    this.#options = options;
  }

  /** Compiled for buffers of the lengths that the kernel declares. */
  async get(kernel: Kernel): Promise<Pipeline> {
    const program = trace(kernel, {
      nativeHalves: this.#device.features.has('shader-f16'),
      widensHalves: true,
    });
    const counts = program.bindings.map(({ type, length = 1 }) =>
      type === 'image' ? 1 : partCount(length * (type === 'u16' || type === 'f16' ? 2 : 4), this.#limits),
    );
    const splits = this.#splitsOf(program, counts);
    const source = printWgsl(program, this.#options, splits);
    const pipeline = this.#bySource.get(source) ?? this.#compile(program, splits, source, counts.join());
    this.#bySource.delete(source);
    this.#bySource.set(source, pipeline);
    if (this.#bySource.size > CACHE_SIZE) this.#bySource.delete(this.#bySource.keys().next().value!);
    return pipeline;
  }

  /** For the buffers that a pass really binds. One whose length the kernel left open may prove to be in parts. */
  variantOf({ program, variants }: Pipeline, counts: readonly number[]): Variant {
    const known = variants.get(counts.join());
    if (known) return known;
    const splits = this.#splitsOf(program, counts);
    const { layout, descriptor } = this.#describe(program, splits, printWgsl(program, this.#options, splits));
    const variant = { layout, pipeline: this.#device.createComputePipeline(descriptor) };
    variants.set(counts.join(), variant);
    return variant;
  }

  #splitsOf({ name, bindings }: Program, counts: readonly number[]): Splits {
    const { bytes, count } = this.#limits;
    const needed = counts.reduce(
      (sum, parts, index) => sum + (bindings[index]!.type === 'image' ? 0 : parts),
      0,
    );
    if (needed > count)
      throw new BackendError(
        `"${name}" needs ${needed} bindings of up to ${describeBytes(bytes)}, but this device allows ${count}. Use fewer cells.`,
      );
    return {
      partBytes: bytes,
      counts: Object.fromEntries(bindings.map((binding, index) => [binding.name, counts[index]!])),
    };
  }

  async #compile(program: Program, splits: Splits, code: string, key: string): Promise<Pipeline> {
    const { layout, descriptor } = this.#describe(program, splits, code);
    const pipeline = await this.#device.createComputePipelineAsync(descriptor);
    return { program, variants: new Map([[key, { pipeline, layout }]]) };
  }

  #describe(
    program: Program,
    splits: Splits,
    code: string,
  ): { layout: GPUBindGroupLayout; descriptor: GPUComputePipelineDescriptor } {
    const device = this.#device;
    const entries = [
      { buffer: { type: 'uniform', hasDynamicOffset: true } } as const,
      ...program.bindings.flatMap((binding) =>
        Array.from({ length: partCountOf(binding, splits) }, () => layoutOf(binding)),
      ),
    ];
    const layout = device.createBindGroupLayout({
      entries: entries.map((entry, binding) => ({ binding, visibility: COMPUTE_STAGE, ...entry })),
    });
    const descriptor = {
      label: program.name,
      layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      compute: { module: device.createShaderModule({ label: program.name, code }) },
    };
    return { layout, descriptor };
  }
}

function layoutOf({ type, access }: Binding): Pick<GPUBindGroupLayoutEntry, 'buffer' | 'storageTexture'> {
  if (type === 'image') return { storageTexture: { format: 'rgba16float', access: 'write-only' } };
  return { buffer: { type: access === 'read' ? 'read-only-storage' : 'storage' } };
}
