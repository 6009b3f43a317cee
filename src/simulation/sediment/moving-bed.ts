import type { DeviceBuffer, Parameters, Pass, Stage } from '../../backend/backend.ts';
import { faceName } from '../../lbm/face.ts';
import { maskRef } from '../../lbm/link-mask.ts';
import { exchangeWithBed, measureStress, NEVER, REQUESTS } from '../../lbm/sediment/bed.ts';
import { BARE_MASK, STALE } from '../../lbm/sediment/cells.ts';
import { fitToBodies, relink } from '../../lbm/sediment/relink.ts';
import { loadDirections, SEDIMENT, sedimentPlanes } from '../../lbm/sediment/state.ts';
import {
  COLLIDED,
  collideSuspension,
  equilibrateSuspension,
  squaredSoundSpeed,
} from '../../lbm/sediment/suspension.ts';
import { HEIGHTS, topplingSweep } from '../../lbm/sediment/toppling.ts';
import { grainOf } from '../../scenario/sediment.ts';
import type { Level } from '../field-values.ts';
import { modelKey, type Plan } from '../plan.ts';
import type { Job } from '../population-store.ts';
import { Resources } from '../resources.ts';
import type { Clock } from '../solver.ts';
import type { Companion, Kept, KeptPart } from '../turbulence/companion.ts';
import { keptPlanes } from '../turbulence/kept-planes.ts';
import { carryBed } from './carry-bed.ts';
import { bedModelOf } from './starting-bed.ts';

/** Steps between sweeps of toppling. */
export const TOPPLING_INTERVAL = 10;

/** For one parity. */
type BedPasses = Readonly<Record<'measure' | 'transport' | 'topple' | 'relink', readonly Pass[]>>;

function parametersOf({ scenario, units, parameters, model }: Plan): Parameters {
  const sediment = scenario.sediment!;
  const { criticalStress, settlingSpeed } = grainOf(scenario.fluid, sediment);
  const diffusivity = (sediment.diffusivity ?? scenario.fluid.viscosity) / (units.length * units.speed);
  return {
    ...parameters,
    criticalStress: criticalStress / units.pressure,
    settling: settlingSpeed / units.speed,
    loadRate: 1 / (0.5 + diffusivity / squaredSoundSpeed(model.lattice.dimension)),
    erosionSteps: sediment.erosion ? sediment.erosionSteps : NEVER,
    depositionSteps: sediment.deposition ? sediment.depositionSteps : NEVER,
    counting: 1,
    everywhere: 0,
    laid: 1,
  };
}

/**
 * The sand, after each step of the flow. The store is made with a bare mask, and the bed is laid into the device's copy.
 * It is lifted out again for an edit, so nothing that starts, edits or copies a flow needs to know of it.
 */
export class MovingBed implements Companion {
  readonly #level: Level;
  readonly #values: DeviceBuffer;
  readonly #passes: readonly BedPasses[];
  readonly #parameters: Readonly<Record<'moving' | 'waiting', Parameters>>;
  readonly #resources: Resources;

  private constructor(
    level: Level,
    values: DeviceBuffer,
    passes: readonly BedPasses[],
    resources: Resources,
  ) {
    [this.#level, this.#values, this.#passes, this.#resources] = [level, values, passes, resources];
    const moving = parametersOf(level.plan);
    this.#parameters = { moving, waiting: { ...moving, counting: 0 } };
  }

  static async create(level: Level, kept?: Kept): Promise<MovingBed> {
    const { plan, store } = level;
    const { grid, lattice } = store;
    const columns = grid.cells / grid.size[1]!;
    const resources = new Resources(store.backend);
    try {
      const { values, isFresh } = await carryBed(level, resources, kept);
      const bindings = {
        [SEDIMENT.name]: values,
        [COLLIDED.name]: resources.create('f32', loadDirections(lattice.dimension).length * grid.cells),
        [REQUESTS.name]: resources.create('u32', grid.cells),
        [STALE.name]: resources.create('u32', grid.cells),
        [HEIGHTS.name]: resources.create('u32', columns),
        [BARE_MASK]: resources.upload(maskRef(lattice, grid.cells).type, store.mask),
      };
      const bed = bedModelOf(plan);
      const variant = `${JSON.stringify(bed)} ${modelKey(plan)} ${plan.sponges.map(faceName).join()}`;
      const job = (name: string, kernels: Job['kernels']): Job => ({
        key: `${name} ${variant}`,
        kernels,
        bindings,
      });
      const passesAt = async (parity: 0 | 1): Promise<BedPasses> => {
        const [measure, transport, topple, mend] = await Promise.all([
          store.passes(
            job('bed stress', (layout) => measureStress(layout, plan, bed)),
            parity,
          ),
          store.passes(
            job('suspension', (layout) => [
              collideSuspension(layout, plan.model, bed),
              exchangeWithBed(layout, bed),
            ]),
            parity,
          ),
          plan.scenario.sediment!.toppling
            ? store.passes(
                {
                  ...job('toppling', (layout) => topplingSweep(layout, bed)),
                  count: columns,
                  ignoresParity: true,
                },
                parity,
              )
            : [],
          store.passes({ key: 'relink', kernels: relink, bindings }, parity),
        ]);
        return { measure, transport, topple, relink: mend };
      };
      const created = new MovingBed(level, values, await Promise.all([passesAt(0), passesAt(1)]), resources);
      await store.run({ key: 'fit sand', kernels: fitToBodies, bindings });
      created.setLaid(true);
      if (isFresh)
        await store.run(
          job('start suspension', (layout) => equilibrateSuspension(layout, plan.model)),
          created.#parameters.moving,
        );
      return created;
    } catch (error) {
      resources.destroy();
      throw error;
    }
  }

  get state(): KeptPart<DeviceBuffer> {
    return { id: 'sediment', samples: 0, levels: [{ tiles: [], values: this.#values }] };
  }

  get bytes(): number {
    return this.#resources.bytes;
  }

  isDue(): boolean {
    return true;
  }

  stages({ steps, time }: Clock): Stage[] {
    const { plan, store } = this.#level;
    const { measure, transport, topple, relink: mend } = this.#passes[store.parity]!;
    if (time <= plan.scenario.sediment!.from)
      return [{ passes: measure, parameters: this.#parameters.waiting }];
    const sweep = steps % TOPPLING_INTERVAL === 0 ? topple : [];
    return [{ passes: [...measure, ...transport, ...sweep, ...mend], parameters: this.#parameters.moving }];
  }

  setLaid(isLaid: boolean): void {
    const { store } = this.#level;
    store.backend.submit([
      { passes: this.#passes[store.parity]!.relink, parameters: { everywhere: 1, laid: Number(isLaid) } },
    ]);
  }

  async copy(resources: Resources): Promise<KeptPart<DeviceBuffer>> {
    const { state } = this;
    const planes = sedimentPlanes(this.#level.store.lattice.dimension);
    return { ...state, levels: [await keptPlanes(this.#level, planes, resources, state.levels[0])] };
  }

  destroy(): void {
    this.#resources.destroy();
  }
}
