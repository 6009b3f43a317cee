import type { BackendChoice } from '../../platform/browser/backend.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { diagnose } from '../../simulation/diagnosis.ts';
import { Display } from '../../simulation/display/display.ts';
import { gridKey } from '../../simulation/plan.ts';
import { Simulation, type Divergence } from '../../simulation/simulation.ts';
import { stir, type Stir } from '../../simulation/stir.ts';
import { PictureFeed } from '../../view/picture-feed.ts';
import { notify, usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { Pacer } from './pacer.ts';
import { SafetyNet } from './safety-net.ts';

type Opened = ReturnType<typeof useScenario.getState>;

/** One frame is computed while the last is drawn. More would only delay the user's edits. */
const MOST_FRAMES_IN_FLIGHT = 2;
const POLL_MILLISECONDS = 120;
const RATE_MILLISECONDS = 700;
/** At speed 1, the reference speed crosses the domain in this time. */
const CROSSING_MILLISECONDS = 5000;

/** The frame loop. It lives outside React, follows the scenario store, and always ends on the latest scenario. */
export class Runner {
  readonly choice: BackendChoice;
  readonly feed: PictureFeed;
  readonly #net = new SafetyNet();
  #flow: { simulation: Simulation; display: Display } | undefined;
  #applied: Opened | undefined;
  #pacer = new Pacer();
  #request: 'reset' | 'roll back' | undefined;
  #stepsAsked = 0;
  #stirs: Stir[] = [];
  #stale = false;
  /** Counts restarts, so that a late answer about an earlier run is not taken for this one's. */
  #run = 0;
  #broken = false;
  #inFlight = 0;
  #finishedAt = 0;
  #steppedAt = 0;
  #poll = { at: 0, busy: false, key: '', passed: false };
  #rate = { since: 0, updates: 0 };

  constructor(choice: BackendChoice) {
    this.choice = choice;
    this.feed = new PictureFeed(choice.backend);
    void this.#loop();
  }

  get simulation(): Simulation | undefined {
    return this.#flow?.simulation;
  }

  /** Whether the flow has caught up with the latest edit. */
  get isCurrent(): boolean {
    return this.simulation?.scenario === useScenario.getState().scenario && !this.#request;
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

  stir(push: Stir): void {
    this.#stirs = [...this.#stirs.slice(-3), push];
  }

  async #loop(): Promise<void> {
    for (let last = performance.now(); !this.#broken;) {
      await new Promise(requestAnimationFrame);
      const now = performance.now();
      this.#pacer.noteFrame(now - last);
      last = now;
      if (this.#inFlight < MOST_FRAMES_IN_FLIGHT)
        await this.#frame(now).catch((error: unknown) => this.#break(error));
    }
  }

  async #frame(now: number): Promise<void> {
    await this.#followScenario();
    if (!this.#flow) return;
    const { simulation, display } = this.#flow;
    const { playing, hurrying, failure } = useRun.getState();
    // Validation and benchmarks need the device to themselves.
    const running = playing && !failure && usePage.getState().dialog === undefined;
    const elapsed = Math.min(now - this.#steppedAt, 250);
    this.#steppedAt = now;
    const steps = running
      ? this.#pacer.take(hurrying ? Infinity : stepsPerMillisecond(simulation.scenario) * elapsed)
      : failure
        ? 0
        : this.#stepsAsked;
    this.#stepsAsked = 0;
    if (steps > 0) for (const push of this.#stirs) await stir(simulation, push);
    this.#stirs = [];

    if (steps > 0 || this.#stale) {
      this.#stale = false;
      const shown = this.feed.show(await display.advance(steps));
      this.#track(Promise.all([shown, simulation.backend.idle()]), steps, simulation.plan.map.grid.cells);
    }
    if (this.#poll.passed && !failure) await this.#net.extend(simulation);
    this.#poll.passed = false;
    this.#report(now, running);
  }

  async #followScenario(): Promise<void> {
    const [wanted, request] = [useScenario.getState(), this.#request];
    const restarts = request === 'reset' || wanted.opening !== this.#applied?.opening;
    // A failed flow takes no edits: they wait for the roll-back.
    if (!restarts && !request && (wanted.scenario === this.#applied?.scenario || useRun.getState().failure))
      return;
    const before = this.simulation && frameCostKey(this.simulation);
    const previous = this.#applied;
    [this.#applied, this.#request] = [wanted, undefined];
    try {
      await this.#apply(wanted, restarts, request);
    } catch (error) {
      // The old flow is still whole, so the page goes back to its scenario.
      notify('That could not be run', error instanceof Error ? error.message : String(error));
      if (previous && this.#flow)
        useScenario.setState((this.#applied = { ...previous, scenario: this.#flow.simulation.scenario }));
      return;
    }
    if (frameCostKey(this.simulation!) !== before) this.#pacer = new Pacer();
    this.#stale = true;
  }

  async #apply(
    { scenario, opening }: Opened,
    restarts: boolean,
    request: 'reset' | 'roll back' | undefined,
  ): Promise<void> {
    const checkpoint = restarts && request !== 'reset' ? opening.checkpoint : undefined;
    if (!this.#flow) {
      const simulation = await Simulation.create(
        this.choice.backend,
        checkpoint?.scenario ?? scenario,
        checkpoint?.start,
      );
      await simulation.update(scenario);
      this.#flow = { simulation, display: new Display(simulation) };
      return;
    }
    const { simulation, display } = this.#flow;
    if (!restarts && !request) return simulation.update(scenario);
    this.#run++;
    // A checkpoint's populations fit only the scenario that it was saved with.
    if (checkpoint)
      await simulation.restart(checkpoint.scenario, checkpoint.start).then(() => simulation.update(scenario));
    else await (restarts ? simulation.restart(scenario) : this.#net.rollBack(simulation, scenario));
    this.#net.clear();
    display.clear();
    useRun.setState(({ failure, playing }) => ({
      failure: undefined,
      playing: playing || (restarts && failure !== undefined),
    }));
  }

  #track(done: Promise<unknown>, steps: number, cells: number): void {
    const [submittedAt, pacer] = [performance.now(), this.#pacer];
    this.#inFlight++;
    done.then(
      () => {
        const now = performance.now();
        if (steps > 0) pacer.noteWork(steps, now - Math.max(submittedAt, this.#finishedAt));
        this.#finishedAt = now;
        this.#rate.updates += steps * cells;
        this.#inFlight--;
      },
      (error: unknown) => this.#break(error),
    );
  }

  /** Fetches the few numbers that the page shows. The frame loop never waits for them. */
  #report(now: number, running: boolean): void {
    const { simulation, display } = this.#flow!;
    if (now - this.#rate.since > RATE_MILLISECONDS) {
      useRun.setState({
        updatesPerSecond: running ? (1000 * this.#rate.updates) / (now - this.#rate.since) : 0,
      });
      this.#rate = { since: now, updates: 0 };
    }
    const { pointer } = usePage.getState();
    const { clock, scenario } = simulation;
    const key = [
      this.#run,
      clock.steps,
      pointer,
      simulation.bytes,
      scenario.view.field,
      scenario.view.average,
    ].join();
    if (this.#poll.busy || key === this.#poll.key || now - this.#poll.at < POLL_MILLISECONDS) return;
    this.#poll = { at: now, busy: true, key, passed: false };

    const run = this.#run;
    Promise.all([simulation.poll(), pointer && display.valueAt(pointer)]).then(
      ([divergence, valueUnderPointer]) => {
        this.#poll.busy = false;
        if (run !== this.#run) return;
        this.#poll.passed = !divergence;
        useRun.setState({ clock, bytes: simulation.bytes, valueUnderPointer });
        if (divergence && !useRun.getState().failure) this.#fail(simulation, divergence);
      },
      (error: unknown) => this.#break(error),
    );
  }

  #fail(simulation: Simulation, divergence: Divergence): void {
    const { point, time } = divergence;
    useRun.setState({ playing: false, failure: { ...diagnose(simulation.plan, divergence), point, time } });
  }

  #break(error: unknown): void {
    this.#broken = true;
    useRun.setState({ playing: false });
    notify(
      'The simulation has stopped',
      `${error instanceof Error ? error.message : String(error)} Reload the page: the address holds your scene.`,
    );
  }
}

/** When this changes, what has been learnt about the cost of a frame no longer holds. */
function frameCostKey({ plan, scenario: { view } }: Simulation): string {
  return [gridKey(plan), view.dye, view.smoke, view.tracers, view.streamlines].join();
}

function stepsPerMillisecond({ domain, method, view }: Scenario): number {
  return (view.speed * Math.max(...domain.cells)) / method.latticeSpeed / CROSSING_MILLISECONDS;
}
