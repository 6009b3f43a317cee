// Threads share a dispatch by claiming chunks of it. Each starts on its own share, which its cache still holds from the
// last step, and then takes from the others. Nobody waits for a thread that has claimed nothing, so a helper that is
// slow to start or loses its core does not hold up the run.

export type KernelEntry = (argumentsAddress: number, begin: number, end: number) => void;

export interface Job {
  readonly kernel: number;
  readonly argumentsAddress: number;
  /** Rows of a grid, or entries of a list. */
  readonly extent: number;
  /** At most `MAX_CHUNKS`, and at most `extent`. */
  readonly chunks: number;
}

export const MAX_CHUNKS = 255;

/** Words that different threads write lie on different cache lines. */
const LINE = 16;
const [KERNEL, ARGUMENTS, EXTENT, CHUNKS, FAILED] = [0, 1, 2, 3, 4];
const FINISHED = LINE;
/** One for each thread: the batch number above the count of its unclaimed chunks, so that a late claim fails. */
const FIRST_TICKET = 2 * LINE;
const BATCH_MASK = 0x7fffff;
/** Passes follow each other within microseconds, which is less than it takes to wake a sleeping thread. */
const SPINS_BEFORE_SLEEP = 20_000;
/** In milliseconds. A longer sleep means that the whole process stood still, which is no helper's fault. */
const LONGEST_SLEEP = 100;

export class JobBoard {
  readonly buffer: SharedArrayBuffer;
  readonly #words: Int32Array;
  readonly #kernels: ReadonlyMap<number, KernelEntry>;
  readonly #thread: number;
  readonly #threads: number;
  readonly #patience: number;
  #batch = 0;

  constructor(
    kernels: ReadonlyMap<number, KernelEntry>,
    buffer: SharedArrayBuffer,
    thread: number,
    patience = Infinity,
  ) {
    this.#patience = patience;
    this.buffer = buffer;
    this.#words = new Int32Array(buffer);
    this.#kernels = kernels;
    this.#thread = thread;
    this.#threads = (this.#words.length - FIRST_TICKET) / LINE;
  }

  /** The board of thread 0, which posts the jobs. */
  static create(kernels: ReadonlyMap<number, KernelEntry>, threads: number, patience: number): JobBoard {
    return new JobBoard(kernels, new SharedArrayBuffer(4 * (FIRST_TICKET + threads * LINE)), 0, patience);
  }

  /** The batch that `run` now posts to. */
  get batch(): number {
    return this.#batch;
  }

  /** Posts a job, works on it, and returns when all its chunks are done. */
  run({ kernel, argumentsAddress, extent, chunks }: Job): void {
    const words = this.#words;
    words[KERNEL] = kernel;
    words[ARGUMENTS] = argumentsAddress;
    words[EXTENT] = extent;
    words[CHUNKS] = chunks;
    Atomics.store(words, FINISHED, 0);
    this.#post(chunks);
    this.#work(this.#batch);
    this.#awaitHelpers(chunks);
    if (words[FAILED]) throw new Error('A kernel stopped on a fault.');
  }

  /** Sends the helpers back to their event loops. */
  endBatch(): void {
    this.#batch = (this.#batch + 1) & BATCH_MASK;
    this.#post(0);
  }

  /** A helper's work, until the batch ends. */
  help(batch: number): void {
    const own = FIRST_TICKET + this.#thread * LINE;
    for (let spins = 0, ticket; (ticket = Atomics.load(this.#words, own)) >> 8 === batch; spins++) {
      if (ticket & MAX_CHUNKS) {
        this.#work(batch);
        spins = 0;
      } else if (spins > SPINS_BEFORE_SLEEP) {
        Atomics.wait(this.#words, own, ticket, 1);
      }
    }
  }

  /** This thread hears no event while it waits, so only time can tell it of a helper that died with a chunk half done. */
  #awaitHelpers(chunks: number): void {
    const words = this.#words;
    for (let spins = 0, slept = 0, finished; (finished = Atomics.load(words, FINISHED)) < chunks; spins++) {
      if (spins <= SPINS_BEFORE_SLEEP) continue;
      const start = performance.now();
      Atomics.wait(words, FINISHED, finished, 0.1);
      slept += Math.min(performance.now() - start, LONGEST_SLEEP);
      if (slept > this.#patience) throw new Error('A helper thread died in the middle of a step.');
    }
  }

  #post(chunks: number): void {
    for (let thread = this.#threads - 1; thread >= 0; thread--) {
      const share = this.#firstChunk(thread + 1, chunks) - this.#firstChunk(thread, chunks);
      Atomics.store(this.#words, FIRST_TICKET + thread * LINE, (this.#batch << 8) | share);
      if (thread > 0) Atomics.notify(this.#words, FIRST_TICKET + thread * LINE);
    }
  }

  #firstChunk(thread: number, chunks: number): number {
    return Math.floor((thread * chunks) / this.#threads);
  }

  /** Runs chunks until none is left to claim. */
  #work(batch: number): void {
    for (let offset = 0; offset < this.#threads; offset++) {
      const owner = (this.#thread + offset) % this.#threads;
      const place = FIRST_TICKET + owner * LINE;
      for (let ticket; (ticket = Atomics.load(this.#words, place)) >> 8 === batch && ticket & MAX_CHUNKS;) {
        if (Atomics.compareExchange(this.#words, place, ticket, ticket - 1) === ticket)
          this.#runChunk(owner, ticket & MAX_CHUNKS);
      }
    }
  }

  /** The job cannot change while a claimed chunk is unfinished. */
  #runChunk(owner: number, unclaimed: number): void {
    const words = this.#words;
    const chunks = words[CHUNKS]!;
    const chunk = this.#firstChunk(owner + 1, chunks) - unclaimed;
    const begin = Math.floor((chunk * words[EXTENT]!) / chunks);
    const end = Math.floor(((chunk + 1) * words[EXTENT]!) / chunks);
    try {
      this.#kernels.get(words[KERNEL]!)!(words[ARGUMENTS]!, begin, end);
    } catch {
      words[FAILED] = 1;
    }
    Atomics.add(words, FINISHED, 1);
  }
}
