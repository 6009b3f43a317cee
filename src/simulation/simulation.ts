import type { Backend, DeviceBuffer } from '../backend/backend.ts';
import { toWorld } from '../geometry/grid-map.ts';
import type { Point } from '../geometry/shape.ts';
import { positionOf } from '../lbm/grid.ts';
import { changesFlow, differOnlyInView } from '../scenario/changes-flow.ts';
import { SYMPTOMS } from '../lbm/health.ts';
import type { Scenario } from '../scenario/schema.ts';
import { History } from './measure/history.ts';
import type { PointValue } from './measure/points.ts';
import type { TakenSample } from './measure/recorder.ts';
import { planOf, type Plan } from './plan.ts';
import type { MeshSummary } from './refinement/mesh-summary.ts';
import { canCarry } from './resample.ts';
import { CHECK_CYCLE, type Clock, type Solver } from './solver.ts';
import {
  carrySolver,
  fillFromProfile,
  finerFromProfile,
  startSolver,
  type Fill,
  type FinerFill,
} from './transition.ts';
import type { Kept } from './turbulence/companion.ts';

/** Where and when a run was first seen to fail. */
export interface Divergence extends Clock {
  readonly point: Point;
  readonly symptom: (typeof SYMPTOMS)[number];
}

/** A state to start from, other than the scenario's initial profile. */
export interface Start {
  readonly steps: number;
  readonly epoch: Clock;
  readonly history?: History;
  readonly fill: Fill;
  /** Without it, finer levels are interpolated from the base grid. */
  readonly finer?: FinerFill;
  /** Without it, running means start afresh. */
  readonly kept?: Kept;
}

const FROM_PROFILE: Start = {
  steps: 0,
  epoch: { steps: 0, time: 0 },
  fill: fillFromProfile,
  finer: finerFromProfile,
};

/** Steps between samples, while its plot is open. A sample is summed on the host, so a wider grid takes fewer. */
function enstrophyInterval({ view, domain }: Scenario): number {
  return view.plot === 'enstrophy' ? Math.max(16, Math.max(...domain.cells) >> 2) : Infinity;
}

/** A scenario running on a backend. Calls take effect one after another, in the order in which they are made. */
export class Simulation {
  history: History;
  /** Of nodes on all levels, in the steps submitted so far. */
  updates = 0;
  /** Non-zero once the run has failed; see `HEALTH`. */
  readonly health: DeviceBuffer;
  #solver: Solver;
  #steps: number;
  #epoch: Clock;
  #queue: Promise<unknown> = Promise.resolve();
  #recording: Promise<void> = Promise.resolve();

  private constructor(
    solver: Solver,
    health: DeviceBuffer,
    { steps, epoch, history = new History() }: Start,
  ) {
    this.#solver = solver;
    this.health = health;
    this.#steps = steps;
    this.#epoch = epoch;
    this.history = history;
  }

  static async create(backend: Backend, scenario: Scenario, start = FROM_PROFILE): Promise<Simulation> {
    const health = backend.createBuffer('u32', 2);
    try {
      return new Simulation(
        await startSolver(backend, planOf(scenario), health, start.fill, start.finer, start.kept),
        health,
        start,
      );
    } catch (error) {
      health.destroy();
      throw error;
    }
  }

  get backend(): Backend {
    return this.#solver.backend;
  }

  get plan(): Plan {
    return this.#solver.plan;
  }

  get scenario(): Scenario {
    return this.plan.scenario;
  }

  /** After the steps submitted so far. */
  get clock(): Clock {
    return this.#clockAt(this.#steps);
  }

  /** The last change of the time step. Time is counted from there, so that it does not depend on how steps are batched. */
  get epoch(): Clock {
    return this.#epoch;
  }

  get bytes(): number {
    return this.#solver.bytes;
  }

  /** Undefined unless the grid is refined. */
  get mesh(): MeshSummary | undefined {
    return this.#solver.hierarchy?.mesh.summary;
  }

