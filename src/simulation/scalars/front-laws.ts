// A tracked front in the units of its theory: depths H, and the buoyancy speed √(g′H).
import { reducedGravity } from '../../scenario/scalar-numbers.ts';
import type { Scalar } from '../../scenario/scalars.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { History, Series } from '../measure/history.ts';
import { publishedFroude } from '../../scenario/published-transfer.ts';

/** The stretch of the slumping phase over which Adekanye et al. (2022) take the front's speed. */
const SLUMPING = { from: 2.5, to: 10 } as const;

export interface FrontLaws {
  readonly reynolds: number;
  /** The published speed in the slumping phase, at the nearest Reynolds number. */
  readonly froude: number;
  inertial(time: number): number;
  viscous(time: number): number;
}

function scalesOf(scenario: Scenario, scalar: Scalar): { depth: number; speed: number } {
  const depth = scenario.domain.size[1]!;
  return { depth, speed: Math.sqrt(reducedGravity(scenario, scalar) * depth) };
}

/** For a lock of full depth. Their Eqs. 2 and 4, with the constants of Cantero et al. (2007). */
export function frontLaws(scenario: Scenario, scalar: Scalar): FrontLaws {
  const { depth, speed } = scalesOf(scenario, scalar);
  const [reynolds, lock] = [(speed * depth) / scenario.fluid.viscosity, scalar.gate! / depth];
  return {
    reynolds,
    froude: publishedFroude(reynolds),
    inertial: (time) => 0.98 * Math.cbrt(lock / time),
    viscous: (time) => 0.64 * (lock ** 3 * reynolds) ** 0.2 * time ** -0.8,
  };
}

/** Distance from the gate against time. */
export function frontTrack({ scalarSamples }: History, scenario: Scenario, scalar: Scalar): Series {
  const { depth, speed } = scalesOf(scenario, scalar);
  const points = scalarSamples.flatMap(({ time, scalars }) => {
    const front = scalars.find(({ id }) => id === scalar.id)?.front;
    return front === undefined ? [] : { time: (time * speed) / depth, front: front / depth };
  });
  return { times: points.map(({ time }) => time), values: points.map(({ front }) => front) };
}

/** Over about a unit of time, which hides the front's passage from cell to cell. */
export function frontSpeeds({ times, values }: Series): Series {
  const reach = Math.max(1, Math.round(0.5 / (times[1]! - times[0]!)));
  const middles = times.slice(reach, -reach);
  return {
    times: middles,
    values: middles.map(
      (_, first) =>
        (values[first + 2 * reach]! - values[first]!) / (times[first + 2 * reach]! - times[first]!),
    ),
  };
}

/** The front's mean speed while it slumps. Undefined until the track covers that time. */
export function froudeOf({ times, values }: Series): number | undefined {
  const at = (time: number): number => {
    const next = times.findIndex((later, index) => index > 0 && later >= time * (1 - 1e-3));
    if (next < 0 || times[0]! > time) return NaN;
    return (
      values[next - 1]! +
      ((values[next]! - values[next - 1]!) * (time - times[next - 1]!)) / (times[next]! - times[next - 1]!)
    );
  };
  const froude = (at(SLUMPING.to) - at(SLUMPING.from)) / (SLUMPING.to - SLUMPING.from);
  return Number.isNaN(froude) ? undefined : froude;
}
