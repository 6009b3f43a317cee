import type { Backend, Bindings, DeviceBuffer, HostArray } from '../backend/backend.ts';
import type { ElementType } from '../kernel/graph.ts';
import { ENTRIES, RECORDS, SCRATCH, type PackedList } from '../lbm/boundary/link-list.ts';

/** Buffers that are freed together. */
export class Resources {
  readonly #backend: Backend;
  readonly #buffers: DeviceBuffer[] = [];

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** Buffers for one job, freed when it ends. */
  static async during<Result>(
    backend: Backend,
    job: (resources: Resources) => Promise<Result>,
  ): Promise<Result> {
    const resources = new Resources(backend);
    try {
      return await job(resources);
    } finally {
      resources.destroy();
    }
  }

  get bytes(): number {
    return this.#buffers.reduce((sum, buffer) => sum + buffer.bytes, 0);
  }

  create(type: ElementType, length: number): DeviceBuffer {
    const buffer = this.#backend.createBuffer(type, length);
    this.#buffers.push(buffer);
    return buffer;
  }

  upload(type: ElementType, data: HostArray): DeviceBuffer {
    const buffer = this.create(type, data.length);
    this.#backend.write(buffer, data);
    return buffer;
  }

  uploadList(list: PackedList, scratchPerEntry = 0): Bindings {
    const { entries, records } = list.pack();
    return {
      [ENTRIES.name]: this.upload('u32', entries),
      [RECORDS.name]: this.upload('f32', records),
      [SCRATCH.name]: this.create('f32', scratchPerEntry * list.count),
    };
  }

  destroy(): void {
    for (const buffer of this.#buffers.splice(0)) buffer.destroy();
  }
}
