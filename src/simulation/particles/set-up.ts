// The scenario's particles in lattice units.
import type { Parameters } from '../../backend/backend.ts';
import { facesOf, type Face } from '../../lbm/face.ts';
import { contactLaw } from '../../lbm/particles/contact.ts';
import { weightParameter, type Mechanics } from '../../lbm/particles/motion.ts';
import { bundleFor } from '../../lbm/particles/moving-walls.ts';
import { binsFor } from '../../lbm/particles/neighbours.ts';
import { faceParameters } from '../../lbm/particles/obstacles.ts';
import { conditionOn, facesWith } from '../../scenario/grid.ts';
import { restitutionOf } from '../../scenario/particle-numbers.ts';
import { particleVolume } from '../../scenario/particles.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Plan } from '../plan.ts';

/** Off the squared radius, so that round numbers put no cell exactly on a surface, where two kernels might disagree. */
const TIE_BREAK = 1e-3;

export function radiusOf({ scenario, units }: Plan): number {
  return scenario.particles!.diameter / units.length / 2;
}

/** The most cells that a particle covers along an axis. */
export function sideOf(plan: Plan): number {
  return Math.floor(2 * radiusOf(plan)) + 1;
}

/** An inlet that is open over only a part of its face is a wall to all but those that enter. */
export function closedFaces(scenario: Scenario): Face[] {
  return facesWith(
    scenario,
    (face) =>
      face.kind === 'wall' || face.kind === 'slip' || (face.kind === 'inlet' && face.span !== undefined),
  );
}

export function mechanicsOf(plan: Plan): Mechanics {
  const { scenario, map, model } = plan;
  const { fluid, interacting } = scenario.particles!;
  return {
    grid: map.grid,
    walls: closedFaces(scenario),
    inlets: facesWith(scenario, ({ kind }) => kind === 'inlet'),
    hasBodies: scenario.bodies.length > 0,
    bundle: fluid ? bundleFor(model.lattice, 2 * radiusOf(plan)) : undefined,
    bins: interacting ? binsFor(map.grid, sideOf(plan)) : undefined,
  };
}

export function particleParameters(plan: Plan): Parameters {
  const { scenario, units, force } = plan;
  const { densityRatio, friction, gravity, fluid, contactSteps, subSteps } = scenario.particles!;
  const [radius, dimension] = [radiusOf(plan), force.length];
  const parameters: Record<string, number> = {
    ...contactLaw(restitutionOf(scenario), contactSteps, friction),
    radius,
    squaredRadius: radius ** 2 - TIE_BREAK,
    perMass: 1 / (densityRatio * particleVolume(2 * radius, dimension)),
    perGyration: (dimension === 2 ? 2 : 2.5) / radius ** 2,
    subStep: 1 / subSteps,
  };
  // The force that drives the fluid stands for a pressure gradient, which pushes on a particle as on the fluid in its place.
  const displaced = fluid ? 1 / densityRatio : 0;
  force.forEach((drive, axis) => {
    const fall = ((gravity?.[axis] ?? 0) * units.time) / units.speed;
    parameters[weightParameter(axis)] = (1 - displaced) * fall + displaced * drive;
  });
  for (const face of facesOf(dimension)) {
    const [names, condition] = [faceParameters(face), conditionOn(scenario, face)];
    parameters[names.friction] = condition.kind === 'slip' ? 0 : friction;
    names.velocity.forEach(
      (name, axis) =>
        (parameters[name] = ((condition.kind === 'wall' && condition.velocity?.[axis]) || 0) / units.speed),
    );
  }
  return parameters;
}
