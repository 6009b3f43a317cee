// Published Nusselt, Sherwood and Froude numbers, for the set-ups that they were found in.
import { AXIS_NAMES } from '../lbm/lattice.ts';
import { lewisOf, prandtlOf, rayleighOf } from './scalar-numbers.ts';
import { conditionFor, scalarsOf, type Scalar } from './scalars.ts';
import type { Scenario } from './schema.ts';
import { reynoldsOf } from './units.ts';

export interface PublishedTransfer {
  readonly value: number;
  readonly source: string;
}

/** A Rayleigh number and the transfer there, at Pr 0.71. */
type Row = readonly [rayleigh: number, transfer: number, source: string];

const [DAVIS, XU, CLEVER] = ['de Vahl Davis (1983)', 'Xu et al. (2017)', 'Clever and Busse (1974)'];
const CRITICAL_RAYLEIGH = 1707.76;

/** Xu's rows at 5e6, 4e7, 5e7 and 9e7 are of two opposed scalars at Le 1, which act as one. */
const CAVITY: readonly Row[] = [
  [1e3, 1.118, DAVIS],
  [1e4, 2.243, DAVIS],
  [1e5, 4.519, DAVIS],
  [1e6, 8.8, DAVIS],
  [5e6, 13.72, XU],
  [1e7, 16.523, XU],
  [4e7, 23.821, XU],
  [5e7, 25.249, XU],
  [9e7, 29.413, XU],
  [1e8, 30.225, XU],
];

/** Steady rolls at the critical wavelength. */
const ROLLS: readonly Row[] = [
  [CRITICAL_RAYLEIGH, 1, CLEVER],
  [2000, 1.212, CLEVER],
  [2500, 1.475, CLEVER],
  [3000, 1.663, CLEVER],
  [5000, 2.116, CLEVER],
  [1e4, 2.661, CLEVER],
  [2e4, 3.258, CLEVER],
  [3e4, 3.662, CLEVER],
  [5e4, 4.245, CLEVER],
];

const CONDUCTION = { value: 1, source: 'Conduction alone' };

const isNear = (value: number, target: number, share = 0.01): boolean => Math.abs(value / target - 1) < share;

function lookUp(rows: readonly Row[], rayleigh: number): PublishedTransfer | undefined {
  const exact = rows.find(([listed]) => isNear(rayleigh, listed, 1e-3));
  if (exact) return { value: exact[1], source: exact[2] };
  const next = rows.findIndex(([listed]) => listed > rayleigh);
  if (next < 1) return undefined;
  const [[low, below], [high, above, source]] = [rows[next - 1]!, rows[next]!];
  return {
    value: below * (above / below) ** (Math.log(rayleigh / low) / Math.log(high / low)),
    source: `${source}, interpolated`,
  };
}

/** The value on the low face of an axis less that on the high one, if both are still walls with a fixed value. */
function dropAcross({ faces }: Scenario, scalar: Scalar, axis: number): number {
  const [low, high] = (['Min', 'Max'] as const).map((end) => {
    const face = faces[`${AXIS_NAMES[axis]!}${end}`];
    const condition =
      face?.kind === 'wall' && !face.velocity?.some(Boolean) ? conditionFor(face, scalar) : undefined;
    return condition?.kind === 'value' ? condition.value : NaN;
  });
  return low! - high!;
}

/** Of all scalars together, with a sign: positive where the low face has the lighter fluid. */
function netRayleigh(scenario: Scenario, axis: number): number {
  return scalarsOf(scenario).reduce(
    (sum, scalar) =>
      sum +
      rayleighOf(scenario, scalar) *
        Math.sign(dropAcross(scenario, scalar, axis) * (scalar.buoyancy?.[1] ?? 0)),
    0,
  );
}

