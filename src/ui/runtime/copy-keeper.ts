import { statePlanes } from '../../lbm/scalar/storage.ts';
import type { SavedRun } from '../../simulation/comparison/checkpoints.ts';
import { copyToHost } from '../../simulation/host-copy.ts';
import { useRun } from '../state/run-store.ts';
import type { Flow } from './flow.ts';
import { cellsOf } from './safety-net.ts';

export const LARGEST_COPY_BYTES = 2 ** 27;
/** In milliseconds. A paused flow has time to spare, and may be left for long. */
const INTERVAL = { first: 3000, running: 10_000, paused: 1000 } as const;
/** Larger flows are copied more rarely. */
const BYTES_PER_MILLISECOND = 4000;

/** Keeps a recent copy of the run on the host, where it outlives the backend. */
export class CopyKeeper {
  #copy: (SavedRun & { readonly time: number }) | undefined;
  #isTooLarge = false;
  #isCopying = false;
  /** Counts restarts, so that a late copy of an earlier run is not taken for this one's. */
  #run = 0;
  #takenAt = performance.now();

  get isTooLarge(): boolean {
    return this.#isTooLarge;
  }

  /** For a run to resume from. What has been recorded since is forgotten. */
  rewound(): SavedRun | undefined {
    const copy = this.#copy;
    if (copy) for (const { start } of Object.values(copy.sides)) start.history?.rewind(copy.time);
    return copy;
  }

  clear(): void {
    [this.#copy, this.#takenAt] = [undefined, performance.now()];
    this.#run++;
    useRun.setState({ copiedAt: undefined });
  }

  /** To be called between frames. It holds none of them up. */
  tend(flows: readonly Flow[], isRunning: boolean): void {
    if (this.#isCopying || flows.some(({ failure }) => failure)) return;
    const [{ time }, copied] = [flows[0]!.simulation.clock, this.#copy?.time];
    // A domain of another shape starts afresh, which puts the clock back.
    if (time < (copied ?? 0)) return this.clear();
    const bytes = flows.reduce(
      (sum, { simulation }) => sum + 4 * cellsOf(simulation) * statePlanes(simulation.plan.arrangement),
      0,
    );
    this.#isTooLarge = bytes > LARGEST_COPY_BYTES;
    if (this.#isTooLarge || time === (copied ?? 0)) return;
    const least = copied === undefined ? INTERVAL.first : isRunning ? INTERVAL.running : INTERVAL.paused;
    if (performance.now() - this.#takenAt < Math.max(least, bytes / BYTES_PER_MILLISECOND)) return;
    this.#isCopying = true;
    // A copy is a luxury. If the backend has failed, the frame loop finds that out by itself.
    void this.#take(flows)
      .catch(() => undefined)
      .then(() => ([this.#isCopying, this.#takenAt] = [false, performance.now()]));
  }

  async #take(flows: readonly Flow[]): Promise<void> {
    const run = this.#run;
    const copies = await Promise.all(flows.map(({ simulation }) => copyToHost(simulation)));
    if (run !== this.#run) return;
    const divergences = await Promise.all(flows.map(({ simulation }) => simulation.poll()));
    if (run !== this.#run || divergences.some(Boolean)) return;
    const { scenario, time } = copies[0]!;
    const sides = Object.fromEntries(flows.map(({ side }, index) => [side, copies[index]]));
    this.#copy = { scenario, time, sides };
    useRun.setState({ copiedAt: time });
  }
}
