// Memory holds each population less its value in still water. The force on a body then leaves out the pressure of
// that water, and gravity or the collision can change under a running flow.
import type { KernelBuilder } from '../../../kernel/builder.ts';
import { add, div, mul, sub, type Real } from '../../../kernel/real.ts';
import { lowMomentsByAxes } from '../../collision/chimera.ts';
import { fluidIn, type FluidModel } from '../../dynamics.ts';
import { exceeds } from '../../health.ts';
import { flowOf, flowWith, reconstruct, withMass, type Fluid } from '../../moments.ts';
import type { FamilyKernels } from '../family.ts';
import { collideWater, waterEquilibrium, type WaterSpace } from './collision.ts';

/** In depths of the still water. A run has failed once the bed runs dry, or the water stands this high. */
const GREATEST_DEPTH = 100;

/** The parameter `gravity` is g H, and `stillDepth` is H. The family's field is the level above H. */
export function shallowWaterKernels(model: FluidModel, space: WaterSpace): FamilyKernels {
  const { lattice } = model;
  const massOf = (f: readonly Real[]): Real => lowMomentsByAxes(lattice, f).mass;
  // An acceleration, such as that of a tilted bed, acts on the whole depth.
  const fluidWith = (k: KernelBuilder, mass: Real): Fluid => {
    const fluid = fluidIn(k, model);
    return { ...fluid, force: fluid.force.map((acceleration) => mul(add(1, mass), acceleration)) };
  };
  const relaxed = (k: KernelBuilder, f: readonly Real[]): Real[] =>
    waterEquilibrium(fluidIn(k, model), f, space, k.parameter('gravity'));
  const withStill = (k: KernelBuilder, f: readonly Real[], sign: 1 | -1): Real[] =>
    relaxed(
      k,
      lattice.weights.map(() => 0),
    ).map((still, i) => add(f[i]!, mul(sign, still)));

  return {
    collider: {
      collide({ k }, f) {
        const mass = massOf(f);
        const after = collideWater(
          fluidWith(k, mass),
          withStill(k, f, 1),
          space,
          k.parameter('omega'),
          k.parameter('gravity'),
        );
        return withMass(lattice, withStill(k, after, -1), mass);
      },
      fromMoments: needsPopulations,
      givenFlow: needsPopulations,
    },
    loadPlanes: () => [],
    storePlanes() {},
    cell(site) {
      const f = site.arrivals();
      const { excessDensity, velocity } = flowOf(fluidWith(site.k, massOf(f)), f);
      return { field: mul(site.k.parameter('stillDepth'), excessDensity), mass: excessDensity, velocity };
    },
    equilibrium({ k }, { field, velocity }) {
      const mass = div(field, k.parameter('stillDepth'));
      const fluid = fluidWith(k, mass);
      return withMass(
        lattice,
        withStill(k, relaxed(k, reconstruct(fluid, flowWith(fluid, mass, velocity))), -1),
        mass,
      );
    },
    pressure: ({ k }, { mass }) => mul(k.parameter('gravity'), mass),
    isFailing: (_, { mass }) => exceeds(sub(add(1, mass), GREATEST_DEPTH / 2), GREATEST_DEPTH / 2),
  };
}

function needsPopulations(): never {
  throw new Error('Shallow water collides all of a cell’s populations at once.');
}