  /** Runs a job while nothing else changes the solver. */
  use<Result>(job: (solver: Solver) => Result | Promise<Result>): Promise<Result> {
    const result = this.#queue.then(() => job(this.#solver));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** Settles when the steps are submitted, not when they have run. */
  step(count: number): Promise<void> {
    return this.use(async (solver) => {
      const intervals = [sparseSampleInterval(solver.plan), enstrophyInterval(this.scenario)] as const;
      await this.#recordEnstrophy(solver, intervals[1]);
      for (const end = this.#steps + count; this.#steps < end;) {
        const part = Math.min(end - this.#steps, ...intervals.map((each) => each - (this.#steps % each)));
        this.updates += await solver.advance(
          part,
          (done) => this.#clockAt(this.#steps + done),
          (samples) => this.#record(samples),
        );
        this.#steps += part;
        if (this.#steps % intervals[0] === 0)
          await (solver.plan.scenario.family ? this.#recordFamily(solver) : this.#recordScalars(solver));
        await this.#recordEnstrophy(solver, intervals[1]);
      }
    });
  }

  /** Changes the scenario and keeps the flow. A domain of another shape starts afresh. */
  update(scenario: Scenario): Promise<void> {
    return this.use(async (old) => {
      if (scenario === old.plan.scenario) return;
      const plan = planOf(scenario);
      // Building the levels again would stall each turn of the camera.
      if (old.hierarchy && differOnlyInView(old.plan.scenario, scenario)) return void (old.plan = plan);
      if (!canCarry(old.plan, plan)) return this.#begin(plan, FROM_PROFILE);
      const { clock } = this;
      this.#replace(await carrySolver(old, plan, this.health));
      if (plan.units.time !== old.plan.units.time) this.#epoch = clock;
      // Old forces would give false coefficients against a new reference.
      if (plan.units.referenceForce !== old.plan.units.referenceForce) {
        await this.#recording;
        this.history = new History();
      }
      if (changesFlow(old.plan.scenario, scenario)) this.history.disturbedAt = clock.time;
    });
  }

  restart(scenario: Scenario, start = FROM_PROFILE): Promise<void> {
    return this.use(() => this.#begin(planOf(scenario), start));
  }

  /** Brings `history` up to date, and tells whether the run has failed. `thorough` checks the current step too. */
  async poll(thorough = false): Promise<Divergence | undefined> {
    const { found } = await this.use((solver) => {
      const steps = this.#steps;
      if (thorough) solver.checkThoroughly(steps);
      this.#record(solver.recorder.collect());
      const [epoch, { map, units }] = [this.#epoch, solver.plan];
      const interpret = ([check = 0, place = 0]: Iterable<number>): Divergence | undefined => {
        if (check === 0) return undefined;
        const failedAt = steps - ((steps - (check - 1)) % CHECK_CYCLE);
        const point = toWorld(map, positionOf(map.grid, place >>> 2));
        return {
          steps: failedAt,
          time: epoch.time + (failedAt - epoch.steps) * units.time,
          point,
          symptom: SYMPTOMS[place & 3]!,
        };
      };
      return { found: this.backend.read(this.health).then(interpret) };
    });
    const [divergence] = await Promise.all([found, this.#recording]);
    return divergence;
  }

  async sample(points: readonly Point[]): Promise<PointValue[]> {
    return (await this.use(({ stepper }) => stepper.requestPoints(points))).values;
  }

  /** Leaves the backend, which may serve others. */
  dispose(): Promise<void> {
    return this.use((solver) => {
      solver.destroy();
      solver.store.destroy();
      this.health.destroy();
    });
  }

  async #recordEnstrophy(solver: Solver, interval: number): Promise<void> {
    const { steps, time } = this.clock;
    if (interval === Infinity || steps % interval > 0 || time === this.history.enstrophy.at(-1)?.time) return;
    const value = await (await import('./measure/enstrophy.ts')).readEnstrophy(solver);
    if (Number.isFinite(value)) this.history.addEnstrophy(time, value);
  }

  #clockAt(steps: number): Clock {
    return { steps, time: this.#epoch.time + (steps - this.#epoch.steps) * this.plan.units.time };
  }

  async #begin(
    plan: Plan,
    { steps, epoch, history = new History(), fill, finer, kept }: Start,
  ): Promise<void> {
    this.#replace(await startSolver(this.backend, plan, this.health, fill, finer, kept));
    this.backend.write(this.health, new Uint32Array(2));
    this.#steps = steps;
    this.#epoch = epoch;
    await this.#recording;
    this.history = history;
    history.rewind(this.clock.time);
  }

  #replace(solver: Solver): void {
    const old = this.#solver;
    this.#record(old.recorder.collect());
    old.destroy();
    if (old.store !== solver.store) old.store.destroy();
    this.#solver = solver;
  }

  async #recordScalars(solver: Solver): Promise<void> {
    const { requestScalarSample } = await import('./scalars/sample-scalars.ts');
    const arrived = (await requestScalarSample(solver, this.clock.time)).sample.catch(() => undefined);
    this.#recording = this.#recording.then(async () => {
      const sample = await arrived;
      if (sample) this.history.addScalars(sample);
    });
  }

  async #recordFamily(solver: Solver): Promise<void> {
    const [{ requestReadings }, { time }] = [await import('./families/readings.ts'), this.clock];
    const arrived = (await requestReadings(solver)).readings.catch(() => undefined);
    this.#recording = this.#recording.then(async () => {
      const readings = await arrived;
      if (readings) this.history.addFamily({ time, readings });
    });
  }

  /** A failed read is not reported here: the backend reports its failure at the next call that is awaited. */
  #record(taken: Promise<TakenSample[]>): void {
    const arrived = taken.catch((): TakenSample[] => []);
    this.#recording = this.#recording.then(async () => {
      for (const { sample, evenlySpaced } of await arrived) this.history.add(sample, evenlySpaced);
    });
  }
}

/** In steps, for scalars or a family: a part of the reference time, but never so short that the reads would hold up a GPU. */
function sparseSampleInterval({ arrangement: { scalars, family }, units }: Plan): number {
  if (!scalars && !family) return Infinity;
  return Math.max(Math.round(units.referenceTime / units.time / (family ? 16 : 4)), 100);
}
