// Adekanye et al. (2022), Eqs. 32-35, as printed: ν_t = (√(ν² + 18 C² |Π|) − ν)/6, with C = C_s² and |Π| = √(Π:Π).
// The consistent form has τ₀ where this has ν, and C where this has C².
import { add, mul, sqrt, sub, type Real } from '../../kernel/real.ts';
import { tensorNorm } from './eddy-viscosity.ts';
import type { Tensor } from '../moments.ts';
import type { Subgrid } from './subgrid.ts';

export function isPrintedForm(subgrid: Subgrid | undefined): boolean {
  return subgrid?.settings.norm === 'printed';
}

/** The eddy diffusivity over the eddy viscosity, at a turbulent Schmidt number of 1. */
export function eddyDiffusivityFactor(subgrid: Subgrid | undefined): number {
  const constant = Number(subgrid?.settings.constant);
  return isPrintedForm(subgrid) && constant > 0 ? 1 / (3 * constant ** 2) : 1;
}

const viscosityOf = (bareTau: Real): Real => mul(1 / 3, sub(bareTau, 0.5));

export function printedEddyViscosity(bareTau: Real, coefficient: Real, stress: Tensor): Real {
  const [viscosity, size] = [viscosityOf(bareTau), mul(Math.SQRT1_2, tensorNorm(stress, true))];
  return mul(
    1 / 6,
    sub(sqrt(add(mul(viscosity, viscosity), mul(18, coefficient, coefficient, size))), viscosity),
  );
}

/** The same law solved for τ, with |Π| = √2 τ |S| / 3. */
export function printedTauFromStrain(bareTau: Real, coefficient: Real, strain: Tensor): Real {
  const slope = mul(6 * Math.SQRT2, coefficient, coefficient, tensorNorm(strain, true));
  const half = sub(mul(1 / 8, slope), mul(0.5, viscosityOf(bareTau)));
  return add(bareTau, half, sqrt(add(mul(half, half), mul(0.25, slope, bareTau))));
}
