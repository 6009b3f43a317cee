import type { Backend } from '../../backend/backend.ts';
import { sidesOf, type Side } from '../../scenario/compare.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Checkpoint } from '../../simulation/checkpoint.ts';
import type { SavedRun } from '../../simulation/comparison/checkpoints.ts';
import type { Difference } from '../../simulation/comparison/difference.ts';
import { areInStep, stepsInLockstep } from '../../simulation/comparison/lockstep.ts';
import { runningScenario, startFrom, stateOf } from '../../simulation/comparison/sides.ts';
import { differenceTop } from '../../view/colour-scale.ts';
import { forEachPane, panesOf, type PaneId } from '../../view/panes.ts';
import { PictureFeed } from '../../view/picture-feed.ts';
import type { RunState } from '../state/run-store.ts';
import { Flow } from './flow.ts';
import { SafetyNet } from './safety-net.ts';

/** The running flow, or the two of a comparison, which every edit and every step acts on together. */
export class Flows {
  readonly feeds: Readonly<Record<PaneId, PictureFeed>>;
  readonly #backend: Backend;
  readonly #sides: Partial<Record<Side, Flow>> = {};
  readonly #net = new SafetyNet();
  #difference: Difference | undefined;

  constructor(backend: Backend) {
    this.#backend = backend;
    this.feeds = forEachPane(() => new PictureFeed(backend));
  }

  get all(): Flow[] {
    return [this.#sides.A, this.#sides.B].filter((flow) => flow !== undefined);
  }

  get sound(): Flow[] {
    return this.all.filter(({ failure }) => !failure);
  }

  /** Present while its pane is shown. */
  get difference(): Difference | undefined {
    return this.#difference;
  }

  of(side: Side): Flow | undefined {
    return this.#sides[side];
  }

  /** What the legends and labels say of the last pictures. */
  async readFigures(): Promise<Pick<RunState, 'largest' | 'sensorMeans'>> {
    const displays = [this.#sides.A?.display, this.#sides.B?.display];
    const [[A, B, difference], means] = await Promise.all([
      Promise.all([...displays, this.#difference].map(async (pane) => pane?.largestValue())),
      Promise.all(displays.map(async (display) => display?.sensorMeans())),
    ]);
    return { largest: { A, B, difference }, sensorMeans: { A: means[0], B: means[1] } };
  }

  /** Starts from the first of these that the backend can take, and otherwise afresh. */
  async resume(scenario: Scenario, states: readonly (SavedRun | undefined)[]): Promise<void> {
    for (const saved of states.filter((state) => state !== undefined)) {
      try {
        return await this.restart(scenario, saved);
      } catch {
        await this.#backend.idle();
      }
    }
    await this.restart(scenario);
  }

  /** A side that a saved run lacks starts as a copy of the other. */
  async restart(scenario: Scenario, saved?: SavedRun): Promise<void> {
    const sides = saved && !saved.sides.A ? sidesOf(scenario).toReversed() : sidesOf(scenario);
    for (const side of sides) {
      const state = saved && (saved.sides[side] ?? stateOf(this.#sides[sides[0]!]!.simulation));
      await this.#start(side, scenario, state);
    }
    if (!scenario.compare) this.#dropB();
    this.#net.clear();
  }

  /** A comparison begins with B as a copy of A. If it ends with B's method, B's flow is the one that goes on. */
  async update(scenario: Scenario): Promise<void> {
    const { A, B } = this.#sides;
    if (!A) return this.restart(scenario);
    if (B && !scenario.compare) {
      if (!B.failure && scenario.method === B.simulation.scenario.method) {
        const { scenario: running, start } = stateOf(B.simulation);
        await A.restart(scenario, { scenario: running, start: { ...start, history: B.simulation.history } });
        this.#net.clear();
      }
      this.#dropB();
    }
    for (const flow of this.all) await flow.update(scenario);
    if (scenario.compare && !B && !A.failure) await this.#start('B', scenario, stateOf(A.simulation));
  }

  /** Takes both sides to before the first failure. */
  async rollBack(scenario: Scenario): Promise<void> {
    const moment = this.#net.soundMoment;
    if (!moment) return this.restart(scenario);
    for (const side of sidesOf(scenario)) {
      const [flow, snapshot] = [this.#sides[side], moment[side]];
      if (flow && snapshot) {
        await snapshot.restore(flow.simulation, runningScenario(scenario, side));
        flow.resume(flow.simulation.clock.time);
      } else {
        await this.#start(side, scenario, stateOf(this.#sides.A!.simulation));
      }
    }
    if (!scenario.compare) this.#dropB();
    this.#net.clear();
  }

  /** After a change that only one side could make. If that side has started afresh, so must the other. */
  async returnTo(scenario: Scenario): Promise<void> {
    await this.update(scenario);
    if (!areInStep(this.sound.map(({ simulation }) => simulation))) await this.restart(scenario);
  }

  /** To be called after each check that the run has passed. */
  async keepSafe(passedAt: number): Promise<void> {
    if (this.all.every(({ failure }) => !failure)) await this.#net.extend(this.all, passedAt);
  }

  /** Submits steps of the leader, as many of the other side as keep it in step, and the pictures. */
  async advance(
    scenario: Scenario,
    leaderSteps: number,
    redrawsFailed: boolean,
  ): Promise<{ updates: number; arrival: Promise<unknown> }> {
    const { sound } = this;
    const steps = stepsInLockstep(
      sound.map(({ simulation }) => simulation),
      leaderSteps,
    );
    const recordsEnergy = scenario.compare !== undefined || scenario.view.plot === 'energy';
    const arrivals: Promise<unknown>[] = [];
    let updates = 0;
    for (const flow of redrawsFailed ? this.all : sound) {
      const count = steps[sound.indexOf(flow)] ?? 0;
      const before = flow.simulation.updates;
      arrivals.push(...(await flow.advance(count, recordsEnergy)));
      updates += flow.simulation.updates - before;
    }

    const { A, B } = this.#sides;
    const isWanted = panesOf(scenario).includes('difference');
    if (!isWanted || (sound.length === 2 && !this.#difference?.fits)) this.#dropDifference();
    if (isWanted && A && B && sound.length === 2) {
      this.#difference ??= new (await import('../../simulation/comparison/difference.ts')).Difference(A, B);
      const picture = await this.#difference.draw(differenceTop(scenario));
      arrivals.push(this.feeds.difference.show(picture));
    }
    return { updates, arrival: Promise.all([...arrivals, this.#backend.idle()]) };
  }

  async #start(side: Side, scenario: Scenario, state?: Checkpoint): Promise<void> {
    const flow = this.#sides[side];
    if (flow) return flow.restart(scenario, state);
    const simulation = await startFrom(this.#backend, runningScenario(scenario, side), state);
    this.#sides[side] = new Flow(side, simulation, this.feeds);
  }

  #dropB(): void {
    this.#dropDifference();
    this.#sides.B?.destroy();
    delete this.#sides.B;
  }

  #dropDifference(): void {
    const difference = this.#difference;
    if (difference) this.feeds.difference.clear(() => difference.destroy());
    this.#difference = undefined;
  }
}
