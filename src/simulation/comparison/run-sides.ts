import type { Backend } from '../../backend/backend.ts';
import { sidesOf, type Side } from '../../scenario/compare.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { runSteps } from '../run.ts';
import type { Divergence, Simulation } from '../simulation.ts';
import type { SavedRun } from './checkpoints.ts';
import { stepsUntil } from './lockstep.ts';
import { runningScenario, startFrom, stateOf } from './sides.ts';

export interface SideRun {
  readonly side: Side;
  readonly simulation: Simulation;
}

export interface FinishedSide extends SideRun {
  /** Million cell updates a second. */
  readonly mlups: number;
  readonly divergence?: Divergence;
}

/** A first, and then B if there is a comparison. A side that a saved run lacks starts as a copy of the other. */
export async function startSides(backend: Backend, scenario: Scenario, saved?: SavedRun): Promise<SideRun[]> {
  const sides = sidesOf(scenario);
  const started = new Map<Side, Simulation>();
  for (const side of saved?.sides.A ? sides : sides.toReversed()) {
    const [other] = started.values();
    const state = saved && (saved.sides[side] ?? (other ? stateOf(other) : saved.sides.B));
    started.set(side, await startFrom(backend, runningScenario(scenario, side), state));
  }
  return sides.map((side) => ({ side, simulation: started.get(side)! }));
}

/**
 * Runs each side to the same time. With nothing to watch they need not take turns, so each gets a speed of its own.
 * One that diverges stops there, and the other still runs. `onProgress` hears the share that is done.
 */
export async function runSides(
  sides: readonly SideRun[],
  time: number,
  onProgress?: (share: number) => void,
): Promise<FinishedSide[]> {
  const finished: FinishedSide[] = [];
  for (const { side, simulation } of sides) {
    const [steps, first, started] = [stepsUntil(simulation, time), simulation.updates, performance.now()];
    const divergence = await runSteps(simulation, steps, {
      onProgress: (done) => onProgress?.((finished.length + done / steps) / sides.length),
    });
    const updates = simulation.updates - first;
    const mlups = updates && updates / (performance.now() - started) / 1000;
    finished.push({ side, simulation, mlups, divergence });
  }
  return finished;
}
