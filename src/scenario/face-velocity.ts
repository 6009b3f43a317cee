import type { Point } from '../geometry/shape.ts';
import { frictionSpeedOf, powerLaw } from '../lbm/boundary/wall-law.ts';
import { facesOf, inwardNormal, type Face } from '../lbm/face.ts';
import { conditionOn, facesWith, gridMapOf } from './grid.ts';
import { profileOf, type Profile } from './initial.ts';
import type { FaceCondition, Scenario } from './schema.ts';
import { unitsOf } from './units.ts';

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
  const stretches = extent.map((length, axis) => (axis === spanAxis(face) && condition.span) || [0, length]);
  // In 3D, a periodic axis has no walls for a parabola to span.
  const isCurved = (axis: number): boolean =>
    condition.profile === 'parabolic' && !(extent.length === 3 && grid.periodic[axis]);
  const layer = condition.profile === 'boundary-layer' ? boundaryLayerOn(scenario, face) : undefined;
  return (point) => {
    const speed = stretches.reduce(
      (product, [low = 0, high = 1], axis) => {
        if (axis === face.axis) return product;
        const across = (point[axis]! - low) / (high - low);
        if (Math.abs(across - 0.5) > 0.5 + 1e-9) return 0;
        if (condition.profile === 'power-law' && axis === spanAxis(face)) {
          const { thickness = high - low, exponent = 1 / 7 } = condition;
          return product * Math.min(Math.max(point[axis]! - low, 0) / thickness, 1) ** exponent;
        }
        return isCurved(axis) ? product * 6 * across * (1 - across) : product;
      },
      layer?.speedAt(point[spanAxis(face)]!) ?? condition.speed,
    );
    return normal.map((component) => component * speed);
  };
}

export interface BoundaryLayer {
  /** Where the wall is, along the face's span. */
  readonly floor: number;
  readonly frictionSpeed: number;
  speedAt(place: number): number;
}

/** The wall law on an inlet, from the low end of its span up to where it reaches the inlet's speed. */
export function boundaryLayerOn(scenario: Scenario, face: Face): BoundaryLayer {
  const { speed, span, thickness } = conditionOn(scenario, face) as Extract<FaceCondition, { kind: 'inlet' }>;
  const [floor = 0, roof = 0] = span ?? [0, gridMapOf(scenario).extent[spanAxis(face)]];
  const { viscosity } = scenario.fluid;
  const frictionSpeed = frictionSpeedOf(speed, thickness ?? roof - floor, viscosity);
  return {
    floor,
    frictionSpeed,
    speedAt: (place) =>
      Math.min(speed, frictionSpeed * powerLaw((Math.max(place - floor, 0) * frictionSpeed) / viscosity)),
  };
}

export function spanAxis(face: Face): number {
  return face.axis === 0 ? 1 : 0;
}

/** The peak speed on each face. */
export function imposedSpeeds(scenario: Scenario): number[] {
  const dimension = scenario.domain.size.length;
  return facesOf(dimension).map((face) => {
    const condition = conditionOn(scenario, face);
    if (condition.kind === 'wall') return Math.hypot(...(condition.velocity ?? []));
    if (condition.kind !== 'inlet') return 0;
    return condition.speed * (condition.profile === 'parabolic' ? 1.5 ** (dimension - 1) : 1);
  });
}

/** Of the reference, the faces and the rims of spinning bodies. */
export function fastestSpeed(scenario: Scenario): number {
  const rims = scenario.bodies.map(({ shape, spin }) =>
    'radius' in shape ? Math.abs(spin) * shape.radius : 0,
  );
  return Math.max(scenario.reference.speed, ...imposedSpeeds(scenario), ...rims);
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
export function rampAt({ method: { rampTime, period } }: Scenario, time: number): number {
  const swing = period ? Math.cos((2 * Math.PI * time) / period) : 1;
  if (time >= rampTime) return swing;
  const phase = (2 * Math.PI * time) / rampTime;
  return (swing * (phase - Math.sin(phase))) / (2 * Math.PI);
}
