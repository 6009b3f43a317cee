// What shear walls and turbulent inlets need of the rest of the scenario.
import { choleskyFactor } from '../lbm/boundary/inflow/synthetic-eddies.ts';
import { liesOnNodes } from '../lbm/boundary/node-faces.ts';
import { faceName, facesOf } from '../lbm/face.ts';
import { tensorComponents } from '../lbm/moments.ts';
import type { Refusal } from '../lbm/options.ts';
import { quote } from './describe-issue.ts';
import { arrangementOf, conditionOn, dimensionOf, facesWith, latticeOf, surfacesOf } from './grid.ts';
import { isRefined } from './refinement.ts';
import type { Scenario } from './schema.ts';
import { largestRelaxationTime } from './units.ts';
import { recipeOf } from './method.ts';
import { COLLISIONS } from '../lbm/collision/index.ts';
import { entryOf } from '../lbm/registry.ts';

/** Places on a face are counted in eddies, in 32 bits. */
const MOST_EDDIES_ACROSS = 10_000;
/** Above this, Mei's weight on the outgoing population passes −1 beside a near wall, and errors grow. */
const MEI_LARGEST_TAU = 1.5;

export function* inflowsFit(scenario: Scenario): Iterable<string> {
  const dimension = dimensionOf(scenario);
  for (const face of facesOf(dimension)) {
    const condition = conditionOn(scenario, face);
    if (condition.kind !== 'inlet' || !condition.turbulence) continue;
    const { turbulence, profile } = condition;
    const key = `faces.${faceName(face)}.turbulence`;
    if (turbulence.kind === 'four-modes') {
      if (dimension === 2)
        yield `${key} is "four-modes", whose modes vary across a span; in 2D use "eddies".`;
      else if (profile !== 'boundary-layer')
        yield `${key} is "four-modes", which takes its wall units from the profile "boundary-layer", not "${profile}".`;
      continue;
    }
    const { size, stress } = turbulence;
    const least = Math.max(...scenario.domain.size) / MOST_EDDIES_ACROSS;
    const components = tensorComponents(dimension).length;
    // A jet leaves at about the inlet's speed, which can then carry its eddies.
    if (profile === 'initial' && scenario.initial.kind !== 'jet')
      yield `${key} is carried by the inlet's speed, which the profile "initial" ignores.`;
    if (size < least) yield `${key}.size is ${size}; in this domain it must be at least ${least}.`;
    if (stress && stress.length !== components)
      yield `${key}.stress is ${quote(stress)}; in ${dimension}D it must have ${components} entries.`;
    else if (stress && !choleskyFactor(stress, dimension))
      yield `${key}.stress is ${quote(stress)}, which no flow has: it must be positive semi-definite.`;
  }
}

export function* boundaryRefusals(scenario: Scenario): Iterable<Refusal> {
  const { method } = scenario;
  const surfaces = surfacesOf(scenario);
  if (surfaces.length > 0 && isRefined(scenario))
    yield {
      reason:
        'A shear wall or a wall model samples the flow off the wall and balances its mass over the whole surface, which a refined grid splits among its levels.',
    };
  else if (
    liesOnNodes(method.faces) &&
    facesWith(scenario, (face) => face.kind === 'wall' && face.surface !== undefined).length > 0
  )
    yield {
      reason: 'A shear wall or a wall model acts on the links through a face, so the face must lie half-way.',
      remedy: { faces: 'half-way' },
    };
  if (
    surfaces.some(({ kind }) => kind === 'shear-bounce-back') &&
    arrangementOf(scenario).pattern.holdsMoments
  )
    yield {
      reason: `The ${method.streaming} pattern stores no populations for shear bounce-back to interpolate; shear anti-bounce-back needs none.`,
      remedy: { streaming: 'pull' },
    };
  if (surfaces.some(({ kind }) => kind === 'wall-model')) yield* wallModelRefusals(scenario);
  if (
    method.faces === 'moments' &&
    facesWith(scenario, (face) => face.kind === 'inlet' && face.turbulence !== undefined).length > 0
  )
    yield {
      reason: 'An inlet in moments takes its stress from a profile that is fixed, so it cannot be turbulent.',
      remedy: { faces: 'half-way' },
    };
  const finestTau = largestRelaxationTime(scenario);
  if (method.walls === 'mei' && finestTau > MEI_LARGEST_TAU)
    yield {
      reason: `Mei’s walls are unstable above τ = ${MEI_LARGEST_TAU}, and τ is ${finestTau.toPrecision(3)}.`,
      remedy: { walls: 'bouzidi' },
    };
}

function* wallModelRefusals(scenario: Scenario): Iterable<Refusal> {
  const { method } = scenario;
  const why = 'The wall model gives the cells beside the wall a viscosity of their own in each step.';
  const reason = entryOf(COLLISIONS, method.collision).needsUniformRate?.(
    recipeOf(method, latticeOf(scenario)),
  );
  if (reason) yield { reason: `${why} ${reason}` };
  if (arrangementOf(scenario).pattern.holdsMoments)
    yield {
      reason: `${why} The ${method.streaming} pattern collides some cells before that is known.`,
      remedy: { streaming: 'pull' },
    };
}
