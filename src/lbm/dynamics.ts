// Joins a collision model to the values that a run supplies at dispatch.
import type { KernelBuilder } from '../kernel/builder.ts';
import * as int from '../kernel/integer.ts';
import { add, div, max, mul, named, sub, type Real } from '../kernel/real.ts';
import type { Cell, CollisionModel, Recipe } from './collision/collision.ts';
import { faceName, type Face } from './face.ts';
import { AXIS_NAMES, range, type Lattice } from './lattice.ts';
import { flowFromSums, type Fluid } from './moments.ts';
import type { Site } from './site.ts';
import type { Collider } from './streaming/pattern.ts';

/** The choices about the fluid that are compiled in. */
export interface FluidModel {
  readonly lattice: Lattice;
  readonly incompressible: boolean;
  readonly forced: boolean;
}

export function forceParameter(axis: number): string {
  return `force_${AXIS_NAMES[axis]}`;
}

/** The reciprocal of the layer's width in cells, and what it adds to τ at the face. */
export function spongeParameters(face: Face): { readonly sharpness: string; readonly strength: string } {
  return { sharpness: `sharpness_${faceName(face)}`, strength: `sponge_${faceName(face)}` };
}

export function fluidIn(k: KernelBuilder, { lattice, incompressible, forced }: FluidModel): Fluid {
  const force = range(lattice.dimension).map((axis) => (forced ? k.parameter(forceParameter(axis)) : 0));
  return { lattice, incompressible, force };
}

export function colliderOf(
  collision: CollisionModel,
  recipe: Recipe,
  model: FluidModel,
  sponges: readonly Face[],
): Collider {
  const cellAt = (site: Site): Cell => ({
    ...recipe,
    fluid: fluidIn(site.k, model),
    rate: shearRate(site, sponges),
    parameter: (name) => site.k.parameter(name),
  });
  return {
    collide: (site, f) => collision.collide(cellAt(site), f),
    fromMoments: (site, moments) => collision.collideMoments!(cellAt(site), moments),
    givenFlow(site, f, { mass, momentum }) {
      const cell = cellAt(site);
      return collision.collideGiven!(cell, f, flowFromSums(cell.fluid, mass, momentum));
    },
  };
}

/** In a sponge layer, the viscosity rises with the square of the depth. */
export function shearRate({ k, position, layout }: Site, sponges: readonly Face[]): Real {
  if (sponges.length === 0) return k.parameter('omega');
  const additions = sponges.map((face) => {
    const { sharpness, strength } = spongeParameters(face);
    const coordinate = int.toReal(position[face.axis]!);
    const distance = face.side < 0 ? coordinate : sub(layout.grid.size[face.axis]! - 1, coordinate);
    const depth = max(sub(1, mul(distance, k.parameter(sharpness))), 0);
    return mul(k.parameter(strength), depth, depth);
  });
  return named('omega', div(1, add(k.parameter('tau'), ...additions)));
}
