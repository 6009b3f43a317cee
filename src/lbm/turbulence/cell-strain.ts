// What the populations of a cell say about its strain, at the rate that the next collision will use.
import { div, mul, sub, type Real } from '../../kernel/real.ts';
import { bareTau, fluidAt, shearRate, type FluidModel } from '../dynamics.ts';
import type { Face } from '../face.ts';
import { flowFromSums, lowMomentsOf, type Flow, type Tensor } from '../moments.ts';
import type { Site } from '../site.ts';
import { strainTimesTau, viscousStress } from './eddy-viscosity.ts';
import { byWallViscosity } from './wall-viscosity.ts';
import { isPrintedForm, printedEddyViscosity } from './adekanye.ts';

/** What decides the rate of a cell. A plan is one. */
export interface Viscous {
  readonly model: FluidModel;
  readonly sponges: readonly Face[];
}

export interface CellStrain {
  readonly flow: Flow;
  /** Its trace is right only where the bulk rate is the shear rate. */
  readonly tensor: Tensor;
  /** |S| = √(2 S:S) */
  readonly size: Real;
  /** Of the subgrid model. Taken from τ, it would lose its digits behind the ½. */
  readonly eddyViscosity: Real;
  /** The shear stress over the density, from all the viscosity that acts. */
  readonly shearStress: Real;
}

export function strainAt(site: Site, { model, sponges }: Viscous): CellStrain {
  const fluid = fluidAt(site, model);
  const moments = lowMomentsOf(model.lattice, site.arrivals());
  const viscous = viscousStress(fluid, moments);
  const rate = shearRate(site, model, sponges, () => viscous);
  const tauStrain = strainTimesTau(viscous, model.subgrid);
  const size = mul(rate, tauStrain);
  const coefficient = model.subgrid?.model.coefficient(site) ?? 0;
  return {
    flow: flowFromSums(fluid, moments.mass, moments.momentum),
    tensor: viscous.stress.map((value) => mul(-1.5, div(rate, viscous.density), value)),
    size,
    eddyViscosity: byWallViscosity(
      site,
      (own) => own,
      isPrintedForm(model.subgrid)
        ? printedEddyViscosity(bareTau(site, sponges), coefficient, viscous.stress)
        : mul(coefficient, size),
    ),
    shearStress: mul(1 / 3, sub(1, mul(0.5, rate)), tauStrain),
  };
}

/** Yoshizawa's (1986) constant in ν_t = C_k Δ √k. */
const ENERGY_CONSTANT = 0.094;

/** An estimate of the kinetic energy in eddies smaller than a cell. */
export function subgridEnergy(eddyViscosity: Real): Real {
  return mul(ENERGY_CONSTANT ** -2, eddyViscosity, eddyViscosity);
}
