// Where shallow water is stable. docs/drops-and-waves.md has the measurements behind the limits.
import { boundsOf } from '../../geometry/outline.ts';
import type { Scenario } from '../schema.ts';
import { unitsOf } from '../units.ts';
import { warnAbove, type Warning } from './allen-cahn-advice.ts';
import type { ShallowWater } from './shallow-water.ts';

/** Each is the value that is marginal, and then the one that is risky. Fluidity is one over the lattice viscosity. */
const LIMITS: Readonly<
  Record<'central-moment' | 'cumulant', Record<'depthRatio' | 'fluidity', [number, number]>>
> = {
  'central-moment': { depthRatio: [4, 4.9], fluidity: [1000, Infinity] },
  cumulant: { depthRatio: [3, 3.9], fluidity: [100, 500] },
};

/** Water that falls through a gap to two thirds of its depth is as fast as its own waves. */
const CRITICAL_HEAD = 1.5;
/** Of the domain. A smaller column has drained before a jet can form. */
const LEAST_RESERVOIR = 0.1;

/** The greatest depth that a region brings to any body, over the still depth. Its excess thins as it spreads. */
function headAtBodies({ family, bodies, domain }: Scenario): number {
  const { depth, regions } = family as ShallowWater;
  const obstacles = bodies.map(({ shape }) => boundsOf(shape));
  return regions.reduce((greatest, region) => {
    const { low, high } = boundsOf(region.shape);
    const [width = 0, height = 0] = domain.size.map((size, axis) =>
      Math.max(Math.min(high[axis]!, size) - Math.max(low[axis]!, 0), 0),
    );
    if (width * height < LEAST_RESERVOIR * domain.size[0]! * domain.size[1]!) return greatest;
    const radius = Math.sqrt(width * height) / 2;
    const distance = obstacles.reduce(
      (least, body) =>
        Math.min(
          least,
          Math.hypot(
            ...low.map((start, axis) => Math.max(body.low[axis]! - high[axis]!, start - body.high[axis]!, 0)),
          ),
        ),
      Infinity,
    );
    return Math.max(greatest, 1 + (region.depth / depth - 1) * (radius / (radius + distance)) ** 2);
  }, 1);
}

export function shallowWaterWarnings(scenario: Scenario): Warning[] {
  const [{ depth, gravity, regions }, units] = [scenario.family as ShallowWater, unitsOf(scenario)];
  const depths = [depth, ...regions.map((region) => region.depth)];
  const { depthRatio, fluidity } =
    LIMITS[scenario.method.collision === 'cumulant' ? 'cumulant' : 'central-moment'];
  const froude = regions.map(
    (region) => Math.hypot(...(region.velocity ?? [])) / Math.sqrt(gravity * region.depth),
  );
  return [
    // Above g h = 2/3 the lattice's bulk viscosity is negative.
    ...warnAbove(
      (gravity * Math.max(...depths)) / units.speed ** 2,
      2 / 3,
      0.8,
      'Waves on the deepest water are too fast for the lattice. Lower the lattice speed.',
    ),
    ...warnAbove(
      Math.max(...depths) / Math.min(...depths),
      ...depthRatio,
      'The depths differ so much that the water may outrun its own waves or run dry, and fail. Bring them closer, or lower Re.',
    ),
    ...warnAbove(
      headAtBodies(scenario),
      CRITICAL_HEAD,
      Infinity,
      'Deep water stands near a body. Its jet round a corner or through a gap may outrun its own waves, and fail. Lower that water, or move it away.',
    ),
    ...warnAbove(
      Math.max(...froude),
      0.7,
      1,
      'A column starts nearly as fast as its own waves, and may fail.',
    ),
    ...warnAbove(
      3 / (units.relaxationTime - 0.5),
      ...fluidity,
      'The viscosity is too low for this collision on this grid, so ripples may grow. Lower Re, or use a finer grid.',
    ),
  ];
}

/** The cumulant model's diffusion follows c_s² = g h/2, where the relaxation time is set for 1/3. This is for still water. */
export function cumulantViscosity(scenario: Scenario): number {
  const { depth, gravity } = scenario.family as ShallowWater;
  return (1.5 * gravity * depth * scenario.fluid.viscosity) / unitsOf(scenario).speed ** 2;
}
