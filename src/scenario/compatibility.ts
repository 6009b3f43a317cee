// Which choices of the method do not go together, and what would reconcile them.
import { liesOnNodes } from '../lbm/boundary/node-faces.ts';
import { COLLISIONS } from '../lbm/collision/index.ts';
import type { Refusal } from '../lbm/options.ts';
import { entryOf } from '../lbm/registry.ts';
import { boundaryRefusals } from './boundary-rules.ts';
import { withMethod } from './edits.ts';
import { arrangementOf, latticeOf } from './grid.ts';
import { recipeOf, subgridOf } from './method.ts';
import { isRefined } from './refinement.ts';
import { scalarRefusals } from './scalar-rules.ts';
import type { Method, Scenario } from './schema.ts';
import { largestRelaxationTime } from './units.ts';
import { familyRefusals } from './families/rules.ts';
import { sedimentRefusals } from './sediment-rules.ts';
import { particleRefusals } from './particle-rules.ts';

export function* refusalsOf(scenario: Scenario): Iterable<Refusal> {
  const { method } = scenario;
  const ofFamily = [...familyRefusals(scenario)];
  if (ofFamily.length > 0) return yield* ofFamily;
  const collision = entryOf(COLLISIONS, method.collision);
  if (!collision.equilibria.includes(method.equilibrium)) {
    yield {
      reason: `The ${method.collision} model has no ${method.equilibrium} equilibrium.`,
      remedy: { equilibrium: 'standard', collision: 'bgk' },
    };
  }
  const own = collision.refusal?.(recipeOf(method, latticeOf(scenario)), 1 / largestRelaxationTime(scenario));
  if (own) yield own;
  yield* sedimentRefusals(scenario);
  if (isRefined(scenario)) yield* refinementRefusals(scenario.method);
  yield* scalarRefusals(scenario);
  yield* particleRefusals(scenario);
  yield* patternRefusals(scenario);
  yield* subgridRefusals(scenario);
  yield* boundaryRefusals(scenario);
  if (method.precision === 'f16' && method.storage === 'absolute') {
    const reason = 'Sixteen bits are too few for absolute storage: the weights would take them all.';
    yield { reason, remedy: { storage: 'well-conditioned', precision: 'f32' } };
  }
}

function* subgridRefusals(scenario: Scenario): Iterable<Refusal> {
  const { method } = scenario;
  const lattice = latticeOf(scenario);
  const subgrid = subgridOf(method, lattice);
  if (!subgrid) return;
  if (subgrid.settings.averaging === 'periodic') {
    const instead = 'Set method.dynamic.averaging to "time".';
    if (!arrangementOf(scenario).grid.periodic.includes(true))
      yield { reason: `The dynamic model has no periodic axis to average along. ${instead}` };
    else if (isRefined(scenario))
      yield { reason: `The levels of a refined grid need not span an axis to average along. ${instead}` };
  }
  const reason = entryOf(COLLISIONS, method.collision).needsUniformRate?.(recipeOf(method, lattice));
  if (reason) yield { reason, remedy: { subgrid: 'none' } };
  if (arrangementOf(scenario).pattern.calls === 'givenFlow')
    yield {
      reason: `The ${method.streaming} pattern does not store the stress, which a subgrid model needs.`,
      remedy: { streaming: 'pull', subgrid: 'none' },
    };
}

function* refinementRefusals({ streaming, faces, precision, walls }: Method): Iterable<Refusal> {
  if (walls === 'multi-reflection')
    yield {
      reason: 'Multi-reflection reads two nodes back from a wall, where a level may have ended.',
      remedy: { walls: 'central-linear' },
    };
  if (streaming !== 'pull')
    yield {
      reason: 'A refined grid keeps its blocks in two arrays, and streams by pulling.',
      remedy: { streaming: 'pull' },
    };
  if (!liesOnNodes(faces))
    yield {
      reason: 'A refined grid needs faces on nodes: a half-way face would lie elsewhere on each level.',
      remedy: { faces: 'regularized' },
    };
  if (precision !== 'f32')
    yield {
      reason: 'A refined grid needs 32 bits, to carry the small non-equilibrium part between levels.',
      remedy: { precision: 'f32' },
    };
}

function* patternRefusals(scenario: Scenario): Iterable<Refusal> {
  const { method } = scenario;
  const arrangement = arrangementOf(scenario);
  const { calls, holdsMoments, needsWorkgroups, id } = arrangement.pattern;
  const collision = entryOf(COLLISIONS, method.collision);
  const refuse = (why: string, remedy: Refusal['remedy']): Refusal => ({
    reason: `The ${id} pattern ${why}.`,
    remedy: { ...remedy, streaming: 'pull' },
  });
  if (calls === 'fromMoments' && !collision.collideMoments)
    yield refuse('keeps only density, momentum and stress, so it needs the regularized collision', {
      collision: 'regularized',
    });
  if (calls === 'givenFlow' && !collision.collideGiven)
    yield refuse(`collides each direction alone, which the ${collision.id} model cannot`, {
      collision: 'bgk',
    });
  if (calls === 'givenFlow' && method.equilibrium === 'improved')
    yield refuse('does not store the stress, which the improved equilibrium needs', {
      equilibrium: 'standard',
    });
  if (calls && (method.storage === 'absolute' || method.storage === 'zero-centred'))
    yield refuse('works on deviations from rest only', { storage: 'well-conditioned' });
  if (holdsMoments) {
    if (method.walls !== 'half-way')
      yield refuse('stores no populations to interpolate, so it needs half-way walls', { walls: 'half-way' });
    if (liesOnNodes(method.faces))
      yield refuse('stores no populations to complete on a node, so it needs half-way faces', {
        faces: 'half-way',
      });
  }
  if (needsWorkgroups && method.precision !== 'f32')
    yield refuse('keeps halos and rims, which need 32 bits', { precision: 'f32' });
  const reason = arrangement.pattern.refusal?.(arrangement);
  if (reason) yield { reason };
}

export function describeRefusal({ reason, remedy = {} }: Refusal): string {
  const ways = Object.entries(remedy).map(([key, value]) => `method.${key} to "${value}"`);
  return ways.length > 0 ? `${reason} Set ${ways.join(', or ')}.` : reason;
}

export interface Reconciliation {
  readonly reasons: readonly string[];
  /** Missing if no change of the method helps. */
  readonly changes?: Partial<Method>;
}

/** What else must change for the method to work, leaving the key that the user has just chosen. */
export function reconcile(scenario: Scenario, chosen: string): Reconciliation {
  const reasons: string[] = [];
  const changes: Record<string, string> = {};
  for (;;) {
    const [refusal] = refusalsOf(withMethod(scenario, changes));
    if (!refusal) return { reasons, changes };
    const way = Object.entries(refusal.remedy ?? {}).find(([key]) => key !== chosen && !(key in changes));
    if (!way) return { reasons: [refusal.reason] };
    reasons.push(refusal.reason);
    changes[way[0]] = way[1];
  }
}
