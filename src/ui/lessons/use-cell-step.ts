import { useEffect, useRef, useState } from 'react';
import type { Point } from '../../geometry/shape.ts';
import { readCell, type CellPopulations } from '../../simulation/measure/cell-populations.ts';
import { COMMANDS } from '../commands.ts';
import { useRun } from '../state/run-store.ts';

const REFRESH_MILLISECONDS = 150;

/** The solver collides and streams at once. The two halves are shown in turn, from its state before and after. */
export type CellStep =
  | { readonly phase: 'arrived'; readonly before: CellPopulations; readonly after?: undefined }
  | {
      readonly phase: 'collided' | 'streamed';
      readonly before: CellPopulations;
      readonly after: CellPopulations;
    };

function isSame(a: CellPopulations, b: CellPopulations): boolean {
  return a.steps === b.steps && a.position.join() === b.position.join() && a.cut.join() === b.cut.join();
}

/** A single step, whoever asked for it, is shown as a collision. Any other change shows the cell as it now is. */
function follow(shown: CellStep | undefined, now: CellPopulations, hasRun: boolean): CellStep {
  const last = shown?.after ?? shown?.before;
  if (shown && last && isSame(last, now)) return shown;
  return last && !hasRun && isSame({ ...last, steps: last.steps + 1 }, now)
    ? { phase: 'collided', before: last, after: now }
    : { phase: 'arrived', before: now };
}

/** Gives the step on show, and a function that goes on to its next half. */
export function useCellStep(point: Point | undefined): [CellStep | undefined, () => Promise<void>] {
  const [shown, setShown] = useState<CellStep>();
  // The last frame before a pause may hold just one step, which nobody asked for.
  const wasPlaying = useRef(false);
  useEffect(() => {
    let [timer, isLive] = [0, true];
    const refresh = async (): Promise<void> => {
      const { runner, playing } = useRun.getState();
      const hasRun = playing || wasPlaying.current;
      wasPlaying.current = playing;
      // A read fails only when the backend has, which the frame loop reports.
      const now =
        point && runner?.simulation && (await readCell(runner.simulation, point).catch(() => undefined));
      if (!isLive) return;
      setShown((before) => now && follow(before, now, hasRun));
      timer = window.setTimeout(() => void refresh(), REFRESH_MILLISECONDS);
    };
    void refresh();
    return () => {
      isLive = false;
      clearTimeout(timer);
    };
  }, [point]);

  const advance = async (): Promise<void> => {
    if (shown?.phase === 'collided') return setShown({ ...shown, phase: 'streamed' });
    const simulation = useRun.getState().runner?.simulation;
    if (!point || !simulation) return;
    useRun.setState({ playing: false });
    wasPlaying.current = false;
    // The frame under way may still submit steps.
    await new Promise(requestAnimationFrame);
    setShown({ phase: 'arrived', before: await readCell(simulation, point) });
    COMMANDS.step.perform();
  };
  return [shown, advance];
}
