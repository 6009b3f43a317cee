import type { PointValue } from './points.ts';
import type { ScalarSample } from '../../scenario/scalar-readings.ts';
import type { FamilySample } from '../../scenario/families/readings.ts';

/** In the scenario's units; per unit depth in 2D, where the torque has one component. */
export interface Load {
  readonly force: readonly number[];
  readonly torque: readonly number[];
  /** With particles: the part of the force that their contacts make, as a mean since the sample before. */
  readonly contactForce?: readonly number[];
}

/** The bodies and probes at one time, by id. */
export interface Sample {
  readonly time: number;
  readonly loads: ReadonlyMap<string, Load>;
  readonly probes: ReadonlyMap<string, PointValue>;
}

const MOST_SAMPLES = 20_000;
const MOST_SCALAR_SAMPLES = 4000;
/** Scenes with many bodies and probes keep fewer samples. */
const MOST_READINGS = 400_000;

/** Evenly spaced samples of a run. The oldest are dropped when there are too many. */
export class History {
  samples: Sample[] = [];
  /** The newest sample, which may fall between the evenly spaced ones. */
  latest: Sample | undefined;
  /** Sparser than the others, since each is fetched by itself. */
  scalarSamples: ScalarSample[] = [];
  /** Thinned when they grow many, so that they reach back to the start. */
  familySamples: FamilySample[] = [];
  /** When the flow was last disturbed by an edit. Statistics ignore what came before. */
  disturbedAt = 0;
  /** In the scenario's units, from the times at which its plot was open. */
  enstrophy: { readonly time: number; readonly value: number }[] = [];

  add(sample: Sample, evenlySpaced: boolean): void {
    this.latest = sample;
    if (!evenlySpaced) return;
    const count = this.samples.push(sample);
    if (count > Math.min(MOST_SAMPLES, MOST_READINGS / (sample.loads.size + sample.probes.size))) {
      this.samples = this.samples.slice(count >> 2);
    }
  }

  addScalars(sample: ScalarSample): void {
    if (this.scalarSamples.push(sample) > MOST_SCALAR_SAMPLES)
      this.scalarSamples = this.scalarSamples.slice(MOST_SCALAR_SAMPLES >> 2);
  }

  addEnstrophy(time: number, value: number): void {
    if (this.enstrophy.push({ time, value }) > MOST_SAMPLES) this.enstrophy.splice(0, MOST_SAMPLES >> 2);
  }

  addFamily(sample: FamilySample): void {
    if (this.familySamples.push(sample) > MOST_SCALAR_SAMPLES)
      this.familySamples = this.familySamples.filter((_, index) => index % 2 === 0);
  }

  /** Forgets what came after a time that the run has returned to. */
  rewind(time: number): void {
    this.samples = this.samples.filter((sample) => sample.time <= time);
    this.scalarSamples = this.scalarSamples.filter((sample) => sample.time <= time);
    this.enstrophy = this.enstrophy.filter((sample) => sample.time <= time);
    this.familySamples = this.familySamples.filter((sample) => sample.time <= time);
    this.latest = this.samples.at(-1);
    this.disturbedAt = Math.min(this.disturbedAt, time);
  }

  /** One quantity since a time, leaving out the samples that lack it. */
  series(pick: (sample: Sample) => number | null | undefined, since = this.disturbedAt): Series {
    const series = { times: [] as number[], values: [] as number[] };
    for (const sample of this.samples) {
      const value = sample.time > since ? pick(sample) : undefined;
      if (typeof value !== 'number' || !Number.isFinite(value)) continue;
      series.times.push(sample.time);
      series.values.push(value);
    }
    return series;
  }
}

export interface Series {
  readonly times: readonly number[];
  readonly values: readonly number[];
}
