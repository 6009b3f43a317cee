import type { Scenario } from '../scenario/schema.ts';
import { exportJob, importJob } from './planes.ts';
import { Resources } from './resources.ts';
import type { Clock } from './solver.ts';
import type { Simulation, Start } from './simulation.ts';

/** A moment of a run that stays on the device, to roll back to. */
export class Snapshot {
  readonly clock: Clock;
  readonly #scenario: Scenario;
  readonly #epoch: Clock;
  readonly #resources: Resources;
  readonly #state: Pick<Start, 'fill' | 'finer' | 'kept'>;

  private constructor(
    { clock, scenario, epoch }: Simulation,
    resources: Resources,
    state: Pick<Start, 'fill' | 'finer' | 'kept'>,
  ) {
    this.clock = clock;
    this.#scenario = scenario;
    this.#epoch = epoch;
    this.#resources = resources;
    this.#state = state;
  }

  static take(simulation: Simulation): Promise<Snapshot> {
    return simulation.use(async (solver) => {
      const { store, backend, hierarchy } = solver;
      const resources = new Resources(backend);
      const populations = resources.create('f32', store.exportLength);
      await store.run(exportJob(populations));
      const levels = await hierarchy?.save(resources);
      return new Snapshot(simulation, resources, {
        fill: (target) => target.run(importJob(populations)),
        finer: async () => levels,
        kept: await solver.copyKept(resources),
      });
    });
  }

  get bytes(): number {
    return this.#resources.bytes;
  }

  /** Returns to this moment, and then applies the edits that lead to `scenario`. */
  async restore(simulation: Simulation, scenario: Scenario): Promise<void> {
    await simulation.restart(this.#scenario, {
      steps: this.clock.steps,
      epoch: this.#epoch,
      history: simulation.history,
      ...this.#state,
    });
    await simulation.update(scenario);
  }

  destroy(): void {
    this.#resources.destroy();
  }
}
