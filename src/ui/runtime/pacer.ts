/** In milliseconds of stepping a frame. */
const BUDGET = { least: 12, most: 60 } as const;
/** Where frames are slow anyway, stepping may take this share of one. */
const SHARE_OF_FRAME = 0.75;
/** The overhead is the least that was seen, and is usually more. */
const OVERHEAD_ALLOWANCE = 1.5;
const SMOOTHING = 0.2;

/** Chooses the steps for each frame: as many as the speed setting asks for, but no more than keep the page responsive. */
export class Pacer {
  #limit = 1;
  #owed = 0;
  #frame = 16;
  #duration: number | undefined;
  /** What a frame costs however few steps it has: drawing, and the device's delay in answering. */
  #overhead = Infinity;

  noteFrame(milliseconds: number): void {
    this.#frame += SMOOTHING * (Math.min(milliseconds, 200) - this.#frame);
  }

  /** `wanted` may be fractional, or infinite. */
  take(wanted: number): number {
    this.#owed = Math.min(this.#owed + wanted, Math.floor(this.#limit) + 0.999);
    const steps = Math.floor(this.#owed);
    this.#owed -= steps;
    return steps;
  }

  /** How long the device was busy with a frame of this many steps. */
  noteWork(steps: number, milliseconds: number): void {
    this.#duration = (this.#duration ?? milliseconds) * (1 - SMOOTHING) + SMOOTHING * milliseconds;
    this.#overhead = steps <= 1 ? this.#duration : Math.min(this.#overhead, this.#duration);
    const target =
      OVERHEAD_ALLOWANCE * this.#overhead +
      Math.min(Math.max(SHARE_OF_FRAME * this.#frame, BUDGET.least), BUDGET.most);
    const change = Math.min(Math.max(Math.sqrt(target / (this.#duration + 0.01)), 0.7), 1.3);
    // A limit that is not being reached says nothing about what the device could do.
    this.#limit = Math.max(1, Math.min(this.#limit * change, 2 * steps + 2));
  }
}
