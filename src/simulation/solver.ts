import type { Backend, DeviceBuffer, Pass, Stage } from '../backend/backend.ts';
import { CHECKED_ROW_STRIDE, checkHealth, HEALTH } from '../lbm/health.ts';
import { range } from '../lbm/lattice.ts';
import { isRefined } from '../scenario/refinement.ts';
import type { Boundaries } from './boundaries/boundaries.ts';
import type { Level } from './field-values.ts';
import type { Recorder, TakenSample } from './measure/recorder.ts';
import { modelKey, type Plan } from './plan.ts';
import type { PopulationStore } from './population-store.ts';
import type { Hierarchy } from './refinement/hierarchy.ts';
import { Resources } from './resources.ts';
import type { Companion, Kept } from './turbulence/companion.ts';
import type { ScalarList } from './scalars/scalar-links.ts';
import { uniformStepper, type Stepper } from './uniform-stepper.ts';

export interface Clock {
  readonly steps: number;
  readonly time: number;
}

/** Steps between checks for divergence. A check costs about an eighth of a step. */
const HEALTH_INTERVAL = 32;
/** Checks are numbered by their step, in 31 bits, plus 1. */
export const CHECK_CYCLE = 2 ** 31;

/** Steps one plan on a population store. An edit makes a new solver, which is cheap because the store keeps the kernels. */
export class Solver {
  /** Only one that differs in nothing but the view may take its place. */
  plan: Plan;
  /** The base grid. Between calls, it holds the values of the finest level wherever there is a finer one. */
  readonly store: PopulationStore;
  readonly boundaries: Boundaries;
  readonly stepper: Stepper;
  /** Undefined unless the grid is refined, and then the stepper. */
  readonly hierarchy: Hierarchy | undefined;
  /** One for each scalar. */
  readonly scalarLists: readonly ScalarList[];
  readonly #healthPasses: readonly (readonly Pass[])[];
  readonly #resources: Resources;
  readonly #companions: Companion[] = [];

  private constructor(
    parts: Pick<Solver, 'plan' | 'store' | 'boundaries' | 'stepper' | 'hierarchy' | 'scalarLists'>,
    healthPasses: Pass[][],
    resources: Resources,
  ) {
    ({ plan: this.plan, store: this.store, stepper: this.stepper, hierarchy: this.hierarchy } = parts);
    ({ boundaries: this.boundaries, scalarLists: this.scalarLists } = parts);
    this.#healthPasses = healthPasses;
    this.#resources = resources;
  }

  /** A hierarchy must then be started. */
  static async create(
    store: PopulationStore,
    plan: Plan,
    boundaries: Boundaries,
    health: DeviceBuffer,
  ): Promise<Solver> {
    const resources = new Resources(store.backend);
    try {
      const check = (parity: 0 | 1): Promise<Pass[]> =>
        store.passes(
          {
            key: `health ${modelKey(plan)}`,
            kernels: (layout) => checkHealth(layout, plan.model),
            bindings: { [HEALTH.name]: health },
          },
          parity,
        );
      const hierarchy = isRefined(plan.scenario)
        ? await (
            await import('./refinement/hierarchy.ts')
          ).Hierarchy.create(store, plan, boundaries, resources)
        : undefined;
      const scalarLists = plan.arrangement.scalars
        ? (await import('./scalars/scalar-links.ts')).scalarLists(plan, boundaries)
        : [];
      // First, since other rules take the velocity from the populations, and with it the buoyancy.
      const lists = [...scalarLists.filter(({ links }) => links.count > 0), ...boundaries.lists];
      const [stepper, ...healthPasses] = await Promise.all([
        hierarchy ?? uniformStepper(store, plan, { ...boundaries, lists }, resources),
        check(0),
        check(1),
      ]);
      // The copies may depend on the rates, and the mask is about to change.
      store.isEdited = true;
      return new Solver(
        { plan, store, boundaries, stepper, hierarchy, scalarLists },
        healthPasses,
        resources,
      );
    } catch (error) {
      resources.destroy();
      throw error;
    }
  }

