// Joins a collision model to the values that a run supplies at dispatch.
import type { KernelBuilder } from '../kernel/builder.ts';
import * as int from '../kernel/integer.ts';
import { add, div, max, mul, named, sub, type Real } from '../kernel/real.ts';
import type { Cell, CollisionModel, Recipe } from './collision/collision.ts';
import { faceName, type Face } from './face.ts';
import { AXIS_NAMES, range, type Lattice } from './lattice.ts';
import {
  flowFromSums,
  flowOf,
  lowMomentsOf,
  type Flow,
  type Fluid,
  type LowMoments,
  type Tensor,
} from './moments.ts';
import { scalarValue } from './scalar/storage.ts';
import { arrivedScalars, buoyancyAlong, type BuoyantAxes } from './scalar/transport.ts';
import type { Site } from './site.ts';
import type { Collider } from './streaming/pattern.ts';
import { strainTimesTau, tauFromStrain, tauFromStress, tensorNorm } from './turbulence/eddy-viscosity.ts';
import { viscousStress, type ViscousStress } from './turbulence/eddy-viscosity.ts';
import type { Subgrid } from './turbulence/subgrid.ts';
import { byWallViscosity } from './turbulence/wall-viscosity.ts';
import { isPrintedForm, printedEddyViscosity, printedTauFromStrain } from './turbulence/adekanye.ts';

/** The choices about the fluid that are compiled in. */
export interface FluidModel {
  readonly lattice: Lattice;
  readonly incompressible: boolean;
  readonly forced: boolean;
  readonly subgrid?: Subgrid;
  readonly buoyantAxes?: BuoyantAxes;
}

export function forceParameter(axis: number): string {
  return `force_${AXIS_NAMES[axis]}`;
}

/** The reciprocal of the layer's width in cells, and what it adds to τ at the face. */
export function spongeParameters(face: Face): { readonly sharpness: string; readonly strength: string } {
  return { sharpness: `sharpness_${faceName(face)}`, strength: `sponge_${faceName(face)}` };
}

/** With the uniform force alone. */
export function fluidIn(k: KernelBuilder, { lattice, incompressible, forced }: FluidModel): Fluid {
  const force = range(lattice.dimension).map((axis) => (forced ? k.parameter(forceParameter(axis)) : 0));
  return { lattice, incompressible, force };
}

/** With the buoyancy of the scalars, whose values may be at hand. */
export function fluidAt(site: Site, model: FluidModel, scalars?: readonly Real[]): Fluid {
  const fluid = fluidIn(site.k, model);
  const { buoyantAxes } = model;
  if (!buoyantAxes) return fluid;
  const values = scalars ?? site.layout.scalars!.map((set) => scalarValue(site, set));
  return {
    ...fluid,
    force: fluid.force.map((uniform, axis) => add(uniform, buoyancyAlong(site, buoyantAxes, values, axis))),
  };
}

/** What a picture or a probe shows of a cell, in any family. The excess density is three times the pressure. */
export function flowAt(site: Site, model: FluidModel): Pick<Flow, 'excessDensity' | 'velocity'> {
  const { physics } = site.layout;
  if (!physics) return flowOf(fluidAt(site, model), site.arrivals());
  const cell = physics.cell(site);
  return { excessDensity: mul(3, physics.pressure(site, cell)), velocity: cell.velocity };
}

export function colliderOf(
  collision: CollisionModel,
  recipe: Recipe,
  model: FluidModel,
  sponges: readonly Face[],
): Collider {
  const cellAt = (site: Site, moments: () => LowMoments, scalars?: readonly Real[]): Cell => {
    const fluid = fluidAt(site, model, scalars);
    const stress = (): ViscousStress =>
      viscousStress({ ...fluid, absolute: recipe.storage === 'absolute' }, moments());
    return {
      ...recipe,
      fluid,
      rate: shearRate(site, model, sponges, stress),
      parameter: (name) => site.k.parameter(name),
    };
  };
  const cellWith = (site: Site, f: readonly Real[]): Cell =>
    cellAt(site, () => (collision.lowMoments ?? lowMomentsOf)(model.lattice, f));
  return {
    collide(site, f) {
      if (!site.layout.scalars) return collision.collide(cellWith(site, f), f);
      const [scalars, moments] = [
        arrivedScalars(site),
        (collision.lowMoments ?? lowMomentsOf)(model.lattice, f),
      ];
      const cell = cellAt(site, () => moments, scalars.values);
      const { velocity } = flowFromSums(
        { ...cell.fluid, absolute: recipe.storage === 'absolute' },
        moments.mass,
        moments.momentum,
      );
      scalars.advance(
        velocity,
        model.subgrid ? mul(1 / 3, sub(div(1, cell.rate), bareTau(site, sponges))) : 0,
      );
      return collision.collide(cell, f);
    },
    fromMoments: (site, moments) =>
      collision.collideMoments!(
        cellAt(site, () => moments),
        moments,
      ),
    givenFlow(site, f, { mass, momentum }) {
      const cell = cellWith(site, f);
      return collision.collideGiven!(cell, f, flowFromSums(cell.fluid, mass, momentum));
    },
  };
}

/** The rate that a cell collides at. `stress` is called only for a subgrid model. */
export function shearRate(
  site: Site,
  { subgrid }: FluidModel,
  sponges: readonly Face[],
  stress: () => ViscousStress,
): Real {
  if (!subgrid && sponges.length === 0 && !site.layout.holdsWallViscosity) return site.k.parameter('omega');
  const bare = bareTau(site, sponges);
  const tauWith = (eddyViscosity: Real): Real => add(bare, mul(3, eddyViscosity));
  let tau = bare;
  if (subgrid) {
    const coefficient = subgrid.model.coefficient(site);
    tau = isPrintedForm(subgrid)
      ? tauWith(printedEddyViscosity(bare, coefficient, stress().stress))
      : tauFromStress(bare, coefficient, strainTimesTau(stress(), subgrid));
  }
  return named('omega', div(1, byWallViscosity(site, tauWith, tau)));
}

/** τ without the eddy viscosity. In a sponge layer, the viscosity rises with the square of the depth. */
export function bareTau({ k, position, layout }: Site, sponges: readonly Face[]): Real {
  const additions = sponges.map((face) => {
    const { sharpness, strength } = spongeParameters(face);
    const coordinate = int.toReal(position[face.axis]!);
    const distance = face.side < 0 ? coordinate : sub(layout.grid.size[face.axis]! - 1, coordinate);
    const depth = max(sub(1, mul(distance, k.parameter(sharpness))), 0);
    return mul(k.parameter(strength), depth, depth);
  });
  return add(k.parameter('tau'), ...additions);
}

/** τ for a boundary or a level that knows the strain rate, and needs the stress. `strain` is called only for a subgrid model. */
export function tauAtStrain(
  site: Site,
  { subgrid }: FluidModel,
  sponges: readonly Face[],
  strain: () => Tensor,
): Real {
  const bare = bareTau(site, sponges);
  if (!subgrid) return bare;
  if (isPrintedForm(subgrid)) return printedTauFromStrain(bare, subgrid.model.coefficient(site), strain());
  return tauFromStrain(
    bare,
    subgrid.model.coefficient(site),
    tensorNorm(strain(), subgrid.settings.norm === 'whole'),
  );
}