function ofEmptyBox(scenario: Scenario, scalar: Scalar): PublishedTransfer | undefined {
  const {
    domain: { size },
    faces,
    reference,
  } = scenario;
  const isAir = isNear(prandtlOf(scenario, scalar), 0.71, 0.02);
  if (!isNear(lewisOf(scenario) ?? 1, 1) || !isNear(size[1]!, reference.length)) return undefined;
  if (faces.xMin.kind === 'periodic') {
    const rayleigh = netRayleigh(scenario, 1);
    return rayleigh < CRITICAL_RAYLEIGH ? CONDUCTION : isAir ? lookUp(ROLLS, rayleigh) : undefined;
  }
  const isClosed = [faces.yMin, faces.yMax].every(
    (face) =>
      face.kind === 'wall' &&
      !face.velocity?.some(Boolean) &&
      (conditionFor(face, scalar)?.kind ?? 'insulated') === 'insulated',
  );
  if (!isClosed || size.length > 2 || !isNear(size[0]!, size[1]!)) return undefined;
  const rayleigh = Math.abs(netRayleigh(scenario, 0));
  return rayleigh < 10 ? CONDUCTION : isAir ? lookUp(CAVITY, rayleigh) : undefined;
}

/** Pallares and Grau's correlation for staggered square rods at a fixed value: Eq. 14 of Xu et al. (2018). */
export function rodBankTransfer(porosity: number, reynolds: number, prandtl: number): number {
  return 2 + (8 * (1 - porosity)) / porosity + Math.sqrt(1 - porosity) * reynolds ** 0.6 * Math.cbrt(prandtl);
}

/** Churchill and Bernstein's (1977) correlation for a cylinder across a stream. */
function cylinderTransfer(reynolds: number, prandtl: number): number {
  const laminar =
    (0.62 * Math.sqrt(reynolds) * Math.cbrt(prandtl)) / (1 + (0.4 / prandtl) ** (2 / 3)) ** 0.25;
  return 0.3 + laminar * (1 + (reynolds / 282_000) ** (5 / 8)) ** 0.8;
}

/** `medium` is what has been measured of a porous one. */
export function publishedTransfer(
  scenario: Scenario,
  scalar: Scalar,
  medium?: { readonly porosity: number; readonly reynolds: number },
): PublishedTransfer | undefined {
  const { bodies, faces, reference } = scenario;
  if (bodies.length === 0) return ofEmptyBox(scenario, scalar);
  const prandtl = prandtlOf(scenario, scalar);
  if (!bodies.every((body) => conditionFor(body, scalar)?.kind === 'value') || scalar.buoyancy?.some(Boolean))
    return undefined;
  if (
    scalar.developed &&
    medium &&
    bodies.every(({ shape }) => shape.kind === 'box' && isNear(shape.size[0]!, reference.length))
  )
    return {
      value: rodBankTransfer(medium.porosity, Math.abs(medium.reynolds), prandtl),
      source: 'Pallares and Grau’s correlation for staggered rods',
    };
  const [{ shape }] = bodies as [Scenario['bodies'][number]];
  if (bodies.length > 1 || shape.kind !== 'circle' || faces.xMin.kind !== 'inlet') return undefined;
  // The measured number refers to the reference length, which need not be the diameter.
  const diameter = (2 * shape.radius) / reference.length;
  const reynolds = (reynoldsOf(scenario) * diameter * faces.xMin.speed) / reference.speed;
  return {
    value: cylinderTransfer(reynolds, prandtl) / diameter,
    source: 'Churchill and Bernstein (1977), in an open stream',
  };
}

/** Re_b and Fr of the simulations and experiments in Table I of Adekanye et al. (2022). */
const FROUDES = [
  [895, 0.36],
  [1000, 0.37],
  [3450, 0.41],
  [5000, 0.42],
  [15_000, 0.42],
  [30_000, 0.44],
] as const;

/** The speed of a slumping gravity current, at the nearest listed Reynolds number. */
export function publishedFroude(reynolds: number): number {
  const distance = ([listed]: readonly number[]): number => Math.abs(Math.log(listed! / reynolds));
  return FROUDES.toSorted((a, b) => distance(a) - distance(b))[0]![1];
}
