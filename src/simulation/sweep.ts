// Steps a run through values of the Reynolds number or a body's angle, carrying the flow from each to the next.
import { transformSolid } from '../geometry/transform.ts';
import { range } from '../lbm/lattice.ts';
import { quote } from '../scenario/describe-issue.ts';
import { withBody } from '../scenario/edits.ts';
import { InputError } from '../scenario/errors.ts';
import type { Scenario, Sweep } from '../scenario/schema.ts';
import { averagesOf } from './measure/coefficients.ts';
import type { Estimate } from './measure/statistics.ts';
import type { Simulation } from './simulation.ts';
import { withFittingReynolds } from '../scenario/scalar-numbers.ts';

export interface SweepPoint {
  readonly value: number;
  readonly cd: Estimate;
  readonly cl: Estimate;
  readonly strouhal: number | null;
  /** False if the point ran out of time first. */
  readonly settled: boolean;
}

/** Whoever steps the simulation. Either call may throw to end the sweep. */
export interface SweepDriver {
  readonly simulation: Simulation;
  apply(scenario: Scenario): Promise<void>;
  /** Runs for about this long, and brings the history up to date. */
  advance(duration: number): Promise<void>;
}

/** In reference times: each point runs at least long enough to forget the last, and gives up in the end. */
const DURATION = { least: 15, most: 120, between: 3 } as const;

/** Reynolds numbers are spaced by equal factors, and angles by equal steps. */
export function sweepValues({ over, from, to, points }: Sweep): number[] {
  if (over !== 'angle' && Math.min(from, to) <= 0)
    throw new InputError(
      `A sweep of the Reynolds number cannot run from ${from} to ${to}; both must be more than 0.`,
    );
  if (over === 'angle' && Math.max(Math.abs(from), Math.abs(to)) > 360)
    throw new InputError('A sweep of the angle must stay between -360 and 360 degrees.');
  return range(points).map((point) => {
    const share = point / (points - 1);
    return Number(
      (over !== 'angle' ? from * (to / from) ** share : from + share * (to - from)).toPrecision(4),
    );
  });
}

export function scenarioAt(scenario: Scenario, { over, body: id }: Sweep, value: number): Scenario {
  const body = scenario.bodies.find((candidate) => candidate.id === id);
  if (!body)
    throw new InputError(`The sweep measures the body ${quote(id)}, but the scenario has no such body.`);
  if (over === 'reynolds') return withFittingReynolds(scenario, value);
  if (body.shape.kind === 'airfoil' || body.shape.kind === 'wing' || body.shape.kind === 'box') {
    return withBody(
      scenario,
      transformSolid(body, { turn: (body.shape.kind === 'box' ? 1 : -1) * (value - body.shape.angle) }),
    );
  }
  // An outline has no angle of its own, so the value is how far its nose is raised from where the sweep found it.
  return withBody(scenario, transformSolid(body, { turn: -value }));
}

export async function* runSweep(driver: SweepDriver, sweep: Sweep): AsyncGenerator<SweepPoint> {
  const { simulation } = driver;
  const original = simulation.scenario;
  for (const value of sweepValues(sweep)) {
    await driver.apply(scenarioAt({ ...original, view: simulation.scenario.view }, sweep, value));
    const { referenceTime } = simulation.plan.units;
    const started = Math.max(simulation.clock.time, original.method.rampTime);
    for (;;) {
      await driver.advance(DURATION.between * referenceTime);
      const elapsed = (simulation.clock.time - started) / referenceTime;
      const averages =
        elapsed >= DURATION.least
          ? averagesOf(simulation.history, simulation.scenario, sweep.body!)
          : undefined;
      if (averages && (averages.settled || elapsed >= DURATION.most)) {
        yield {
          value,
          cd: averages.cd,
          cl: averages.cl,
          strouhal: averages.strouhal,
          settled: averages.settled,
        };
        break;
      }
      if (elapsed >= 2 * DURATION.most)
        throw new InputError(`The sweep found no forces on ${quote(sweep.body)} to average.`);
    }
  }
}
