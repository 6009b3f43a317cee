// Means of a force history that leave out the start, and say how far they can be trusted.
import { meanOf } from '../../kernel/numbers.ts';
import type { Series } from './history.ts';

export interface Estimate {
  readonly mean: number;
  /** About two standard errors, or the drift between the halves of the record if that is larger. */
  readonly error: number;
}

export interface Oscillation {
  /** The times at which the signal rises through its mean. */
  readonly crossings: readonly number[];
}

const FEWEST_BATCHES = 3;

function variance(values: readonly number[]): number {
  const centre = meanOf(values);
  return meanOf(values.map((value) => (value - centre) ** 2));
}

/** Judged on the later half. A cycle must swing well past the mean on both sides, so that ripples do not count. */
export function findOscillation(
  { times, values }: Series,
  smallestAmplitude: number,
): Oscillation | undefined {
  const recent = values.slice(values.length >> 1);
  const level = meanOf(recent);
  const amplitude = Math.sqrt(2 * variance(recent));
  if (!(amplitude >= smallestAmplitude)) return undefined;

  const crossings: number[] = [];
  let [armed, candidate] = [false, 0];
  for (let index = 1; index < values.length; index++) {
    const [before, after] = [values[index - 1]! - level, values[index]! - level];
    if (before < 0 && after >= 0)
      candidate = times[index]! - (after / (after - before)) * (times[index]! - times[index - 1]!);
    if (after < -amplitude / 2) armed = true;
    if (armed && after > amplitude / 2) {
      crossings.push(candidate);
      armed = false;
    }
  }
  const stillGoing =
    crossings.length > 2 && times.at(-1)! - crossings.at(-1)! < 2 * (crossings.at(-1)! - crossings.at(-2)!);
  return stillGoing ? { crossings } : undefined;
}

/** The mean between each two neighbouring edges, by the trapezoid rule. Edges lie within the series. */
export function batchMeans({ times, values }: Series, edges: readonly number[]): number[] {
  let [index, area] = [0, 0];
  const integrals = edges.map((edge) => {
    for (; index + 2 < times.length && times[index + 1]! <= edge; index++) {
      area += ((values[index]! + values[index + 1]!) / 2) * (times[index + 1]! - times[index]!);
    }
    const span = edge - times[index]!;
    const slope = (values[index + 1]! - values[index]!) / (times[index + 1]! - times[index]!);
    return area + span * (values[index]! + (slope * span) / 2);
  });
  return integrals
    .slice(1)
    .map((end, batch) => (end - integrals[batch]!) / (edges[batch + 1]! - edges[batch]!));
}

/** How many batches belong to the start, by White's (1997) marginal standard error rule. At least a quarter is kept. */
export function startLength(batches: readonly number[]): number {
  const most = batches.length - Math.max(FEWEST_BATCHES, Math.ceil(batches.length / 4));
  let [best, least] = [0, Infinity];
  for (let dropped = 0; dropped <= most; dropped += Math.ceil(batches.length / 100)) {
    const score = variance(batches.slice(dropped)) / (batches.length - dropped);
    if (score < least) [best, least] = [dropped, score];
  }
  return best;
}

export function estimate(batches: readonly number[]): Estimate | undefined {
  const count = batches.length;
  if (count < FEWEST_BATCHES) return undefined;
  const drift = Math.abs(meanOf(batches.slice(0, count >> 1)) - meanOf(batches.slice(-(count >> 1))));
  return { mean: meanOf(batches), error: Math.max(2 * Math.sqrt(variance(batches) / (count - 1)), drift) };
}
