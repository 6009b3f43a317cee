// Warnings before a run: margins of stability, and set-ups whose numbers will mislead.
import { boundsOf } from '../geometry/outline.ts';
import { liesOnNodes } from '../lbm/boundary/node-faces.ts';
import { fastestSpeed } from './face-velocity.ts';
import { dimensionOf, facesWith, gridMapOf, latticeOf } from './grid.ts';
import { refinementOf } from './refinement.ts';
import type { Body, Scenario } from './schema.ts';
import { cellReynoldsOf, unitsOf } from './units.ts';

export type Level = 'safe' | 'marginal' | 'risky';

export interface Margin {
  readonly value: number;
  readonly level: Level;
  /** What to do about it; empty when safe. */
  readonly advice: string;
  /** The run will hold, and only its numbers are rough: that is how any turbulent flow is computed. */
  readonly isOnlyRough?: boolean;
}

const MACH = { marginal: 0.2, risky: 0.35 } as const;
/**
 * The Reynolds number of one cell, U Δx/ν, up to which each model holds the cylinder wake with room to spare.
 * docs/wind-tunnel.md has the measurement.
 */
const STABLE_CELL_REYNOLDS: Readonly<Record<Scenario['method']['collision'], number>> = {
  bgk: 32,
  trt: 8,
  mrt: 32,
  regularized: 32,
  'central-moment': Infinity,
  kbc: Infinity,
  cumulant: Infinity,
};
/** With this constant, Smagorinsky's model holds that wake at Re 1,000,000. docs/turbulence.md has the measurement. */
const HOLDING_CONSTANT = { trt: 0.17, other: 0.1 } as const;
const LARGEST_RESOLVED_CELL_REYNOLDS = 64;
/** The regularized model gives the right cavity at Re 1000 on 160² cells, and a wrong one on 96². */
const LARGEST_UNDAMPED_CELL_REYNOLDS = 7;
const LARGEST_ACCURATE_TAU = 2;
const FEWEST_CELLS = 10;
const LARGEST_BLOCKAGE = 0.2;

/** Of the fastest speed that the scenario imposes. */
export function machMargin(scenario: Scenario): Margin {
  const value = (Math.sqrt(3) * fastestSpeed(scenario)) / unitsOf(scenario).speed;
  if (value > MACH.risky)
    return {
      value,
      level: 'risky',
      advice: 'The flow is close to the lattice’s speed of sound and may fail. Lower the lattice speed.',
    };
  if (value > MACH.marginal)
    return {
      value,
      level: 'marginal',
      advice: 'The fluid will compress by several per cent. Lower the lattice speed for accurate numbers.',
    };
  return { value, level: 'safe', advice: '' };
}

function isUndampedUnderLid({ method, faces }: Scenario): boolean {
  const hasLid = Object.values(faces).some((face) => face?.kind === 'wall' && face.velocity?.some(Boolean));
  return (
    hasLid &&
    method.collision === 'regularized' &&
    method.regularized?.bulk === 'shear' &&
    !liesOnNodes(method.faces)
  );
}

/** The wing-tip scene at 12° and Re 1000 diverges on D3Q19, and holds on D3Q27. */
function isCumulantOnFewVelocities(scenario: Scenario): boolean {
  return (
    scenario.method.collision === 'cumulant' &&
    dimensionOf(scenario) === 3 &&
    latticeOf(scenario).id !== 'D3Q27'
  );
}

/** The other subgrid models vanish in places, and so promise nothing. */
function isHeldBySubgridModel({ method: { collision, subgrid, smagorinsky } }: Scenario): boolean {
  const least = HOLDING_CONSTANT[collision === 'trt' ? 'trt' : 'other'];
  return subgrid === 'smagorinsky' && Number(smagorinsky?.constant) >= least;
}

/** Whether to offer the preset for high Reynolds numbers. */
export function needsSubgridModel(scenario: Scenario): boolean {
  if (scenario.family) return false;
  const { subgrid = 'none', collision } = scenario.method;
  const isFragile = STABLE_CELL_REYNOLDS[collision] < Infinity && !isHeldBySubgridModel(scenario);
  return cellReynoldsOf(scenario) > LARGEST_RESOLVED_CELL_REYNOLDS && (subgrid === 'none' || isFragile);
}

export function relaxationMargin(scenario: Scenario): Margin {
  const value = unitsOf(scenario).relaxationTime;
  const cellReynolds = cellReynoldsOf(scenario);
  const load = isHeldBySubgridModel(scenario)
    ? 0
    : cellReynolds / STABLE_CELL_REYNOLDS[scenario.method.collision];
  const cure = `Use the cumulant model${needsSubgridModel(scenario) ? ' with a subgrid model,' : ''} or a finer grid.`;
  if (load > 2)
    return { value, level: 'risky', advice: `τ is so close to ½ that this model is likely to fail. ${cure}` };
  if (load > 1)
    return { value, level: 'marginal', advice: `τ is near this model’s limit, so expect noise. ${cure}` };
  if (isUndampedUnderLid(scenario) && cellReynolds > LARGEST_UNDAMPED_CELL_REYNOLDS) {
    const advice =
      'Beside a moving wall this model can settle into a false flow. Pin its bulk rate to 1, or use the cumulant model.';
    return { value, level: 'marginal', advice };
  }
  if (isCumulantOnFewVelocities(scenario) && cellReynolds > STABLE_CELL_REYNOLDS.bgk) {
    const advice =
      'With fewer than 27 velocities the cumulant model can fail at this τ. Use the D3Q27 lattice.';
    return { value, level: 'marginal', advice };
  }
  if (cellReynolds > LARGEST_RESOLVED_CELL_REYNOLDS) {
    return {
      value,
      level: 'marginal',
      isOnlyRough: true,
      advice: needsSubgridModel(scenario)
        ? 'The grid is too coarse for the finest eddies and the boundary layers, so the numbers are rough. A subgrid model can stand in for the eddies.'
        : 'The finest eddies are modelled, and boundary layers may be thinner than a cell, so the numbers are rough.',
    };
  }
  if (value > LARGEST_ACCURATE_TAU)
    return { value, level: 'marginal', advice: 'τ is large, so walls will slip. Lower the lattice speed.' };
  return { value, level: 'safe', advice: '' };
}

/** Why a body's coefficients will differ from those in an open stream on a fine grid. */
export function cautionsFor(scenario: Scenario, { shape }: Body): string[] {
  const { spacing, extent } = gridMapOf(scenario);
  const { low, high } = boundsOf(shape);
  const spans = low.map((start, axis) =>
    Math.max(0, Math.min(high[axis]!, extent[axis]!) - Math.max(start, 0)),
  );
  if (spans.includes(0)) return ['It lies outside the domain.'];

  const cautions: string[] = [];
  const { levels, bodies: isOnFinest } = refinementOf(scenario);
  const cells = (Math.max(...spans) / spacing) * (isOnFinest ? 2 ** (levels - 1) : 1);
  if (cells < FEWEST_CELLS) {
    cautions.push(
      `It is only ${Number(cells.toFixed(1))} cells across; forces need at least ${FEWEST_CELLS}, and are good from 20.`,
    );
  }
  const [inlet] = facesWith(scenario, ({ kind }) => kind === 'inlet');
  const blockage = spans.reduce(
    (share, span, axis) => (axis === inlet?.axis ? share : (share * span) / extent[axis]!),
    1,
  );
  if (inlet && blockage > LARGEST_BLOCKAGE) {
    cautions.push(
      `It blocks ${Math.round(100 * blockage)} % of the channel, so its drag is higher than in an open stream.`,
    );
  }
  return cautions;
}
