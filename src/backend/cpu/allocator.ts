/** A cache line, so that buffers do not share one between threads. */
const ALIGNMENT = 64;

/** First-fit allocation of address ranges. WebAssembly memory never shrinks, so freed ranges must be reused. */
export class Allocator {
  readonly #start: number;
  /** In order of address. */
  readonly #ranges: { address: number; end: number }[] = [];

  constructor(start: number) {
    this.#start = start;
  }

  allocate(bytes: number): number {
    const size = Math.ceil(Math.max(bytes, 1) / ALIGNMENT) * ALIGNMENT;
    let address = this.#start;
    let position = 0;
    for (const range of this.#ranges) {
      if (range.address - address >= size) break;
      address = range.end;
      position++;
    }
    this.#ranges.splice(position, 0, { address, end: address + size });
    return address;
  }

  free(address: number): void {
    const position = this.#ranges.findIndex((range) => range.address === address);
    if (position >= 0) this.#ranges.splice(position, 1);
  }
}
