/** In milliseconds of stepping a frame. */
const BUDGET = { least: 12, most: 60 } as const;
/** Where frames are slow anyway, stepping may take this share of one. */
const SHARE_OF_FRAME = 0.75;
/** The overhead is the least that was seen, and is usually more. */
const OVERHEAD_ALLOWANCE = 1.5;
const SMOOTHING = 0.2;
/** Two frames may arrive together, so single steps are timed in pairs. The first ones also wait for shaders. */
const TRIAL_PAIRS = 3;
/** In milliseconds. A device whose screen waits this long even for single steps cannot show smooth motion. */
const JERKY_FRAME = 50;
/** There, an untouched page makes each frame this many overheads long, up to a time that cannot lose the device. */
const STRETCH = { overheads: 5, longest: 700 } as const;

/** Chooses the steps for each frame: as many as the speed setting asks for, but no more than keep the page responsive. */
export class Pacer {
  #limit = 1;
  #owed = 0;
  #frame = 16;
  #duration = 0;
  /** What a frame costs however few steps it has: drawing, and the device's delay in answering. */
  #overhead = Infinity;
  #trials = 0;
  #longestWait = 0;
  #isJerky = true;
  /** The limit to return to at the next touch. Undefined unless frames are being stretched. */
  #responsiveLimit: number | undefined;

  /** One frame is computed while the last is drawn. More would only delay the user's edits, as would two slow ones. */
  get framesInFlight(): number {
    return this.#isJerky && !this.#isOnTrial ? 1 : 2;
  }

  get #isOnTrial(): boolean {
    return this.#trials < 2 * TRIAL_PAIRS;
  }

  noteFrame(milliseconds: number): void {
    this.#frame += SMOOTHING * (Math.min(milliseconds, 200) - this.#frame);
    this.#longestWait = Math.max(this.#longestWait, milliseconds);
  }

  /** `wanted` may be fractional, or infinite. */
  take(wanted: number, isOnlyWatched: boolean): number {
    if (isOnlyWatched && this.#isJerky) this.#responsiveLimit ??= this.#limit;
    else if (this.#responsiveLimit !== undefined) {
      this.#limit = Math.min(this.#limit, this.#responsiveLimit);
      this.#responsiveLimit = undefined;
      if (!this.#isOnTrial) this.#duration = this.#target;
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
    if (this.#isOnTrial) return this.#noteTrial(milliseconds);
    this.#duration += SMOOTHING * (milliseconds - this.#duration);
    this.#overhead = steps <= 1 ? this.#duration : Math.min(this.#overhead, this.#duration);
    const change = Math.min(Math.max(Math.sqrt(this.#target / (this.#duration + 0.01)), 0.7), 1.3);
    // A limit that is not being reached says nothing about what the device could do.
    this.#limit = Math.max(1, Math.min(this.#limit * change, 2 * steps + 2));
  }

  get #target(): number {
    const budget = Math.min(Math.max(SHARE_OF_FRAME * this.#frame, BUDGET.least), BUDGET.most);
    const responsive = OVERHEAD_ALLOWANCE * this.#overhead + budget;
    if (this.#responsiveLimit === undefined) return responsive;
    return Math.max(responsive, Math.min(STRETCH.overheads * this.#overhead, STRETCH.longest));
  }

  #noteTrial(milliseconds: number): void {
    this.#duration += milliseconds / 2;
    if (++this.#trials % 2 === 1) return;
    this.#overhead = Math.min(this.#overhead, this.#duration);
    this.#isJerky &&= this.#longestWait > JERKY_FRAME;
    this.#longestWait = 0;
    [this.#duration, this.#limit] = this.#isOnTrial ? [0, 1] : [this.#overhead, 2];
  }
}
