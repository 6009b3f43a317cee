import { sumOf } from '../../kernel/numbers.ts';
import { inwardNormal } from '../../lbm/face.ts';
import { range } from '../../lbm/lattice.ts';
import { dimensionOf, facesWith } from '../../scenario/grid.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { unitsOf } from '../../scenario/units.ts';
import type { History, Load, Series } from './history.ts';
import { batchMeans, estimate, findOscillation, startLength, type Estimate } from './statistics.ts';

export interface Coefficients {
  readonly cd: number;
  readonly cl: number;
  /** Torque about z through the body's centre, anticlockwise, over the reference force and length. */
  readonly cm: number;
}

export interface Averages extends Record<keyof Coefficients, Estimate> {
  /** The time from which the means are taken. */
  readonly since: number;
  /** Of the lift, if it oscillates. */
  readonly strouhal: number | null;
  readonly settled: boolean;
}

/** Smaller swings of the lift coefficient are sound, not shedding. */
const SMALLEST_SHEDDING_LIFT = 0.01;
/** A mean is settled when its error is below this share of the force. */
const SETTLED_ERROR = 0.01;
/** Without a period to go by, batches last this many reference times. */
const BATCH_LENGTH = 2;

/** Drag is along the flow from the first inlet, or along x; lift is a quarter turn anticlockwise from it. */
export function coefficientsFor(scenario: Scenario): (load: Load) => Coefficients {
  const { referenceForce } = unitsOf(scenario);
  const [inlet = { axis: 0, side: -1 } as const] = facesWith(scenario, ({ kind }) => kind === 'inlet');
  const drag = inwardNormal(inlet, dimensionOf(scenario));
  const lift = inlet.axis === 2 ? [0, 1] : [-drag[1]!, drag[0]!];
  const along = (force: readonly number[], direction: readonly number[]): number =>
    direction.reduce((sum, component, axis) => sum + component * force[axis]!, 0) / referenceForce;
  return ({ force, torque }) => ({
    cd: along(force, drag),
    cl: along(force, lift),
    cm: torque.at(-1)! / (referenceForce * scenario.reference.length),
  });
}

export function coefficientSeries(
  history: History,
  scenario: Scenario,
  body: string,
  name: keyof Coefficients,
  since?: number,
): Series {
  const coefficients = coefficientsFor(scenario);
  return history.series(({ loads }) => {
    const load = loads.get(body);
    return load && coefficients(load)[name];
  }, since);
}

/** Samples on each side of a running mean that spans about one reference time, a fifth of a shedding period. */
const SMOOTHING = 12;

/** Each particle that hits or passes a body jolts its lift, and the jolts would be counted as cycles. */
function smoothFluidLift(history: History, scenario: Scenario, body: string, since: number): Series {
  const coefficients = coefficientsFor(scenario);
  const { times, values } = history.series(({ loads }) => {
    const load = loads.get(body);
    return (
      load &&
      coefficients({
        ...load,
        force: load.force.map((part, axis) => part - (load.contactForce?.[axis] ?? 0)),
      }).cl
    );
  }, since);
  const width = 2 * SMOOTHING + 1;
  const inner = times.slice(SMOOTHING, -SMOOTHING);
  return {
    times: inner,
    values: inner.map((_, first) => sumOf(values.slice(first, first + width)) / width),
  };
}

/** Over whole shedding cycles where there are any. Undefined until the record is long enough. */
export function averagesOf(history: History, scenario: Scenario, body: string): Averages | undefined {
  const { referenceTime } = unitsOf(scenario);
  const start = Math.max(history.disturbedAt, scenario.method.rampTime);
  const seriesOf = (name: keyof Coefficients): Series =>
    coefficientSeries(history, scenario, body, name, start);
  const lift = seriesOf('cl');
  if (lift.times.length < 2) return undefined;

  const oscillation = findOscillation(
    scenario.particles ? smoothFluidLift(history, scenario, body, start) : lift,
    SMALLEST_SHEDDING_LIFT,
  );
  const [last, length] = [lift.times.at(-1)!, BATCH_LENGTH * referenceTime];
  const count = Math.floor((last - lift.times[0]!) / length);
  const edges = oscillation?.crossings ?? range(count + 1).map((edge) => last - (count - edge) * length);
  const drags = batchMeans(seriesOf('cd'), edges);
  const first = startLength(drags);
  const kept = edges.slice(first);
  const [cd, cl, cm] = [drags.slice(first), batchMeans(lift, kept), batchMeans(seriesOf('cm'), kept)].map(
    estimate,
  );
  if (!cd || !cl || !cm) return undefined;

  return {
    cd,
    cl,
    cm,
    since: kept[0]!,
    strouhal: oscillation ? (referenceTime * (kept.length - 1)) / (kept.at(-1)! - kept[0]!) : null,
    settled: Math.max(cd.error, cl.error) <= SETTLED_ERROR * Math.hypot(cd.mean, cl.mean),
  };
}
