import { unitsOf } from './units.ts';
import type { Point } from '../geometry/shape.ts';
import { inwardNormal, type Face } from '../lbm/face.ts';
import { conditionOn, facesWith, gridMapOf } from './grid.ts';
import { profileOf, type Profile } from './initial.ts';
import type { Scenario } from './schema.ts';

export type VelocityField = (point: Point) => Point;

/** The velocity that a wall or an inlet imposes, with all its components; zero on other faces. */
export function faceVelocity(scenario: Scenario, face: Face): VelocityField {
  const condition = conditionOn(scenario, face);
  const { extent, grid } = gridMapOf(scenario);
  if (condition.kind !== 'inlet') {
    const velocity = (condition.kind === 'wall' && condition.velocity) || extent.map(() => 0);
    return () => velocity;
  }
  if (condition.profile === 'initial') {
    const profile = initialProfile(scenario);
    return (point) => extent.map((_, axis) => profile.velocity(point)[axis] ?? 0);
  }
  const normal = inwardNormal(face, extent.length);
  // In 3D, a periodic axis has no walls for a parabola to span.
  const spanned = extent.map(
    (_, axis) =>
      condition.profile === 'parabolic' &&
      axis !== face.axis &&
      !(extent.length === 3 && grid.periodic[axis]),
  );
  return (point) => {
    const speed = extent.reduce((product, length, axis) => {
      const across = point[axis]! / length;
      return spanned[axis] ? product * 6 * across * (1 - across) : product;
    }, condition.speed);
    return normal.map((component) => component * speed);
  };
}

export function initialProfile(scenario: Scenario): Profile {
  const { extent } = gridMapOf(scenario);
  const [inlet] = facesWith(
    scenario,
    (condition) => condition.kind === 'inlet' && condition.profile !== 'initial',
  );
  return profileOf(scenario.initial, {
    size: extent,
    viscosity: scenario.fluid.viscosity,
    soundSpeed: unitsOf(scenario).speed / Math.sqrt(3),
    throughFlow: inlet && scenario.method.rampTime === 0 ? faceVelocity(scenario, inlet) : () => [],
  });
}

/** The share of their full speed that boundaries have reached. It starts and ends with no jerk, which would be heard as sound. */
export function rampAt({ method: { rampTime } }: Scenario, time: number): number {
  if (time >= rampTime) return 1;
  const phase = (2 * Math.PI * time) / rampTime;
  return (phase - Math.sin(phase)) / (2 * Math.PI);
}
