// The scalar schemes of the two models of Adekanye et al. (2022), section III.
import { add, div, mix, mul, sub, type Real } from '../../kernel/real.ts';
import { fluxOf, linearEquilibrium, type ScalarCell, type ScalarScheme } from './scheme.ts';

const SOURCE = 'Adekanye et al. (2022)';

export const withoutRest: ScalarScheme<'no-rest'> = {
  id: 'no-rest',
  label: 'No rest population',
  sentence:
    'BGK on four or six populations, the fewest there can be. A sharp spot leaves a chequered pattern.',
  source: `${SOURCE}, model A`,
  stencil: 'axes',
  takesLocalDiffusivity: true,
  lostAlongFlow: (speed, _, dimension) => dimension * speed ** 2,
  equilibrium: (cell, value) => linearEquilibrium(cell, value, 1 / cell.velocity.length),

  collide(cell, g, value) {
    const rate = div(1, add(0.5, mul(cell.velocity.length, cell.diffusivity)));
    return withoutRest.equilibrium(cell, value).map((target, i) => mix(g[i]!, target, rate));
  },
};

/** The populations whose factorised central moments are the value, the first ones given, and zero for all others. */
function fromCentralMoments(
  { velocities, velocity }: ScalarCell,
  value: Real,
  first: readonly Real[],
): Real[] {
  const ofValue = (u: Real, c: number): Real =>
    c === 0 ? sub(2 / 3, mul(u, u)) : mul(0.5, add(add(1 / 3, mul(u, u)), mul(c, u)));
  const ofFirst = (u: Real, c: number): Real => (c === 0 ? mul(-2, u) : add(u, c / 2));
  // One axis after another, so that directions share their partial products.
  return velocities.map((c) => {
    let [total, ...pending] = [value, ...first] as [Real, ...Real[]];
    velocity.forEach((u, axis) => {
      const share = ofValue(u, c[axis]!);
      total = add(mul(total, share), mul(pending[0]!, ofFirst(u, c[axis]!)));
      pending = pending.slice(1).map((moment) => mul(moment, share));
    });
    return total;
  });
}

// The paper gives only the rate of the first moments. All others are 1 here.
export const centralScalar: ScalarScheme<'central-moment'> = {
  id: 'central-moment',
  label: 'Central moments',
  sentence:
    'Relaxes in the frame of the flow, on all its velocities: stable even where diffusion is very weak.',
  source: `${SOURCE}, model B`,
  stencil: 'full',
  takesLocalDiffusivity: true,
  lostAlongFlow: () => 0,
  equilibrium: (cell, value) =>
    fromCentralMoments(
      cell,
      value,
      cell.velocity.map(() => 0),
    ),

  collide(cell, g, value) {
    const kept = sub(1, div(1, add(0.5, mul(3, cell.diffusivity))));
    return fromCentralMoments(
      cell,
      value,
      fluxOf(cell, g).map((j, axis) => mul(kept, sub(j, mul(cell.velocity[axis]!, value)))),
    );
  },
};
