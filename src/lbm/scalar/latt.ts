// Latt (2007), sections 2.2, 3.1 and 4.2.4. Plain BGK adds a false term ∂t ∇·(Cu) to the equation. Eq. 3.6 cancels it
// with a flux that reads ∂t C from the rest population; Eq. 4.17 rebuilds the non-equilibrium part from its flux alone.
import { add, div, dot, mix, mul, sub, type Real } from '../../kernel/real.ts';
import { fluxOf, linearEquilibrium, type ScalarCell, type ScalarScheme } from './scheme.ts';

const SOURCE = 'Latt (2007)';

/** c_s², which leaves the rest population a weight of the same size. */
function spreadIn(dimension: number): number {
  return 1 / (dimension + 1);
}

function equilibrium(cell: ScalarCell, value: Real): Real[] {
  return linearEquilibrium(cell, value, spreadIn(cell.velocity.length));
}

function rateOf({ diffusivity, velocity }: ScalarCell): Real {
  return div(1, add(0.5, div(diffusivity, spreadIn(velocity.length))));
}

/** `restRate` is the rate at which the rest population relaxes. */
function correction(cell: ScalarCell, g: readonly Real[], value: Real, restRate: Real): Real[] {
  const restWeight = spreadIn(cell.velocity.length);
  const growth = mul(-1 / restWeight, restRate, sub(g[0]!, mul(restWeight, value)));
  return cell.velocity.map((u, axis) =>
    mul(
      sub(1, mul(0.5, rateOf(cell))),
      add(mul(value, sub(u, cell.earlierVelocity![axis]!)), mul(u, growth)),
    ),
  );
}

function withFlux({ velocities }: ScalarCell, g: readonly Real[], flux: readonly Real[]): Real[] {
  return velocities.map((c, i) => add(g[i]!, mul(0.5, dot(c, flux))));
}

const COMMON = {
  source: SOURCE,
  stencil: 'axes and rest',
  takesLocalDiffusivity: true,
  equilibrium,
} as const;

export const plainBgk: ScalarScheme<'bgk'> = {
  ...COMMON,
  id: 'bgk',
  label: 'BGK',
  sentence: 'The textbook scheme. It diffuses too little along a fast flow.',
  lostAlongFlow: (speed, _, dimension) => speed ** 2 / spreadIn(dimension),
  collide: (cell, g, value) => equilibrium(cell, value).map((target, i) => mix(g[i]!, target, rateOf(cell))),
};

export const corrected: ScalarScheme<'corrected'> = {
  ...COMMON,
  id: 'corrected',
  label: 'Corrected BGK',
  sentence: 'Cancels the error that makes the diffusivity depend on the flow.',
  remembersVelocity: true,
  lostAlongFlow: () => 0,
  collide: (cell, g, value) =>
    withFlux(cell, plainBgk.collide(cell, g, value), correction(cell, g, value, rateOf(cell))),
};

export const regularizedScalar: ScalarScheme<'regularized'> = {
  ...corrected,
  id: 'regularized',
  label: 'Regularized',
  sentence: 'Corrected, and keeps nothing but the value and its flux, which damps grid noise.',

  // The rest population returns to equilibrium in each step, so the correction takes a rate of 1 for it.
  collide(cell, g, value) {
    const [flux, added] = [fluxOf(cell, g), correction(cell, g, value, 1)];
    const kept = flux.map((j, axis) =>
      add(mul(sub(1, rateOf(cell)), sub(j, mul(cell.velocity[axis]!, value))), added[axis]!),
    );
    return withFlux(cell, equilibrium(cell, value), kept);
  },
};
