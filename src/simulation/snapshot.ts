import type { DeviceBuffer } from '../backend/backend.ts';
import type { Scenario } from '../scenario/schema.ts';
import { exportJob, importJob } from './planes.ts';
import type { SavedLevels } from './refinement/seeds.ts';
import { Resources } from './resources.ts';
import type { Clock, Solver } from './solver.ts';
import type { Simulation } from './simulation.ts';
import type { Kept } from './turbulence/companion.ts';

interface Contents {
  readonly populations: DeviceBuffer;
  readonly finer: SavedLevels | undefined;
  readonly kept: Kept<DeviceBuffer>;
}

/** A moment of a run that stays on the device, to roll back to. */
export class Snapshot {
  readonly clock: Clock;
  readonly scenario: Scenario;
  readonly epoch: Clock;
  readonly contents: Contents;
  readonly #resources: Resources;

  private constructor({ clock, scenario, epoch }: Simulation, resources: Resources, contents: Contents) {
    this.clock = clock;
    this.scenario = scenario;
    this.epoch = epoch;
    this.contents = contents;
    this.#resources = resources;
  }

  /** With no memory for it, this rejects and the run is unharmed. The run does not wait to hear which. */
  static async take(simulation: Simulation): Promise<Snapshot> {
    const { confirmed } = await simulation.use(async (solver) => {
      let copying: Promise<Snapshot> | undefined;
      const confirmed = solver.backend.tryAllocating(
        () => (copying = Snapshot.#copy(simulation, solver)),
        (snapshot) => snapshot.destroy(),
      );
      await Promise.allSettled([copying]);
      return { confirmed };
    });
    return confirmed;
  }

  static async #copy(simulation: Simulation, solver: Solver): Promise<Snapshot> {
    const { store, backend, hierarchy } = solver;
    const resources = new Resources(backend);
    try {
      const populations = resources.create('f32', store.exportLength);
      await store.run(exportJob(populations));
      const finer = await hierarchy?.save(resources);
      return new Snapshot(simulation, resources, {
        populations,
        finer,
        kept: await solver.copyKept(resources),
      });
    } catch (error) {
      resources.destroy();
      throw error;
    }
  }

  /** Returns to this moment, and then applies the edits that lead to `scenario`. */
  async restore(simulation: Simulation, scenario: Scenario): Promise<void> {
    const { populations, finer, kept } = this.contents;
    await simulation.restart(this.scenario, {
      steps: this.clock.steps,
      epoch: this.epoch,
      history: simulation.history,
      fill: (target) => target.run(importJob(populations)),
      finer: async () => finer,
      kept,
    });
    await simulation.update(scenario);
  }

  destroy(): void {
    this.#resources.destroy();
  }
}
