import type { DeviceBuffer, Pass, Stage } from '../../backend/backend.ts';
import { addSample, statisticsPlanes } from '../../lbm/turbulence/statistics.ts';
import type { Level } from '../field-values.ts';
import { Resources } from '../resources.ts';
import type { Clock } from '../solver.ts';
import { colliderKey } from '../step-passes.ts';
import type { Companion, KeptLevel, KeptPart } from './companion.ts';
import { accessTo, keptPlanes } from './kept-planes.ts';

/** Means and Reynolds stresses at the nodes of the base grid, which shows the finest values wherever there are any. */
export class RunningMeans implements Companion {
  readonly #base: Level;
  readonly #kept: KeptLevel<DeviceBuffer>;
  readonly #passes: readonly (readonly Pass[])[];
  readonly #resources: Resources;
  #samples = 0;

  private constructor(base: Level, kept: KeptLevel<DeviceBuffer>, passes: Pass[][], resources: Resources) {
    [this.#base, this.#kept, this.#passes, this.#resources] = [base, kept, passes, resources];
  }

  static async create(base: Level, earlier?: KeptPart): Promise<RunningMeans> {
    const { plan, store } = base;
    const resources = new Resources(store.backend);
    try {
      const kept = await keptPlanes(
        base,
        statisticsPlanes(store.lattice.dimension),
        resources,
        earlier?.levels[0],
      );
      const passes = ([0, 1] as const).map((parity) =>
        store.passes(
          {
            key: `sample ${colliderKey(plan)}`,
            kernels: (layout) => addSample(layout, plan),
            ...accessTo(base, kept),
          },
          parity,
        ),
      );
      const means = new RunningMeans(base, kept, await Promise.all(passes), resources);
      means.#samples = earlier?.samples ?? 0;
      return means;
    } catch (error) {
      resources.destroy();
      throw error;
    }
  }

  get state(): KeptPart<DeviceBuffer> {
    return { id: 'statistics', samples: this.#samples, levels: [this.#kept] };
  }

  get bytes(): number {
    return this.#resources.bytes;
  }

  isDue({ steps, time }: Clock): boolean {
    const { from, interval } = this.#base.plan.scenario.statistics!;
    return steps % interval === 0 && time > from;
  }

  stages(): Stage[] {
    const { plan, store } = this.#base;
    return [
      {
        passes: this.#passes[store.parity]!,
        parameters: { ...plan.parameters, renewal: 1 / ++this.#samples },
      },
    ];
  }

  async copy(resources: Resources): Promise<KeptPart<DeviceBuffer>> {
    const planes = statisticsPlanes(this.#base.store.lattice.dimension);
    return { ...this.state, levels: [await keptPlanes(this.#base, planes, resources, this.#kept)] };
  }

  destroy(): void {
    this.#resources.destroy();
  }
}
