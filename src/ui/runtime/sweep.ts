// Runs a sweep on the live flow, so that the user watches each point being measured.
import { create } from 'zustand';
import type { Sweep } from '../../scenario/schema.ts';
import { runSweep, type SweepDriver, type SweepPoint } from '../../simulation/sweep.ts';
import { attempt } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { currentScenario, edit, editQuietly, useScenario } from '../state/scenario-store.ts';
import { runTransferSweep, type TransferPoint } from '../../simulation/scalars/transfer-sweep.ts';

interface SweepState {
  readonly sweep?: Sweep;
  readonly points: readonly SweepPoint[];
  /** Of a sweep of the Sherwood number, which has no `points`. */
  readonly transfers: readonly TransferPoint[];
  /** Present while it runs. */
  readonly controller?: AbortController;
}

export const useSweep = create<SweepState>()(() => ({ points: [], transfers: [] }));

const CHECK_MILLISECONDS = 50;

/** Ends when the user changes anything but the view, or the run fails. One undo returns to where it began. */
export function startSweep(sweep: Sweep): Promise<void> {
  const { runner } = useRun.getState();
  const simulation = runner?.simulation;
  if (!runner || !simulation || !edit((scenario) => ({ ...scenario, sweep }))) return Promise.resolve();
  const controller = new AbortController();
  const physics = (): string => JSON.stringify({ ...currentScenario(), view: null });
  let expected = physics();
  const { opening } = useScenario.getState();

  async function until(isDone: () => boolean): Promise<void> {
    while (!isDone()) {
      await new Promise((resolve) => setTimeout(resolve, CHECK_MILLISECONDS));
      if (
        runner!.hasStopped ||
        useRun.getState().failures.A ||
        physics() !== expected ||
        useScenario.getState().opening !== opening
      )
        controller.abort();
      controller.signal.throwIfAborted();
    }
  }

  const driver: SweepDriver = {
    simulation,
    async apply(next) {
      editQuietly(({ view }) => ({ ...next, view }));
      expected = physics();
      await until(() => runner.isCurrent);
    },
    async advance(duration) {
      const end = simulation.clock.time + duration;
      await until(() => useRun.getState().clock.time >= end);
    },
  };

  useSweep.setState({ sweep, points: [], transfers: [], controller });
  useRun.setState({ playing: true, hurrying: true });
  return attempt('The sweep has stopped', async () => {
    try {
      await until(() => runner.isCurrent);
      if (sweep.over === 'sherwood') {
        for await (const point of runTransferSweep(driver, sweep))
          useSweep.setState(({ transfers }) => ({ transfers: [...transfers, point] }));
      } else {
        for await (const point of runSweep(driver, sweep))
          useSweep.setState(({ points }) => ({ points: [...points, point] }));
      }
    } catch (error) {
      if (!controller.signal.aborted) throw error;
    } finally {
      useSweep.setState({ controller: undefined });
      useRun.setState({ hurrying: false });
    }
  });
}
