import * as int from '../../kernel/integer.ts';
import { abs, add, mul, sub } from '../../kernel/real.ts';
import { colourGradientKernels } from '../../lbm/families/colour-gradient/kernels.ts';
import type { ColourGradient } from '../../scenario/families/colour-gradient.ts';
import { dimensionOf } from '../../scenario/grid.ts';
import type { FamilyCode, Meter } from './code.ts';
import { TWO_FLUID_METER } from './two-fluid-meter.ts';
import { twoFluidCode } from './two-fluids.ts';

/** In cells: that of a settled interface at the usual segregation. */
const EDGE_WIDTH = 4;

/** The fluids are slightly compressible, so it is their masses that are conserved, and not their volumes. */
const DROP_METER: Meter = {
  quantities(scenario) {
    const unit = dimensionOf(scenario) === 2 ? 'kg/m' : 'kg';
    return [
      { id: 'aspect', label: 'Width over height', unit: '' },
      ...TWO_FLUID_METER.quantities(scenario),
      { id: 'mass', label: 'Mass', unit },
      { id: 'backgroundMass', label: 'Mass of the rest', unit },
    ];
  },
  termCount: TWO_FLUID_METER.termCount + 6,
  terms(site) {
    const { field, mass } = site.layout.physics!.cell(site);
    const density = add(1, mass);
    const drops = mul(density, abs(sub(field, site.k.parameter('backgroundField'))));
    const spreads = [0, 1].flatMap((axis) => {
      const place = sub(int.toReal(site.position[axis]!), site.layout.grid.size[axis]! / 2);
      return [mul(drops, place), mul(drops, place, place)];
    });
    return [...TWO_FLUID_METER.terms(site), drops, sub(density, drops), ...spreads];
  },
  interpret(sums, plan) {
    const shared = TWO_FLUID_METER.interpret(sums, plan);
    const [drops = 0, rest = 0, x = 0, xx = 0, y = 0, yy = 0] = sums.slice(TWO_FLUID_METER.termCount);
    const unit = plan.scenario.fluid.density * plan.units.length ** dimensionOf(plan.scenario);
    const aspect = Math.sqrt((xx * drops - x * x) / (yy * drops - y * y));
    return {
      aspect: shared.centroid !== null && Number.isFinite(aspect) ? aspect : null,
      ...shared,
      mass: drops * unit,
      backgroundMass: rest * unit,
    };
  },
};

export const colourGradientCode: FamilyCode = {
  ...twoFluidCode(() => EDGE_WIDTH),
  kernels: ({ arrangement, model, recipe, scenario }) =>
    colourGradientKernels(arrangement, {
      model,
      recipe,
      repels: (scenario.family as ColourGradient).repulsion > 0,
    }),
  meter: DROP_METER,
};
