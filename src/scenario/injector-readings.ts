import type { Point } from '../geometry/shape.ts';
import { range } from '../lbm/lattice.ts';
import { INJECTOR, swirlOf } from './injector.ts';
import type { Scenario } from './schema.ts';

/** Of the running means, in the scenario's units. */
export interface InjectorReport {
  /** The geometric swirl number. */
  readonly swirl: number;
  /** From the plenum to the walls at the far end of the chamber, and the same over ½ρU². */
  readonly pressureLoss: number;
  readonly lossCoefficient: number;
  /** On the axis, 20 of the injector's millimetres past the cone. */
  readonly axialVelocity: number;
  /** How far past the cone the flow on the axis last runs backwards, up to the sponge. */
  readonly recirculationLength: number;
}

type Means = (
  points: readonly Point[],
) => Promise<readonly ({ readonly velocity: Point; readonly pressure: number } | undefined)[]>;

const STATION = 20;
const PLENUM = 16;

/** Undefined without an injector, and until the means have a sample. */
export async function readInjector(scenario: Scenario, means: Means): Promise<InjectorReport | undefined> {
  const swirl = swirlOf(scenario);
  if (swirl === undefined) return undefined;
  const { domain, faces, fluid, reference } = scenario;
  const [length = 0, side = 0] = domain.size;
  const millimetre = side / INJECTOR.chamber;
  const [cone, end] = [INJECTOR.coneTop * millimetre, length - faces.xMax.sponge - 2 * millimetre];
  const corners = (x: number): Point[] =>
    [0.1, 0.9].flatMap((y) => [0.1, 0.9].map((z) => [x, y * side, z * side]));
  const distances = range(Math.max(Math.floor((end - cone) / millimetre), STATION)).map(
    (step) => (step + 1) * millimetre,
  );
  const [plenum, chamber, axis] = await Promise.all([
    means(corners(PLENUM * millimetre)),
    means(corners(end)),
    means(distances.map((distance) => [cone + distance, side / 2, side / 2])),
  ]);
  const pressureOf = (values: typeof plenum): number =>
    values.reduce((sum, value) => sum + (value?.pressure ?? NaN), 0) / values.length;
  const pressureLoss = pressureOf(plenum) - pressureOf(chamber);
  if (Number.isNaN(pressureLoss)) return undefined;
  const speeds = axis.map((value) => value?.velocity[0] ?? 0);
  return {
    swirl,
    pressureLoss,
    lossCoefficient: pressureLoss / (0.5 * fluid.density * reference.speed ** 2),
    axialVelocity: speeds[STATION - 1]!,
    recirculationLength: distances[speeds.findLastIndex((speed) => speed < 0)] ?? 0,
  };
}
