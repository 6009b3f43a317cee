import { asOutOfMemory, OutOfMemoryError, type BackendError } from './backend.ts';

/** What a device says, some time later, of a call that nobody waits for. It never rejects. */
export type Outcome = Promise<BackendError | undefined>;

/** Whether a backend is still sound. */
export class Condition {
  #failure: BackendError | undefined;
  #settled: Promise<unknown> = Promise.resolve();
  /** For each job that is trying to allocate, the outcomes of the calls made meanwhile. */
  readonly #trials = new Set<Outcome[]>();

  get failure(): BackendError | undefined {
    return this.#failure;
  }

  get isOnTrial(): boolean {
    return this.#trials.size > 0;
  }

  /** The first failure is the cause of the others, and is the one that is returned. */
  fail(error: BackendError): BackendError {
    return (this.#failure ??= error);
  }

  note(outcome: Outcome): void {
    if (this.isOnTrial) for (const trial of this.#trials) trial.push(outcome);
    else this.#settled = this.#settled.then(() => outcome).then((error) => error && this.fail(error));
  }

  /** Gives the answer, unless it rests on an earlier call that has failed. */
  async vouchFor<Answer>(answer: Promise<Answer>): Promise<Answer> {
    await Promise.allSettled([answer, this.#settled]);
    if (this.#failure) throw this.#failure;
    return answer;
  }

  async tryAllocating<Result>(job: () => Promise<Result>, undo: (result: Result) => void): Promise<Result> {
    const outcomes: Outcome[] = [];
    this.#trials.add(outcomes);
    const [done] = await Promise.allSettled([(async () => job())()]);
    this.#trials.delete(outcomes);

    const errors = (await Promise.all(outcomes)).filter((error) => error !== undefined);
    // Whatever else went wrong came from using a buffer that does not exist.
    const shortage = errors.find((error) => error instanceof OutOfMemoryError);
    if (!shortage && errors[0]) this.fail(errors[0]);
    const error = this.#failure ?? shortage;
    if (done.status === 'rejected') throw error ?? asOutOfMemory(done.reason) ?? done.reason;
    if (!error) return done.value;
    undo(done.value);
    throw error;
  }
}
