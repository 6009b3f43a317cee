import type { Backend, DeviceBuffer, Parameters } from '../../backend/backend.ts';
import { loadComponents } from '../../lbm/boundary/body-walls.ts';
import { readSum, WORDS_PER_SUM } from '../../lbm/boundary/fixed-point.ts';
import { range } from '../../lbm/lattice.ts';
import type { Plan } from '../plan.ts';
import type { Resources } from '../resources.ts';
import type { Load, Sample } from './history.ts';
import type { PointSampler } from './points.ts';

const SLOTS = 256;
const SAMPLES_PER_REFERENCE_TIME = 25;

type ProbeSampler = Pick<PointSampler, 'interpret'>;

export interface TakenSample {
  readonly sample: Sample;
  readonly evenlySpaced: boolean;
}

/** Gathers forces and probe readings on the device, many samples at a time, so that stepping never waits for a read. */
export class Recorder {
  /** Steps between samples. */
  readonly interval: number;
  readonly loads: DeviceBuffer;
  readonly readings: DeviceBuffer;
  readonly #backend: Backend;
  readonly #plan: Plan;
  readonly #readingWidth: number;
  readonly #sumsPerSample: number;
  readonly #slots: { time: number; evenlySpaced: boolean; sampler: ProbeSampler }[] = [];

  /** `readingWidth` is the most values that a reading of the probes can have. */
  constructor(backend: Backend, resources: Resources, plan: Plan, readingWidth: number) {
    const { scenario, units, model } = plan;
    this.interval = Math.max(1, Math.round(units.referenceTime / units.time / SAMPLES_PER_REFERENCE_TIME));
    this.#backend = backend;
    this.#plan = plan;
    // With particles, the loads of their contacts follow those of the fluid.
    this.#sumsPerSample =
      (scenario.particles ? 2 : 1) * scenario.bodies.length * loadComponents(model.lattice.dimension);
    this.loads = resources.create('u32', SLOTS * this.#sumsPerSample * WORDS_PER_SUM);
    this.#readingWidth = readingWidth;
    this.readings = resources.create('f32', SLOTS * readingWidth);
  }

  get hasWork(): boolean {
    return this.#sumsPerSample + this.#plan.scenario.probes.length > 0;
  }

  get isFull(): boolean {
    return this.#slots.length === SLOTS;
  }

  /** Takes a slot, and gives the parameters that make a step fill it. */
  reserve(time: number, evenlySpaced: boolean, sampler: ProbeSampler): Parameters {
    const slot = this.#slots.push({ time, evenlySpaced, sampler }) - 1;
    return { sampling: 1, firstLoad: slot * this.#sumsPerSample, firstReading: slot * this.#readingWidth };
  }

  /** Frees the slots at once; their samples arrive later. Every reserved step must have been submitted. */
  async collect(): Promise<TakenSample[]> {
    const slots = this.#slots.splice(0);
    const fetch = (buffer: DeviceBuffer, length: number): Promise<ArrayLike<number>> =>
      length > 0 ? this.#backend.read(buffer, 0, length) : Promise.resolve([]);
    const words = slots.length * this.#sumsPerSample * WORDS_PER_SUM;
    const reads = [
      fetch(this.loads, words),
      fetch(this.readings, slots.length * this.#readingWidth),
    ] as const;
    if (words > 0) this.#backend.write(this.loads, new Uint32Array(words));
    const [sums, readings] = await Promise.all(reads);

    const { bodies, probes } = this.#plan.scenario;
    return slots.map(({ time, evenlySpaced, sampler }, slot) => {
      const values = sampler.interpret(readings, slot * this.#readingWidth);
      const loads = new Map(bodies.map(({ id }, body) => [id, this.#loadOf(sums, slot, body)]));
      return {
        evenlySpaced,
        sample: { time, loads, probes: new Map(probes.map(({ id }, probe) => [id, values[probe]!])) },
      };
    });
  }

  #loadOf(sums: ArrayLike<number>, slot: number, body: number): Load {
    const { units, model, scenario } = this.#plan;
    const { dimension } = model.lattice;
    const count = loadComponents(dimension);
    const valuesAt = (position: number): number[] =>
      range(count).map(
        (component) => readSum(sums, slot * this.#sumsPerSample + position * count + component) * units.force,
      );
    const contacts = scenario.particles && valuesAt(scenario.bodies.length + body);
    const values = valuesAt(body).map((value, component) => value + (contacts?.[component] ?? 0));
    return {
      force: values.slice(0, dimension),
      torque: values.slice(dimension).map((value) => value * units.length),
      ...(contacts && { contactForce: contacts.slice(0, dimension) }),
    };
  }
}
