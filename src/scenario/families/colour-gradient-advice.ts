// Where the colour-gradient model is accurate. docs/drops-and-waves.md has the measurements behind the limits.
import { fastestSpeed } from '../face-velocity.ts';
import type { Scenario } from '../schema.ts';
import { unitsOf } from '../units.ts';
import { warnAbove, type Warning } from './allen-cahn-advice.ts';
import type { ColourGradient } from './colour-gradient.ts';
import { latticeTension, latticeViscosities } from './two-fluids.ts';

/** The false currents round a drop at rest are about this share of σ/ν. */
const SPURIOUS_SHARE = 7e-4;
/** In cells. */
const LEAST_RADIUS = 5.5;

export function colourGradientWarnings(scenario: Scenario): Warning[] {
  const [settings, units] = [scenario.family as ColourGradient, unitsOf(scenario)];
  const [tension, viscosities] = [latticeTension(settings, units), latticeViscosities(settings, units)];
  const thinnest = Math.min(...viscosities);
  const speed =
    Math.max(
      fastestSpeed(scenario),
      ...settings.regions.map(({ velocity = [] }) => Math.hypot(...velocity)),
    ) / units.speed;
  const radii = settings.regions.flatMap(({ shape }) =>
    'radius' in shape ? shape.radius / units.length : [],
  );
  return [
    ...warnAbove(
      speed,
      0.12,
      0.2,
      'The liquids move so fast that they will compress, and may fail. Lower the lattice speed.',
    ),
    ...warnAbove(
      tension,
      0.1,
      0.3,
      'Surface tension is so strong that it squeezes the drops, and may fail. Lower the lattice speed.',
    ),
    ...warnAbove(
      (SPURIOUS_SHARE * tension) / thinnest / speed,
      0.1,
      1,
      'Surface tension drives false currents round the drops, which rival the flow. Lower it, lower Re, or use a finer grid.',
    ),
    ...warnAbove(
      speed / thinnest,
      25,
      250,
      'One liquid is too thin for this grid, so expect noise. Lower Re or the viscosity ratio, or use a finer grid.',
    ),
    ...warnAbove(
      Math.max(...viscosities),
      1,
      Infinity,
      'One liquid has so large a τ that it will slip along walls. Lower the lattice speed.',
    ),
    ...warnAbove(
      LEAST_RADIUS / Math.min(...radii),
      1,
      Infinity,
      'A drop is hardly wider than its own interface. Use a finer grid.',
    ),
  ];
}
