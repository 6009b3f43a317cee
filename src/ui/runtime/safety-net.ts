import { asOutOfMemory } from '../../backend/backend.ts';
import { leaderOf } from '../../simulation/comparison/lockstep.ts';
import type { BySide } from '../../simulation/comparison/sides.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { Snapshot } from '../../simulation/snapshot.ts';
import type { Flow } from './flow.ts';

/** Noise takes some hundreds of steps to grow into a failure, and a roll-back should go to before it. */
const STEPS_BETWEEN = 600;
/** A larger grid has no memory to spare, and rolls back to its start. */
const MOST_CELLS = 2 ** 21;

export function cellsOf({ mesh, plan }: Simulation): number {
  return mesh?.levels.reduce((sum, { leafCells }) => sum + leafCells, 0) ?? plan.map.grid.cells;
}

/** Keeps two recent moments of a run, each with the sides that it had then. Only the older is known to be sound. */
export class SafetyNet {
  #moments: BySide<Snapshot>[] = [];
  /** While a moment is being taken, and for the rest of the run once there was no memory for one. */
  #isHeld = false;

  get soundMoment(): BySide<Snapshot> | undefined {
    return this.#moments.length === 2 || this.#isHeld ? this.#moments[0] : undefined;
  }

  /**
   * The moment is that of the call, so the run need not wait for it. It may be far beyond `passedAt`, the time of the
   * last check, which alone tells whether the moment before it is sound.
   */
  async extend(flows: readonly Flow[], passedAt: number): Promise<void> {
    const leader = leaderOf(flows.map(({ simulation }) => simulation));
    const [{ plan, clock }, moments] = [leader, this.#moments];
    if (flows.length * cellsOf(leader) > MOST_CELLS) return this.clear();
    const newest = moments.at(-1)?.A?.clock.time ?? -Infinity;
    // A domain of another shape starts afresh, which puts the clock back.
    if (clock.time < newest - plan.units.time) return this.clear();
    if (this.#isHeld || passedAt < newest + STEPS_BETWEEN * plan.units.time) return;
    if (moments.length === 2) destroy(moments.shift()!);

    this.#isHeld = true;
    const results = await Promise.allSettled(
      flows.map(async ({ side, simulation }) => [side, await Snapshot.take(simulation)] as const),
    );
    const moment = Object.fromEntries(
      results.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : [])),
    );
    const refusal = results.find((each) => each.status === 'rejected');
    if (refusal && !asOutOfMemory(refusal.reason)) throw refusal.reason;
    if (refusal || moments !== this.#moments) return destroy(moment);
    moments.push(moment);
    this.#isHeld = false;
  }

  clear(): void {
    this.#moments.forEach(destroy);
    [this.#moments, this.#isHeld] = [[], false];
  }
}

function destroy(moment: BySide<Snapshot>): void {
  for (const snapshot of Object.values(moment)) snapshot.destroy();
}
