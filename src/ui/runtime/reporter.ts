import { sensorOfPane, sideOfPane } from '../../view/panes.ts';
import { usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import type { Flows } from './flows.ts';

const POLL_MILLISECONDS = 120;
const RATE_MILLISECONDS = 700;

/** Fetches the few numbers that the page shows. The frame loop never waits for them. */
export class Reporter {
  readonly #flows: Flows;
  /** Counts restarts, so that a late answer about an earlier run is not taken for this one's. */
  #run = 0;
  #frames = 0;
  #passedAt: number | undefined;
  #poll = { at: 0, busy: false, key: '' };
  #rate = { since: 0, updates: 0 };

  constructor(flows: Flows) {
    this.#flows = flows;
  }

  noteRestart(): void {
    this.#run++;
    this.#passedAt = undefined;
  }

  /** The time without frames is no part of the rate. */
  noteGap(now: number): void {
    this.#rate = { since: now, updates: 0 };
  }

  noteFrame(): void {
    this.#frames++;
  }

  noteUpdates(updates: number): void {
    this.#rate.updates += updates;
  }

  /** The flow's time at a check that has been passed since this was last asked, if any has. */
  takePass(): number | undefined {
    const passedAt = this.#passedAt;
    this.#passedAt = undefined;
    return passedAt;
  }

  /** The run pauses only when no side is left. */
  publishFailures(): void {
    const { all, sound } = this.#flows;
    const failed = all.flatMap(({ side, failure }) => (failure ? [[side, failure] as const] : []));
    const failure = sound.length === 0 ? all[0]?.failure : undefined;
    useRun.setState(({ playing, failure: before }) => ({
      failures: Object.fromEntries(failed),
      failure,
      playing: playing && !(failure && !before),
    }));
  }

  async report(now: number, running: boolean): Promise<void> {
    if (now - this.#rate.since > RATE_MILLISECONDS) {
      useRun.setState({
        updatesPerSecond: running ? (1000 * this.#rate.updates) / (now - this.#rate.since) : 0,
      });
      this.#rate = { since: now, updates: 0 };
    }
    const { pointer, pointerPane } = usePage.getState();
    const key = [this.#run, this.#frames, pointer, pointerPane].join();
    if (this.#poll.busy || key === this.#poll.key || now - this.#poll.at < POLL_MILLISECONDS) return;
    this.#poll = { at: now, busy: true, key };

    const [run, flows] = [this.#run, this.#flows];
    const { all, sound, difference } = flows;
    const { clock } = sound[0]?.simulation ?? useRun.getState();
    const bytes = all.reduce((sum, { simulation }) => sum + simulation.bytes, 0);
    const side = sideOfPane(pointerPane);
    const [divergences, valueUnderPointer, figures] = await Promise.all([
      Promise.all(sound.map(({ simulation }) => simulation.poll())),
      pointer &&
        (side
          ? flows.of(side)?.display.valueAt(pointer, sensorOfPane(pointerPane))
          : difference?.valueAt(pointer)),
      flows.readFigures(),
    ]);
    this.#poll.busy = false;
    if (run !== this.#run) return;
    this.#passedAt = divergences.some(Boolean) ? undefined : clock.time;
    useRun.setState({ clock, bytes, valueUnderPointer, ...figures });
    const failing = sound.flatMap((flow, index) => {
      const divergence = divergences[index];
      return divergence && flows.sound.includes(flow) ? [flow.fail(divergence)] : [];
    });
    if (failing.length > 0) this.publishFailures();
    await Promise.all(failing);
  }
}
