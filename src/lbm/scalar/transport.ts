// The scalars' part of a step. It runs inside the flow's collision, so each is read and written once, and the flow and
// the scalars see each other at the same instant.
import { add, mul, sub, type Real } from '../../kernel/real.ts';
import { AXIS_NAMES, range } from '../lattice.ts';
import type { Site } from '../site.ts';
import { conserving, type ScalarCell } from './scheme.ts';
import { loadScalarPlane, scalarArrays, scalarArrivals, type ScalarSet } from './storage.ts';

/** The names under which a scalar's numbers are given at dispatch. */
export function scalarParameters({ index }: Pick<ScalarSet, 'index'>): {
  readonly diffusivity: string;
  /** The reciprocal of the turbulent Schmidt number. */
  readonly eddyShare: string;
  /** The reciprocal of the largest distance from the neutral value that the scenario names. */
  readonly perRange: string;
  /** Where the neutral value lies in the range, and the reciprocal of the range's width. */
  readonly neutralShare: string;
  readonly perWidth: string;
  readonly buoyancy: readonly string[];
} {
  return {
    diffusivity: `diffusivity${index}`,
    eddyShare: `eddyShare${index}`,
    perRange: `perRange${index}`,
    neutralShare: `neutralShare${index}`,
    perWidth: `perWidth${index}`,
    buoyancy: AXIS_NAMES.map((axis) => `buoyancy${index}_${axis}`),
  };
}

/** For each scalar, the axes along which it pushes the flow. */
export type BuoyantAxes = readonly (readonly number[])[];

/** Boussinesq's force along an axis. `values` are less their neutral ones. */
export function buoyancyAlong({ k }: Site, axes: BuoyantAxes, values: readonly Real[], axis: number): Real {
  return add(
    ...values.map((value, index) =>
      axes[index]!.includes(axis) ? mul(k.parameter(scalarParameters({ index }).buoyancy[axis]!), value) : 0,
    ),
  );
}

function scalarCell(
  { k, layout }: Site,
  set: ScalarSet,
  velocity: readonly Real[],
  eddyViscosity: Real = 0,
): ScalarCell {
  const { diffusivity, eddyShare } = scalarParameters(set);
  return {
    velocities: set.directions.map((direction) => layout.lattice.velocities[direction]!),
    diffusivity: add(k.parameter(diffusivity), mul(k.parameter(eddyShare), eddyViscosity)),
    velocity,
  };
}

/** All of a scalar's planes for a cell at equilibrium. */
export function planesAtEquilibrium(
  site: Site,
  set: ScalarSet,
  value: Real,
  velocity: readonly Real[],
): Real[] {
  const cell = scalarCell(site, set, velocity);
  return [
    ...conserving(cell, value, set.scheme.equilibrium(cell, value)),
    ...(set.scheme.remembersVelocity ? velocity : []),
  ];
}

export interface ArrivedScalars {
  readonly values: readonly Real[];
  /** Collides them, and leaves them for the next step. Doing that twice for one cell does no harm. */
  advance(velocity: readonly Real[], eddyViscosity: Real): void;
}

export function arrivedScalars(site: Site): ArrivedScalars {
  const arrived = (site.layout.scalars ?? []).map((set) => {
    const g = scalarArrivals(site, set);
    const earlierVelocity = range(set.planes - g.length).map((axis) =>
      loadScalarPlane(site, set, g.length + axis),
    );
    return { set, g, value: add(...g), earlierVelocity };
  });
  return {
    values: arrived.map(({ value }) => value),
    advance(velocity, eddyViscosity) {
      for (const { set, g, value, earlierVelocity } of arrived) {
        const cell = { ...scalarCell(site, set, velocity, eddyViscosity), earlierVelocity };
        const planes = [...conserving(cell, value, set.scheme.collide(cell, g, value)), ...velocity].slice(
          0,
          set.planes,
        );
        planes.forEach((next, plane) =>
          site.k.store(scalarArrays(site.layout)[1], site.slot(set.firstPlane + plane), next),
        );
      }
    },
  };
}

/** Moves a cell's scalar a share of the way to a value, and keeps the rest of its state. */
export function paintedArrivals(
  site: Site,
  set: ScalarSet,
  velocity: readonly Real[],
  target: Real,
  share: Real,
): Real[] {
  const g = scalarArrivals(site, set);
  const gain = planesAtEquilibrium(site, set, mul(share, sub(target, add(...g))), velocity);
  return g.map((population, plane) => add(population, gain[plane]!));
}
