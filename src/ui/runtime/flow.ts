import type { Side } from '../../scenario/compare.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Checkpoint } from '../../simulation/checkpoint.ts';
import { runningScenario } from '../../simulation/comparison/sides.ts';
import { diagnose } from '../../simulation/diagnosis.ts';
import { Display } from '../../simulation/display/display.ts';
import type { EnergyRecord } from '../../simulation/measure/energy.ts';
import type { Divergence, Simulation } from '../../simulation/simulation.ts';
import type { PaneId } from '../../view/panes.ts';
import type { PictureFeed } from '../../view/picture-feed.ts';
import type { Failure } from '../state/run-store.ts';

/** One side's simulation, with what the page draws and records of it. */
export class Flow {
  readonly side: Side;
  readonly simulation: Simulation;
  readonly display: Display;
  /** Missing until it is first wanted. */
  energy: EnergyRecord | undefined;
  failure: Failure | undefined;
  readonly #feeds: Readonly<Record<PaneId, PictureFeed>>;
  /** Those that it last drew into. */
  #fed: readonly PictureFeed[] = [];

  constructor(side: Side, simulation: Simulation, feeds: Readonly<Record<PaneId, PictureFeed>>) {
    this.side = side;
    this.simulation = simulation;
    this.display = new Display(simulation);
    this.#feeds = feeds;
  }

  /** A failed flow takes only changes of the view. Other edits wait for the roll-back. */
  async update(scenario: Scenario): Promise<void> {
    const running = this.simulation.scenario;
    if (!this.failure) await this.simulation.update(runningScenario(scenario, this.side));
    else if (running.view !== scenario.view)
      await this.simulation.update({ ...running, view: scenario.view });
  }

  async restart(scenario: Scenario, state?: Checkpoint): Promise<void> {
    const wanted = runningScenario(scenario, this.side);
    // Populations fit only the scenario that they were saved with.
    await this.simulation.restart(state?.scenario ?? wanted, state?.start);
    await this.simulation.update(wanted);
    this.resume(0);
  }

  /** For a simulation that has been put into another state. What was recorded before `time` still holds. */
  resume(time: number): void {
    this.failure = undefined;
    this.display.clear();
    this.energy?.rewind(time);
  }

  /** Submits steps and a picture, and gives what will settle when they have arrived. */
  async advance(steps: number, recordsEnergy: boolean): Promise<Promise<unknown>[]> {
    await this.display.advance(steps);
    const { pictures } = this.display;
    const feeds = pictures.map(({ sensor }) => this.#feeds[pictures.length > 1 ? sensor! : this.side]);
    for (const feed of this.#fed) if (!feeds.includes(feed)) feed.clear();
    this.#fed = feeds;
    const shown = Promise.all(feeds.map((feed, index) => feed.show(pictures[index]!)));
    // If what follows throws as well, nobody is left to wait for this.
    shown.catch(() => undefined);
    if (recordsEnergy)
      this.energy ??= new (await import('../../simulation/measure/energy.ts')).EnergyRecord(this.simulation);
    const sampled = this.failure ? undefined : await this.energy?.sample(this.display.flow);
    return sampled ? [shown, sampled.arrival] : [shown];
  }

  /** Steps that were submitted before the failure was known leave nothing in the records. */
  async fail(divergence: Divergence): Promise<void> {
    const { point, time } = divergence;
    const { plan, scenario } = this.simulation;
    const failure = { ...diagnose(plan, divergence), point, time, method: scenario.method };
    this.failure = failure;
    this.energy?.rewind(time);
    await this.simulation.poll();
    if (this.failure === failure) this.simulation.history.rewind(time);
  }

  destroy(): void {
    for (const feed of this.#fed) feed.clear();
    this.#feeds[this.side].clear(() => this.display.destroy());
    this.energy?.destroy();
    void this.simulation.dispose();
  }
}
