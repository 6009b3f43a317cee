/** Times the frame loop. A hidden tab has no animation frames, so there only a job that waits for one gets it. */
export class Ticker {
  readonly #listening = new AbortController();
  #wasHidden = document.hidden;
  #isAwaited = (): boolean => false;
  #tick = (): void => undefined;

  constructor() {
    const noteChange = (): void => {
      this.#wasHidden = true;
      if (this.#isAwaited()) this.tickIfHidden();
    };
    document.addEventListener('visibilitychange', noteChange, { signal: this.#listening.signal });
  }

  /** Tells whether the tab has been hidden since the last tick. */
  async next(isAwaited: () => boolean): Promise<boolean> {
    this.#isAwaited = isAwaited;
    let [frame, timer] = [0, 0];
    await new Promise<void>((resolve) => {
      this.#tick = resolve;
      frame = requestAnimationFrame(() => resolve());
      if (document.hidden && isAwaited()) timer = window.setTimeout(resolve);
    });
    cancelAnimationFrame(frame);
    clearTimeout(timer);
    const wasHidden = this.#wasHidden;
    this.#wasHidden = document.hidden;
    return wasHidden;
  }

  tickIfHidden(): void {
    if (document.hidden) this.#tick();
  }

  stop(): void {
    this.#listening.abort();
  }
}
