/** In milliseconds of stepping a frame. A much longer submission could lose the device. */
const BUDGET = { least: 12, most: 60, mostWhileWatched: 800 } as const;
/** Where frames are slow anyway, stepping may take this share of one. */
const SHARE_OF_FRAME = 0.75;
/** The overhead is the least that was seen, and is usually more. */
const OVERHEAD_ALLOWANCE = 1.5;
/** Up to this length of a frame, motion is worth more than steps. */
const SMOOTH_FRAME = 34;
/** Beyond it, stepping takes this many times as long as the picture. */
const STEPPING_OVER_DRAWING = 4;
const SMOOTHING = 0.2;

/** Chooses the steps for each frame: as many as the speed setting asks for, but no more than keep the page responsive. */
export class Pacer {
  #limit = 1;
  #owed = 0;
  #frame = 16;
  #duration: number | undefined;
  /** What a frame costs however few steps it has: drawing, and the device's delay in answering. */
  #overhead = Infinity;
  /** The share of that which holds up the screen. A mere delay does not. */
  #drawing = 0;
  /** The limit to return to at the next touch. Undefined unless frames are being stretched. */
  #responsiveLimit: number | undefined;

  noteFrame(milliseconds: number): void {
    this.#frame += SMOOTHING * (Math.min(milliseconds, 500) - this.#frame);
  }

  /** `wanted` may be fractional, or infinite. */
  take(wanted: number, isOnlyWatched: boolean): number {
    if (isOnlyWatched && this.#drawing > 0) this.#responsiveLimit ??= this.#limit;
    else if (this.#responsiveLimit !== undefined) {
      this.#limit = Math.min(this.#limit, this.#responsiveLimit);
      [this.#responsiveLimit, this.#duration] = [undefined, OVERHEAD_ALLOWANCE * this.#overhead + BUDGET.most];
    }
    this.#owed = Math.min(this.#owed + wanted, Math.floor(this.#limit) + 0.999);
    const steps = Math.floor(this.#owed);
    this.#owed -= steps;
    return steps;
  }

  /** How long the device was busy with a frame of this many steps. */
  noteWork(steps: number, milliseconds: number): void {
    // A stretched frame that was still in flight says nothing about the short ones.
    if (steps > 2 * this.#limit) return;
    this.#duration = (this.#duration ?? milliseconds) * (1 - SMOOTHING) + SMOOTHING * milliseconds;
    this.#overhead = steps <= 1 ? this.#duration : Math.min(this.#overhead, this.#duration);
    if (this.#overhead === this.#duration) this.#drawing = Math.min(this.#overhead, this.#frame - SMOOTH_FRAME);
    const stretch =
      this.#responsiveLimit === undefined ? 0 : Math.min(STEPPING_OVER_DRAWING * this.#drawing, BUDGET.mostWhileWatched);
    const target =
      OVERHEAD_ALLOWANCE * this.#overhead +
      Math.max(Math.min(SHARE_OF_FRAME * this.#frame, BUDGET.most), BUDGET.least, stretch);
    const change = Math.min(Math.max(Math.sqrt(target / (this.#duration + 0.01)), 0.7), 1.3);
    // A limit that is not being reached says nothing about what the device could do.
    this.#limit = Math.max(1, Math.min(this.#limit * change, 2 * steps + 2));
  }
}
