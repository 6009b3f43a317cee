import { AXIS_NAMES } from '../lbm/lattice.ts';
import type { Refusal } from '../lbm/options.ts';
import { quote } from './describe-issue.ts';
import { facesWith, gridMapOf } from './grid.ts';
import { isResolvable, PARTICLE_LIMITS, particleVolume } from './particles.ts';
import { isRefined } from './refinement.ts';
import type { Scenario } from './schema.ts';

/** With fewer, a dashpot overshoots. */
const LEAST_SUB_STEPS_IN_CONTACT = 20;
/** Particles slow down in wakes and along walls, so a domain holds more of them than its feed. */
const ROOM_FOR_FEED = 2.5;

/** The most particles that a run may hold at once. */
export function particleCapacity({ particles, domain: { size } }: Scenario): number {
  const { diameter, placed, fill, feed } = particles!;
  const reach = feed > 0 ? 2 * diameter : 0;
  const room =
    size.reduce((product, side) => product * (side + reach), 1) / particleVolume(diameter, size.length);
  return placed.length + Math.ceil(room * Math.max(fill, ROOM_FOR_FEED * feed));
}

export function* particlesFit(scenario: Scenario): Iterable<string> {
  const { particles, domain, method } = scenario;
  if (!particles) return;
  const { diameter, placed, gravity, feed } = particles;
  const { narrowest, widest, count } = PARTICLE_LIMITS;
  const { spacing, grid } = gridMapOf(scenario);
  const across = Number((diameter / spacing).toPrecision(6));
  if (!isResolvable(across))
    return yield `particles.diameter is ${diameter}, which is ${across.toPrecision(3)} cells; it must be from ${narrowest} to ${widest}.`;
  for (const [axis, cells] of domain.cells.entries()) {
    const least = Math.ceil(grid.periodic[axis] ? 2 * across : across);
    if (cells < least)
      yield `Particles ${across.toPrecision(3)} cells across need at least ${least} cells along ${AXIS_NAMES[axis]}.`;
  }
  const entries = `it must have ${domain.size.length} entries, like domain.size.`;
  if (gravity && gravity.length !== domain.size.length)
    yield `particles.gravity is ${quote(gravity)}; ${entries}`;
  for (const [index, { at, velocity = at }] of placed.entries()) {
    const key = `particles.placed[${index}]`;
    if (at.length !== domain.size.length) yield `${key}.at is ${quote(at)}; ${entries}`;
    else if (velocity.length !== at.length) yield `${key}.velocity is ${quote(velocity)}; ${entries}`;
    else if (at.some((value, axis) => value < 0 || value > domain.size[axis]!))
      yield `${key}.at is ${quote(at)}; it must lie in the domain, between the origin and ${quote(domain.size)}.`;
  }
  if (feed > 0 && facesWith(scenario, ({ kind }) => kind === 'inlet').length === 0)
    yield `particles.feed is ${feed}, but no face is an inlet. Set it to 0.`;
  if (feed > 0 && method.period) yield 'Particles cannot be fed through an inlet that swings to and fro.';
  if (particles.fluid && !particles.interacting)
    yield 'Particles in a fluid cannot pass through each other. Set particles.interacting to true, or particles.fluid to false.';
  if (particles.contactSteps * particles.subSteps < LEAST_SUB_STEPS_IN_CONTACT)
    yield `particles.contactSteps times particles.subSteps must be at least ${LEAST_SUB_STEPS_IN_CONTACT}, or impacts gain energy.`;
  if (particleCapacity(scenario) > count)
    yield `There would be room for ${particleCapacity(scenario)} particles; the limit is ${count}. Make them larger or fewer.`;
  if (isRefined(scenario))
    yield 'Particles cannot cross the levels of a refined grid. Remove one or the other.';
  if (scenario.family) yield 'Particles move only in a single fluid. Remove them, or the family.';
  if (scenario.sediment) yield 'Particles cannot feel a bed that changes shape. Remove one or the other.';
  if (scenario.scalars)
    yield 'Heat and solutes would flow straight through particles. Remove one or the other.';
}

export function* particleRefusals({ particles, method }: Scenario): Iterable<Refusal> {
  if (!particles) return;
  if (method.streaming !== 'pull')
    yield {
      reason: 'The walls of particles read what left each cell, which only the pull pattern keeps in place.',
      remedy: { streaming: 'pull' },
    };
  if (method.precision !== 'f32')
    yield {
      reason: 'The lift on a particle is below the round-off of 16 bits.',
      remedy: { precision: 'f32' },
    };
  if (method.storage === 'absolute')
    yield {
      reason: 'With absolute storage, the pressure at rest would push touching particles together.',
      remedy: { storage: 'well-conditioned' },
    };
  if (method.faces !== 'half-way')
    yield {
      reason: 'Faces that rebuild whole cells would undo the walls of particles beside them.',
      remedy: { faces: 'half-way' },
    };
}
