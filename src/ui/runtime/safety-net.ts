import { leaderOf } from '../../simulation/comparison/lockstep.ts';
import type { BySide } from '../../simulation/comparison/sides.ts';
import { Snapshot } from '../../simulation/snapshot.ts';
import type { Flow } from './flow.ts';

/** Noise takes some hundreds of steps to grow into a failure, and a roll-back should go to before it. */
const STEPS_BETWEEN = 600;
/** A larger grid has no memory to spare, and rolls back to its start. */
const MOST_CELLS = 2 ** 21;

/** Keeps two recent moments of a run, each with the sides that it had then. Only the older is known to be sound. */
export class SafetyNet {
  #moments: BySide<Snapshot>[] = [];

  get soundMoment(): BySide<Snapshot> | undefined {
    return this.#moments.length === 2 ? this.#moments[0] : undefined;
  }

  async extend(flows: readonly Flow[]): Promise<void> {
    const { plan, clock, mesh } = leaderOf(flows.map(({ simulation }) => simulation));
    const cells = mesh?.levels.reduce((sum, { leafCells }) => sum + leafCells, 0) ?? plan.map.grid.cells;
    if (flows.length * cells > MOST_CELLS) return this.clear();
    const newest = this.#moments.at(-1)?.A?.clock.time ?? -Infinity;
    // A domain of another shape starts afresh, which puts the clock back.
    if (clock.time < newest - plan.units.time) return this.clear();
    if (clock.time < newest + STEPS_BETWEEN * plan.units.time) return;
    if (this.#moments.length === 2) destroy(this.#moments.shift()!);
    const taken = flows.map(async ({ side, simulation }) => [side, await Snapshot.take(simulation)] as const);
    this.#moments.push(Object.fromEntries(await Promise.all(taken)));
  }

  clear(): void {
    this.#moments.splice(0).forEach(destroy);
  }
}

function destroy(moment: BySide<Snapshot>): void {
  for (const snapshot of Object.values(moment)) snapshot.destroy();
}
