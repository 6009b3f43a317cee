// Finite differences of the velocity that an earlier pass has stored: central, and one-sided beside a wall.
import type { BufferRef } from '../kernel/graph.ts';
import * as int from '../kernel/integer.ts';
import { any } from '../kernel/logic.ts';
import { dot, mul, select, sqrt, sub, type Real } from '../kernel/real.ts';
import { directionOf, range } from './lattice.ts';
import type { Site } from './site.ts';

/** Planes of ρ − 1 and then the velocity, written by an earlier pass. Solid cells hold zeros. */
export const FLOW: BufferRef = { name: 'flow', type: 'f32' };

export function storedVelocity(site: Site): Real[] {
  return range(site.layout.lattice.dimension).map((axis) => site.k.load(FLOW, site.slot(1 + axis)));
}

/** `valueAlong` gives the value at the end of a link, or the cell's own where the link is cut. */
export function difference(site: Site, axis: number, valueAlong: (direction: number) => Real): Real {
  const { lattice } = site.layout;
  const [ahead = 0, behind = 0] = [1, -1].map((sign) =>
    directionOf(
      lattice,
      range(lattice.dimension).map((other) => (other === axis ? sign : 0)),
    ),
  );
  return mul(
    select(any(site.isCut(ahead), site.isCut(behind)), 1, 0.5),
    sub(valueAlong(ahead), valueAlong(behind)),
  );
}

/** ∂u_component/∂x_axis */
export function derivative(site: Site, component: number, axis: number): Real {
  return difference(site, axis, (direction) => {
    const neighbour = site.neighbourCell(site.layout.lattice.velocities[direction]!);
    return site.k.load(
      FLOW,
      site.slot(1 + component, int.select(site.isCut(direction), site.cell, neighbour)),
    );
  });
}

export function magnitude(vector: readonly Real[]): Real {
  return sqrt(dot(vector, vector));
}

/** With its sign in 2D, and its size in 3D. */
export function vorticityAt(site: Site): Real {
  const curl = (a: number, b: number): Real => sub(derivative(site, b, a), derivative(site, a, b));
  return site.position.length === 2 ? curl(0, 1) : magnitude([curl(1, 2), curl(2, 0), curl(0, 1)]);
}
