import type { DeviceBuffer, Stage } from '../../backend/backend.ts';
import type { Settings } from '../../lbm/options.ts';
import { restoreCoefficients } from '../../lbm/turbulence/kept.ts';
import type { Level } from '../field-values.ts';
import type { Plan } from '../plan.ts';
import { Resources } from '../resources.ts';
import type { Clock } from '../solver.ts';
import type { Companion, KeptLevel, KeptPart } from './companion.ts';
import { dampingRenewal } from './damping-renewal.ts';
import { dynamicRenewal } from './dynamic-renewal.ts';
import { accessTo, keptPlanes } from './kept-planes.ts';
import type { Renewal } from './renewal.ts';

const RENEWALS: Readonly<Record<string, (plan: Plan, settings: Settings) => Renewal>> = {
  'van-driest': dampingRenewal,
  dynamic: dynamicRenewal,
};

/** What is built for one mesh. */
interface Work {
  readonly levels: readonly Level[];
  readonly kept: readonly KeptLevel<DeviceBuffer>[];
  /** By the parity of the base grid. */
  readonly stages: readonly (readonly Stage[])[];
  readonly resources: Resources;
}

/** Keeps the coefficients of a damped or dynamic model up to date, on every level. */
export class Coefficients implements Companion {
  readonly #renewal: Renewal;
  readonly #interval: number;
  #work: Work;

  private constructor(renewal: Renewal, interval: number, work: Work) {
    [this.#renewal, this.#interval, this.#work] = [renewal, interval, work];
  }

  /** Without an earlier state, they are worked out from the flow as it is. */
  static async create(levels: readonly Level[], earlier?: KeptPart): Promise<Coefficients> {
    const { plan } = levels[0]!;
    const { model, settings } = plan.model.subgrid!;
    const renewal = RENEWALS[model.id]!(plan, settings);
    const coefficients = new Coefficients(
      renewal,
      Number(settings.interval),
      await workFor(levels, renewal, earlier?.levels),
    );
    if (earlier?.levels.length !== levels.length) coefficients.#renew();
    return coefficients;
  }

  get state(): KeptPart<DeviceBuffer> {
    return { id: 'coefficients', samples: 0, levels: this.#work.kept };
  }

  get bytes(): number {
    return this.#work.resources.bytes;
  }

  isDue({ steps }: Clock): boolean {
    return steps % this.#interval === 0;
  }

  stages(): readonly Stage[] {
    const { store } = this.#work.levels[0]!;
    // What a pattern or an interface has worked out ahead depends on the rates.
    store.isEdited = true;
    return this.#work.stages[store.parity]!;
  }

  async follow(levels: readonly Level[]): Promise<void> {
    const old = this.#work;
    if (levels === old.levels) return;
    this.#work = await workFor(levels, this.#renewal, old.kept);
    old.resources.destroy();
    this.#renew();
  }

  async copy(resources: Resources): Promise<KeptPart<DeviceBuffer>> {
    const { levels, kept } = this.#work;
    const copies = levels.map((level, index) =>
      keptPlanes(level, this.#renewal.planes, resources, kept[index]),
    );
    return { ...this.state, levels: await Promise.all(copies) };
  }

  destroy(): void {
    this.#work.resources.destroy();
  }

  #renew(): void {
    this.#work.levels[0]!.store.backend.submit(this.stages());
  }
}

async function workFor(
  levels: readonly Level[],
  renewal: Renewal,
  earlier: readonly KeptLevel[] = [],
): Promise<Work> {
  const resources = new Resources(levels[0]!.store.backend);
  try {
    const kept: KeptLevel<DeviceBuffer>[] = [];
    for (const [index, level] of levels.entries()) {
      kept.push(await keptPlanes(level, renewal.planes, resources, earlier[index]));
      const { bindings, parameters } = accessTo(level, kept[index]!);
      await level.store.run(
        { key: 'restore coefficients', kernels: restoreCoefficients, bindings },
        parameters,
      );
    }
    const jobs = renewal.jobs(levels, resources);
    const stagesAt = (baseParity: 0 | 1): Promise<Stage[]> =>
      Promise.all(
        levels.map(async (level, index) => {
          const { bindings, parameters } = accessTo(level, kept[index]!);
          const passes = jobs[index]!.map((job) =>
            level.store.passes(
              { ...job, bindings: { ...job.bindings, ...bindings } },
              index === 0 ? baseParity : 0,
            ),
          );
          return {
            passes: (await Promise.all(passes)).flat(),
            parameters: { ...level.plan.parameters, ...parameters },
          };
        }),
      );
    return { levels, kept, stages: await Promise.all([stagesAt(0), stagesAt(1)]), resources };
  } catch (error) {
    resources.destroy();
    throw error;
  }
}