  /** Starts what the scenario has running beside the steps. The flow must be in place, on every level. */
  async accompany(kept?: Kept): Promise<void> {
    if (this.plan.scenario.sediment) {
      const { MovingBed } = await import('./sediment/moving-bed.ts');
      this.#companions.push(await MovingBed.create(this.levels[0]!, kept));
    }
    if (this.plan.scenario.particles) {
      const { Suspension } = await import('./particles/suspension.ts');
      this.#companions.push(await Suspension.create(this.levels[0]!, this.recorder, kept));
    }
    if (!this.plan.arrangement.holdsCoefficients && !this.plan.scenario.statistics) return;
    const { createCompanions } = await import('./turbulence/companions.ts');
    await createCompanions(this.levels, kept, (companion) => this.#companions.push(companion));
  }

  /** While the walls that move are out, the device's mask is the host's, and may be edited. */
  setLaid(isLaid: boolean): void {
    for (const companion of this.#companions) companion.setLaid?.(isLaid);
  }

  /** Valid until the next step. */
  get kept(): Kept<DeviceBuffer> {
    return { scenario: this.plan.scenario, parts: this.#companions.map(({ state }) => state) };
  }

  /** It lasts as long as `resources`. */
  async copyKept(resources: Resources): Promise<Kept<DeviceBuffer>> {
    return { ...this.kept, parts: await Promise.all(this.#companions.map((each) => each.copy(resources))) };
  }

  get backend(): Backend {
    return this.store.backend;
  }

  get recorder(): Recorder {
    return this.stepper.recorder;
  }

  get passes(): Stepper['passes'] {
    return this.stepper.passes;
  }

  /** From the base grid down. The finer ones change with the mesh. */
  get levels(): readonly Level[] {
    return this.stepper.levels;
  }

  /** Populations, mask, lists and sample buffers. */
  get bytes(): number {
    const own = this.store.bytes + this.#resources.bytes + (this.hierarchy?.mesh.bytes ?? 0);
    return this.#companions.reduce((sum, { bytes }) => sum + bytes, own);
  }

  /**
   * Submits steps, the last of which is always sampled, and counts their node updates. `clockAfter` gives the clock
   * after so many of them. It waits for the device only where a mesh follows the flow.
   */
  async advance(
    count: number,
    clockAfter: (steps: number) => Clock,
    receive: (samples: Promise<TakenSample[]>) => void,
  ): Promise<number> {
    const { store, recorder, stepper, hierarchy } = this;
    const stages: Stage[] = [];
    let updates = 0;
    for (let done = 1; done <= count; done++) {
      if (store.isEdited) stages.push(...stepper.prime());
      store.isEdited = false;
      const { steps, time } = clockAfter(done);
      const evenlySpaced = steps % recorder.interval === 0;
      stages.push(...stepper.step(time, evenlySpaced, recorder.hasWork && (evenlySpaced || done === count)));
      const { parameters } = stages.at(-1)!;
      if (stepper.updates > 0) store.parity = store.parity === 0 ? 1 : 0;
      updates += stepper.updates;

      const [isChecked, regrids] = [steps % HEALTH_INTERVAL === 0, hierarchy?.isDue(steps)];
      const due = this.#companions.filter((companion) => companion.isDue({ steps, time }));
      // A failure on any level reaches the base grid in this way, so only that is checked.
      if (hierarchy && (isChecked || regrids || due.length > 0 || done === count))
        stages.push(...hierarchy.uncover());
      for (const companion of due) stages.push(...companion.stages({ steps, time }, parameters));
      if (isChecked) stages.push(this.#healthCheck(steps, (steps / HEALTH_INTERVAL) % CHECKED_ROW_STRIDE));
      if (recorder.isFull || regrids || done === count) this.backend.submit(stages.splice(0));
      if (recorder.isFull) receive(recorder.collect());
      if (!regrids) continue;
      await hierarchy!.regrid();
      for (const companion of this.#companions) await companion.follow?.(this.levels);
    }
    return updates;
  }

  /** Checks every cell of the current step. */
  checkThoroughly(steps: number): void {
    this.backend.submit(range(CHECKED_ROW_STRIDE).map((firstRow) => this.#healthCheck(steps, firstRow)));
  }

  #healthCheck(steps: number, firstRow: number): Stage {
    return {
      passes: this.#healthPasses[this.store.parity]!,
      parameters: { ...this.plan.parameters, check: (steps % CHECK_CYCLE) + 1, firstRow },
    };
  }

  /** Leaves the store, which the next solver may be using. */
  destroy(): void {
    this.#resources.destroy();
    this.hierarchy?.destroy();
    for (const companion of this.#companions) companion.destroy();
  }
}
