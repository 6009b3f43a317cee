import type { Kernel } from '../../kernel/builder.ts';
import { createEvaluator, type AccessObserver, type Evaluator } from '../../kernel/evaluate.ts';
import type { ElementType } from '../../kernel/graph.ts';
import type { Backend, BackendInfo, DeviceBuffer, DeviceImage, HostArray, Pass, Stage } from '../backend.ts';
import { ARRAY_TYPES, boundTo, bufferBytes, imageInWords } from '../buffers.ts';

interface HostBuffer extends DeviceBuffer {
  readonly data: HostArray;
}

export interface PassObserver {
  beginPass(pass: Pass): void;
  readonly access: AccessObserver;
}

/** Runs kernels in f64, one invocation after another. Slow and exact: it is what tests compare against. */
export class ReferenceBackend implements Backend {
  readonly info: BackendInfo = {
    id: 'reference',
    device: 'f64 evaluation',
    software: false,
    maxBufferBytes: 2 ** 30,
  };
  readonly failure = undefined;
  readonly #observer: PassObserver | undefined;

  constructor(observer?: PassObserver) {
    this.#observer = observer;
  }

  createBuffer(type: ElementType, length: number): HostBuffer {
    const bytes = bufferBytes(type, length, this.info);
    const data = type === 'f32' ? new Float64Array(length) : new ARRAY_TYPES[type](length);
    return { type, length, bytes, data, destroy: () => undefined };
  }

  createImage(width: number, height: number): DeviceImage {
    return imageInWords(this, width, height);
  }

  write(buffer: HostBuffer, data: HostArray, offset = 0): void {
    buffer.data.set(data, offset);
  }

  read(buffer: HostBuffer, offset = 0, length = buffer.length - offset): Promise<HostArray> {
    return Promise.resolve(buffer.data.slice(offset, offset + length));
  }

  compile(kernel: Kernel): Promise<Evaluator> {
    return Promise.resolve(createEvaluator(kernel, this.#observer?.access));
  }

  submit(stages: readonly Stage[]): void {
    for (const { passes, parameters } of stages) {
      for (const pass of passes) {
        const arrays = pass.kernel.program.bindings.map(({ name }) => [
          name,
          (boundTo(pass, name) as HostBuffer).data,
        ]);
        this.#observer?.beginPass(pass);
        (pass.kernel as Evaluator).run(
          Object.fromEntries(arrays) as Record<string, HostArray>,
          { ...parameters, ...pass.parameters },
          pass.count,
        );
      }
    }
  }

  idle(): Promise<void> {
    return Promise.resolve();
  }

  tryAllocating<Result>(job: () => Promise<Result>): Promise<Result> {
    return job();
  }

  dispose(): void {
    // Its memory is garbage-collected.
  }
}
