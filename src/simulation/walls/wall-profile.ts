// The speed above the floor in wall units: u⁺ = u/u_τ against y⁺ = y u_τ/ν.
import { frictionSpeedOf } from '../../lbm/boundary/wall-law.ts';
import { range } from '../../lbm/lattice.ts';
import { isSolid } from '../../lbm/link-mask.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { cellIn, floorsOf, velocityAt, type Floor, type MeanFlow } from './floor.ts';

/** Where the friction speed comes from. */
export type FrictionBasis = 'driving force' | 'given stress' | 'wall law' | 'viscous stress';

export interface WallProfile {
  /** Null for a mean along a periodic x. */
  readonly x: number | null;
  readonly frictionSpeed: number;
  readonly basis: FrictionBasis;
  readonly yPlus: readonly number[];
  readonly uPlus: readonly number[];
  readonly averagedOver: number;
}

export const USUAL_STATION = 0.5;

export function isUniformAlongX({ faces, bodies }: Scenario): boolean {
  return faces.xMin.kind === 'periodic' && bodies.length === 0;
}

/**
 * At a share of the length, up to the roof or a body, or half-way to a roof that is a wall. Between like walls with a periodic
 * x and no bodies, it is a mean over the whole of both. Null where the floor is no wall, or carries no stress.
 */
export function wallProfileOf(flow: MeanFlow, station = USUAL_STATION): WallProfile | null {
  const { plan, mask, averagedOver } = flow;
  const { grid, spacing, offset } = plan.map;
  const { faces, fluid } = plan.scenario;
  const [width = 1, rows = 1] = grid.size;
  const column = Math.min(Math.floor(station * width), width - 1);
  const floor = floorsOf(flow)[column];
  if (!floor || (!floor.body && faces.yMin.kind !== 'wall')) return null;

  const isUniform = isUniformAlongX(plan.scenario);
  const isMirrored = isUniform && JSON.stringify(faces.yMin) === JSON.stringify(faces.yMax);
  const blocked = range(rows).findIndex((row) => row > floor.row && isSolid(mask, cellIn(plan, column, row)));
  const open = (blocked < 0 ? rows : blocked) - floor.row;
  const count =
    blocked >= 0 || faces.yMax.kind === 'wall' ? Math.ceil((open - (offset === 0 ? 1 : 0)) / 2) : open;
  const belt = (!floor.body && faces.yMin.kind === 'wall' && faces.yMin.velocity) || [];
  const speeds = range(count).map((step) => {
    const row = floor.row + step;
    const samples = (isUniform ? range(width) : [column]).flatMap((x) =>
      (isMirrored ? [row, rows - 1 - row] : [row]).map((y) => velocityAt(flow, x, y)),
    );
    const along = (axis: number): number =>
      samples.reduce((sum, u) => sum + (u[axis] ?? 0), 0) / samples.length - (belt[axis] ?? 0);
    return Math.hypot(along(0), along(2));
  });
  const heights = range(count).map((step) => (floor.row + step + offset) * spacing - floor.height);
  const [basis, frictionSpeed] = frictionOf(plan.scenario, floor, isMirrored, speeds[0]!, heights[0]!);
  if (!(frictionSpeed > 0 && frictionSpeed < Infinity)) return null;
  return {
    x: isUniform ? null : (column + offset) * spacing,
    frictionSpeed,
    basis,
    yPlus: heights.map((height) => (height * frictionSpeed) / fluid.viscosity),
    uPlus: speeds.map((speed) => speed / frictionSpeed),
    averagedOver,
  };
}

/** Where a force drives a plain channel, the balance gives the stress without trusting the wall. */
function frictionOf(
  { faces, fluid, domain }: Scenario,
  { body }: Floor,
  isMirrored: boolean,
  speed: number,
  height: number,
): [FrictionBasis, number] {
  const [along = 0, , across = 0] = fluid.acceleration ?? [];
  if (isMirrored && (along || across) && faces.zMin?.kind !== 'wall' && faces.zMax?.kind !== 'wall')
    return ['driving force', Math.sqrt((Math.hypot(along, across) * domain.size[1]!) / 2)];
  const surface = body ? body.surface : faces.yMin.kind === 'wall' ? faces.yMin.surface : undefined;
  if (!surface) return ['viscous stress', Math.sqrt((fluid.viscosity * speed) / height)];
  return surface.kind === 'wall-model'
    ? ['wall law', frictionSpeedOf(speed, height, fluid.viscosity)]
    : ['given stress', Math.sqrt(surface.stress / fluid.density)];
}
