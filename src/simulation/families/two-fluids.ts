// Starts and brushes of the models of two fluids.
import { sumOf } from '../../kernel/numbers.ts';
import { less, max, min, select, sub } from '../../kernel/real.ts';
import { phaseOf, twoFluidsOf } from '../../scenario/families/two-fluids.ts';
import type { FamilyCode } from './code.ts';
import { coveredShare } from './patches.ts';
import { TWO_FLUID_METER } from './two-fluid-meter.ts';

export function twoFluidCode(edgeWidth: FamilyCode['edgeWidth']): Omit<FamilyCode, 'kernels'> {
  return {
    edgeWidth,
    patches: ({ scenario, units }) =>
      twoFluidsOf(scenario)!.regions.map(({ shape, aspect, fluid, velocity }) => ({
        shape,
        aspect,
        field: phaseOf(fluid),
        velocity: velocity?.map((u) => u / units.speed),
      })),
    // A union, so that strokes which overlap do not steepen the profile of their edge.
    blend: (field, target, share) => select(less(0.5, target), max(field, share), min(field, sub(1, share))),
    background(plan) {
      const { layer, background } = twoFluidsOf(plan.scenario)!;
      if (!layer) return undefined;
      const { extent, spacing } = plan.map;
      return (point) => {
        const across = point.flatMap((place, axis) =>
          axis === 1 ? [] : Math.cos((2 * Math.PI * layer.waves * place) / extent[axis]!),
        );
        const level = layer.height + (layer.amplitude * sumOf(across)) / across.length;
        const below = coveredShare((point[1]! - level) / spacing, edgeWidth(plan));
        return background === 'first' ? below : 1 - below;
      };
    },
    meter: TWO_FLUID_METER,
  };
}
