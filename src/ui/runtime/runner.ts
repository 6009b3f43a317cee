import { asOutOfMemory } from '../../backend/backend.ts';
import type { BackendChoice } from '../../platform/browser/backend.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { leaderOf } from '../../simulation/comparison/lockstep.ts';
import { gridKey } from '../../simulation/plan.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { stir, type Stir } from '../../simulation/stir.ts';
import { notify, usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { isOnlyWatching } from './attention.ts';
import { describeCoarsening, fittedScenario, forgetShortage } from './capacity.ts';
import { CopyKeeper } from './copy-keeper.ts';
import { Flows } from './flows.ts';
import { Pacer } from './pacer.ts';
import { Reporter } from './reporter.ts';
import { Ticker } from './ticker.ts';

type Opened = ReturnType<typeof useScenario.getState>;

/** What a runner takes over from one whose backend has failed. */
export interface Succession {
  readonly copies: CopyKeeper;
  /** The one that the copies belong to. */
  readonly opening: Opened['opening'] | undefined;
  /** With the reason, if the scene cannot run here. */
  onStarted(runner: Runner, refusal?: string): void;
}

/** At speed 1, the reference speed crosses the domain in this time. */
const CROSSING_MILLISECONDS = 5000;

/** These need the device to themselves, or take steps of their own. */
const PAUSING_DIALOGS: readonly unknown[] = ['model', 'validation', 'benchmark', 'fastest', 'video'];

const NO_ROOM_FOR_EDIT = 'This device has no memory for that change, so the flow goes on as it was.';

let runners = 0;

/**
 * The frame loop of one backend. It lives outside React, follows the scenario store, and always ends on the latest
 * scenario. At a fault it stops for good, and another takes its place.
 */
export class Runner {
  readonly serial = runners++;
  readonly choice: BackendChoice;
  readonly flows: Flows;
  readonly copies: CopyKeeper;
  readonly #reporter: Reporter;
  readonly #onFault: (runner: Runner, error: unknown) => void;
  readonly #ticker = new Ticker();
  #succession: Succession | undefined;
  #applied: Opened | undefined;
  #isApplying = false;
  #pacer = new Pacer();
  #request: 'reset' | 'roll back' | undefined;
  #stepsAsked = 0;
  #waiting: { resolve(arrival: Promise<unknown>): void; reject(error: unknown): void }[] = [];
  #stirs: Stir[] = [];
  #stale = false;
  #broken = false;
  #inFlight = 0;
  #finishedAt = 0;
  #steppedAt = 0;

  constructor(
    choice: BackendChoice,
    onFault: (runner: Runner, error: unknown) => void,
    succession?: Succession,
  ) {
    this.choice = choice;
    this.copies = succession?.copies ?? new CopyKeeper();
    [this.#onFault, this.#succession] = [onFault, succession];
    this.flows = new Flows(choice.backend);
    this.#reporter = new Reporter(this.flows);
    void this.#loop();
  }

  /** Side A's, in a comparison. */
  get simulation(): Simulation | undefined {
    return this.flows.of('A')?.simulation;
  }

  /** The scene that its copies belong to. */
  get opening(): Opened['opening'] | undefined {
    return (this.#succession ?? this.#applied)?.opening;
  }

  get hasStopped(): boolean {
    return this.#broken;
  }

  /** Whether the flow has caught up with the latest edit. */
  get isCurrent(): boolean {
    return (
      this.simulation?.scenario === this.#fitted(useScenario.getState().scenario) &&
      !this.#request &&
      !this.#isApplying
    );
  }

  reset(): void {
    this.#request = 'reset';
  }

  /** Returns to before a failure, with the scenario as it is now. */
  rollBack(): void {
    this.#request = 'roll back';
  }

  stepOnce(): void {
    this.#stepsAsked++;
  }

  /** For a flow that is not running by itself. Settles when the picture after these steps can be drawn, in a hidden tab too. */
  advance(steps: number): Promise<unknown> {
    if (this.#broken) return Promise.reject(new Error('The simulation has stopped.'));
    this.#stepsAsked += steps;
    this.#ticker.tickIfHidden();
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  stir(push: Stir): void {
    this.#stirs = [...this.#stirs.slice(-3), push];
  }

  async #loop(): Promise<void> {
    for (let last = performance.now(); !this.#broken;) {
      const wasHidden = await this.#ticker.next(() => this.#waiting.length > 0);
      const [now, { failure }] = [performance.now(), this.choice.backend];
      if (wasHidden) {
        this.#steppedAt = now;
        this.#reporter.noteGap(now);
      } else this.#pacer.noteFrame(now - last);
      last = now;
      if (failure) this.#break(failure);
      if (!this.#broken && this.#inFlight < this.#pacer.framesInFlight)
        await this.#frame(now).catch(this.#break);
    }
    this.#ticker.stop();
  }

  async #frame(now: number): Promise<void> {
    const hasRestarted = await this.#followScenario();
    if (!this.#applied || !this.simulation) return;
    const simulations = this.flows.sound.map(({ simulation }) => simulation);
    const { playing, hurrying } = useRun.getState();
    const running = playing && simulations.length > 0 && !PAUSING_DIALOGS.includes(usePage.getState().dialog);
    const elapsed = Math.min(now - this.#steppedAt, 250);
    this.#steppedAt = now;
    // The first frame of a run takes no step, so that its records begin with the start.
    let steps = 0;
    if (simulations.length > 0 && !hasRestarted) {
      const wanted = hurrying ? Infinity : stepsPerMillisecond(leaderOf(simulations).scenario) * elapsed;
      steps = running ? this.#pacer.take(wanted, isOnlyWatching(now)) : this.#stepsAsked;
    }
    if (!hasRestarted) this.#stepsAsked = 0;
    // A restart that was asked for during this frame must come first.
    const served = hasRestarted || this.#request ? 0 : this.#waiting.length;
    for (const push of this.#stirs.splice(0))
      if (steps > 0) for (const simulation of simulations) await stir(simulation, push);

    if (steps > 0 || this.#stale || served > 0) {
      const work = await this.flows.advance(this.#fitted(this.#applied.scenario), steps, this.#stale);
      this.#track(work, steps, this.#applied.opening);
      for (const { resolve } of this.#waiting.splice(0, served)) resolve(work.arrival);
      this.#stale = false;
      this.#reporter.noteFrame();
    }
    const passedAt = this.#reporter.takePass();
    if (passedAt !== undefined) this.flows.keepSafe(passedAt).catch(this.#break);
    this.copies.tend(this.flows.all, running);
    this.#reporter.report(now, running).catch(this.#break);
  }

  /** Tells whether the run has started again. */
  async #followScenario(): Promise<boolean> {
    const [wanted, request, previous] = [useScenario.getState(), this.#request, this.#applied];
    const restarts = request === 'reset' || wanted.opening !== previous?.opening;
    if (!restarts && !request && wanted.scenario === previous?.scenario) return false;
    const succession = this.#succession;
    const resumes = !request && succession?.opening === wanted.opening;
    if (wanted.opening !== this.opening) forgetShortage();
    const [scenario, { opening }] = [this.#fitted(wanted.scenario), wanted];
    const grid = this.simulation?.scenario.domain.cells.join();
    const [cost, hadFailed] = [frameCostKey(this.flows, previous?.scenario), useRun.getState().failure];
    [this.#applied, this.#request, this.#succession, this.#isApplying] = [wanted, undefined, undefined, true];
    // Ending a comparison may put B's flow in the place of A's.
    if (restarts || request || (previous?.scenario.compare && !scenario.compare)) {
      this.#reporter.noteRestart();
      if (!resumes) this.copies.clear();
    }
    try {
      if (resumes) await this.flows.resume(scenario, [this.copies.rewound(), opening.saved]);
      else if (restarts) await this.flows.restart(scenario, request === 'reset' ? undefined : opening.saved);
      else await (request ? this.flows.rollBack(scenario) : this.flows.update(scenario));
      if (restarts && hadFailed && !resumes) useRun.setState({ playing: true });
      const coarsening = describeCoarsening(wanted.scenario, this.choice.backend.info);
      if (succession) succession.onStarted(this);
      else if (coarsening && (opening !== previous?.opening || scenario.domain.cells.join() !== grid))
        notify('Running on a coarser grid', coarsening);
    } catch (error) {
      // A fault of the backend is not the scenario's. A flow that was to be given up anyway can make room.
      await this.choice.backend.idle();
      const shortage = asOutOfMemory(error);
      if (shortage && (restarts || request || !this.simulation)) throw shortage;
      const reason = error instanceof Error ? error.message : String(error);
      if (succession) succession.onStarted(this, reason);
      else notify('That could not be run', shortage ? NO_ROOM_FOR_EDIT : reason);
      if (!previous || !this.simulation) return false;
      // The old flow is still whole, so the page goes back to its scenario, unless there is a later choice to try.
      if (useScenario.getState() === wanted) useScenario.setState(previous);
      this.#applied = previous;
      await this.flows.returnTo(this.#fitted(previous.scenario));
    } finally {
      this.#isApplying = false;
    }
    this.#reporter.publishFailures();
    if (frameCostKey(this.flows, scenario) !== cost) this.#pacer = new Pacer();
    this.#stale = true;
    return restarts;
  }

  #fitted(scenario: Scenario): Scenario {
    return fittedScenario(scenario, this.choice.backend.info);
  }

  #track(
    { updates, arrival }: { updates: number; arrival: Promise<unknown> },
    steps: number,
    pictured: Opened['opening'],
  ): void {
    const [submittedAt, pacer] = [performance.now(), this.#pacer];
    this.#inFlight++;
    arrival.then(() => {
      const now = performance.now();
      if (steps > 0) pacer.noteWork(steps, now - Math.max(submittedAt, this.#finishedAt));
      this.#finishedAt = now;
      this.#reporter.noteUpdates(updates);
      this.#inFlight--;
      if (useRun.getState().pictured !== pictured) useRun.setState({ pictured });
    }, this.#break);
  }

  readonly #break = (error: unknown): void => {
    if (this.#broken) return;
    this.#broken = true;
    for (const { reject } of this.#waiting.splice(0)) reject(error);
    useRun.setState({ updatesPerSecond: 0 });
    this.#onFault(this, this.choice.backend.failure ?? error);
  };
}

/** When this changes, what has been learnt about the cost of a frame no longer holds. */
function frameCostKey({ sound }: Flows, scenario: Scenario | undefined): string {
  const { dye, smoke, tracers, streamlines, panes, sensors } = scenario?.view ?? {};
  const plans = sound.map(({ simulation }) => simulation.plan);
  const sides = plans.map((plan) => [gridKey(plan), (plan.units.time / plans[0]!.units.time).toPrecision(2)]);
  return [
    sides,
    scenario?.refinement?.levels,
    dye,
    smoke,
    tracers,
    streamlines,
    panes,
    sensors?.show === 'all',
  ].join();
}

export function stepsPerMillisecond({ domain, method, view }: Scenario): number {
  return (view.speed * Math.max(...domain.cells)) / method.latticeSpeed / CROSSING_MILLISECONDS;
}
