import type { Scenario } from '../../scenario/schema.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { Snapshot } from '../../simulation/snapshot.ts';

/** Noise takes some hundreds of steps to grow into a failure, and a roll-back should go to before it. */
const STEPS_BETWEEN = 600;
/** A larger grid has no memory to spare, and rolls back to its start. */
const MOST_CELLS = 2 ** 21;

/** Keeps two recent moments of a run. Only the older is known to be sound. */
export class SafetyNet {
  #snapshots: Snapshot[] = [];

  /** To be called after each check that the run has passed. */
  async extend(simulation: Simulation): Promise<void> {
    const newest = this.#snapshots.at(-1);
    if (simulation.plan.map.grid.cells > MOST_CELLS) return this.clear();
    if (newest && simulation.clock.steps < newest.clock.steps + STEPS_BETWEEN) return;
    if (this.#snapshots.length === 2) this.#snapshots.shift()!.destroy();
    this.#snapshots.push(await Snapshot.take(simulation));
  }

  async rollBack(simulation: Simulation, scenario: Scenario): Promise<void> {
    const [sound, newer] = this.#snapshots;
    await (sound && newer ? sound.restore(simulation, scenario) : simulation.restart(scenario));
    this.clear();
  }

  clear(): void {
    for (const snapshot of this.#snapshots.splice(0)) snapshot.destroy();
  }
}
