// The Sherwood number of a porous medium against Re, and the exponent in Sh = a + b Reᶜ (Xu et al. 2018, section 4.2).
import { meanOf, slopeOf } from '../../kernel/numbers.ts';
import { InputError } from '../../scenario/errors.ts';
import { withFittingReynolds } from '../../scenario/scalar-numbers.ts';
import { rounded } from '../../scenario/scalar-scaling.ts';
import { conditionFor, scalarsOf } from '../../scenario/scalars.ts';
import type { Scenario, Sweep } from '../../scenario/schema.ts';
import { reynoldsOf } from '../../scenario/units.ts';
import { sweepValues, type SweepDriver } from '../sweep.ts';
import { isPorous, readMedium } from './porous-medium.ts';
import { readScalarReports } from './scalar-report.ts';

export interface TransferPoint {
  /** As measured, from the Darcy speed. */
  readonly reynolds: number;
  readonly sherwood: number;
  readonly permeability: number;
  /** False if the point ran out of time first. */
  readonly settled: boolean;
}

export interface TransferFit {
  /** The Sherwood number of the first point, which stands for Re → 0. */
  readonly a: number;
  readonly b: number;
  readonly exponent: number;
}

const CREEPING_REYNOLDS = 0.02;
/** A point is looked at this often in each round, and settles when two rounds agree. */
const LOOKS = 4;
const MOST_ROUNDS = 12;
const AGREEMENT = 0.003;
/** A body force is corrected until the Darcy speed is this near to the reference speed. */
const SPEED_SHARE = 0.05;

export function transferSweepProblem(scenario: Scenario): string | undefined {
  const [scalar] = scalarsOf(scenario);
  if (
    !scalar ||
    !isPorous(scenario) ||
    !scenario.bodies.some((body) => (conditionFor(body, scalar)?.kind ?? 'insulated') !== 'insulated')
  )
    return 'A sweep of the Sherwood number needs rods that give or take the first scalar.';
  const { kind } = scenario.faces.xMin;
  const isDriven =
    kind === 'inlet' || (kind === 'periodic' && scenario.fluid.acceleration?.[0] && scalar.developed);
  return isDriven
    ? undefined
    : 'A sweep of the Sherwood number needs an inlet at the left, or a body force and a fully developed scalar.';
}

export function transferSweepValues(sweep: Sweep): number[] {
  return [CREEPING_REYNOLDS, ...sweepValues(sweep).sort((a, b) => a - b)];
}

function withScaledDrive(scenario: Scenario, factor: number): Scenario {
  const { fluid } = scenario;
  return {
    ...scenario,
    fluid: { ...fluid, acceleration: fluid.acceleration?.map((part) => rounded(factor * part)) },
  };
}

/** A body force changes with the viscosity, which keeps the speed of a creeping flow. */
export function atReynolds(scenario: Scenario, reynolds: number): Scenario {
  return withScaledDrive(withFittingReynolds(scenario, reynolds), reynoldsOf(scenario) / reynolds);
}

/** The time in which the flow crosses the domain, or diffusion four rod sides, if that is shorter. */
function roundDuration({ domain, reference, fluid, scalars }: Scenario): number {
  const diffusion = (4 * reference.length) ** 2 / Math.min(fluid.viscosity, scalars![0]!.diffusivity);
  return Math.min(domain.size[0]! / reference.speed, diffusion);
}

async function measureRound({ simulation, advance }: SweepDriver): Promise<Omit<TransferPoint, 'settled'>> {
  const mean = { reynolds: 0, sherwood: 0, permeability: 0 };
  for (let look = 0; look < LOOKS; look++) {
    await advance(roundDuration(simulation.scenario) / LOOKS);
    const [medium, [report]] = [await simulation.use(readMedium), await readScalarReports(simulation)];
    mean.reynolds += medium.reynolds / LOOKS;
    mean.permeability += (medium.permeability ?? NaN) / LOOKS;
    mean.sherwood += (report!.transferNumber ?? NaN) / LOOKS;
  }
  return mean;
}

/** The first point is a creeping flow. */
export async function* runTransferSweep(driver: SweepDriver, sweep: Sweep): AsyncGenerator<TransferPoint> {
  const { simulation } = driver;
  const original = simulation.scenario;
  const problem = transferSweepProblem(original);
  if (problem) throw new InputError(problem);
  const apply = (scenario: Scenario): Promise<void> =>
    driver.apply({ ...scenario, view: simulation.scenario.view });
  let drive = 1;
  for (const reynolds of transferSweepValues(sweep)) {
    const scenario = atReynolds(original, reynolds);
    await apply(withScaledDrive(scenario, drive));
    for (let round = 1, last = NaN; ; round++) {
      const point = await measureRound(driver);
      const excess = original.faces.xMin.kind === 'periodic' ? point.reynolds / reynolds : 1;
      const isOnTarget = Math.abs(excess - 1) < SPEED_SHARE;
      const settled = isOnTarget && Math.abs(point.sherwood / last - 1) < AGREEMENT;
      if (settled || round === MOST_ROUNDS) {
        yield { ...point, settled };
        break;
      }
      last = isOnTarget ? point.sherwood : NaN;
      if (!isOnTarget) await apply(withScaledDrive(scenario, (drive /= Math.min(Math.max(excess, 0.5), 2))));
    }
  }
}

/** By least squares on the logarithms. Undefined until two points lie above the first. */
export function fitTransfer([creeping, ...others]: readonly Pick<TransferPoint, 'reynolds' | 'sherwood'>[]):
  TransferFit | undefined {
  const above = others.filter(({ sherwood }) => sherwood > creeping!.sherwood);
  const x = above.map(({ reynolds }) => Math.log(reynolds));
  const y = above.map(({ sherwood }) => Math.log(sherwood - creeping!.sherwood));
  const exponent = slopeOf(x, y);
  return Number.isFinite(exponent)
    ? { a: creeping!.sherwood, b: Math.exp(meanOf(y) - exponent * meanOf(x)), exponent }
    : undefined;
}
