import type { Kernel } from '../kernel/builder.ts';
import type { HostArray } from '../kernel/evaluate.ts';
import type { ElementType } from '../kernel/graph.ts';
import type { Program } from '../kernel/program.ts';

export type { HostArray };

/** What one kernel may bind. A larger buffer is kept in parts, each of which takes a binding. */
export interface BindingLimits {
  readonly bytes: number;
  readonly count: number;
}

export interface BackendInfo {
  readonly id: 'webgpu' | 'cpu' | 'reference';
  /** The adapter or processor, for display. */
  readonly device: string;
  /** A WebGPU adapter that is emulated on the CPU. Its speed says nothing about a GPU. */
  readonly software: boolean;
  /** Of one buffer, with all its parts. */
  readonly maxBufferBytes: number;
  /** Of all buffers together. WebGPU does not tell. */
  readonly memoryBytes?: number;
  readonly bindings?: BindingLimits;
  /** Whether shaders have a 16-bit type. Without one, halves are packed into words. */
  readonly nativeHalves?: boolean;
}

export interface DeviceBuffer {
  readonly type: ElementType;
  readonly length: number;
  readonly bytes: number;
  /** Safe as soon as the last pass that uses the buffer is submitted. */
  destroy(): void;
}

/** Half-float RGBA: a texture where there is a GPU, and otherwise a buffer of two words a texel. */
export type DeviceImage = { readonly width: number; readonly height: number; destroy(): void } & (
  | { readonly texture: GPUTexture; readonly words?: undefined }
  | { readonly texture?: undefined; readonly words: DeviceBuffer }
);

export interface CompiledKernel {
  readonly program: Program;
}

export type Bindings = Readonly<Record<string, DeviceBuffer | DeviceImage>>;
export type Parameters = Readonly<Record<string, number>>;

/** One dispatch. Keep and reuse these objects: backends cache their work by identity. */
export interface Pass {
  readonly kernel: CompiledKernel;
  /** May hold more names than the kernel uses. */
  readonly bindings: Bindings;
  /** The length of the list, for a list kernel. */
  readonly count?: number;
  /** Values of its own, beside those of its stage. */
  readonly parameters?: Parameters;
}

/** Passes that run in order with one set of parameter values. */
export interface Stage {
  readonly passes: readonly Pass[];
  readonly parameters: Parameters;
}

/** Writes, submissions and reads take effect in the order of the calls. Offsets and lengths count elements. */
export interface Backend {
  readonly info: BackendInfo;
  /** Once there is one, the backend's buffers are not to be trusted, and every read rejects with it. */
  readonly failure: BackendError | undefined;
  /** Filled with zeros. */
  createBuffer(type: ElementType, length: number): DeviceBuffer;
  createImage(width: number, height: number): DeviceImage;
  /** For `u16`, the offset and the length must be even. */
  write(buffer: DeviceBuffer, data: HostArray, offset?: number): void;
  read(buffer: DeviceBuffer, offset?: number, length?: number): Promise<HostArray>;
  compile(kernel: Kernel): Promise<CompiledKernel>;
  submit(stages: readonly Stage[]): void;
  /** Settles when everything submitted so far has run; rejects if the backend has failed. */
  idle(): Promise<void>;
  /**
   * A device tells only later that it had no memory for a buffer, which is then a failure. For the buffers of this job
   * it is not: the result is given to `undo`, and the call rejects with an `OutOfMemoryError`.
   */
  tryAllocating<Result>(job: () => Promise<Result>, undo: (result: Result) => void): Promise<Result>;
  dispose(): void;
}

/** The device cannot do what was asked: it is missing, lost or out of memory. */
export class BackendError extends Error {
  override readonly name = 'BackendError';
}

export class OutOfMemoryError extends BackendError {
  constructor(cause?: unknown) {
    super('This device has run out of memory. Use fewer cells.', { cause });
  }
}

/** JavaScript engines have no class for a failed allocation, and each has its own words for it. */
export function asOutOfMemory(error: unknown): OutOfMemoryError | undefined {
  if (error instanceof OutOfMemoryError) return error;
  const isShortage = /buffer allocation failed|(could not|cannot) allocate|out of memory/i.test(
    String(error),
  );
  return isShortage ? new OutOfMemoryError(error) : undefined;
}
