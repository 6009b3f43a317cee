// Says why a run diverged, and what would cure it.
import { distanceToSolid } from '../geometry/distance.ts';
import { faceName } from '../lbm/face.ts';
import { machMargin, needsSubgridModel } from '../scenario/advice.ts';
import { reconcile } from '../scenario/compatibility.ts';
import { withMethod } from '../scenario/edits.ts';
import { conditionOn, facesWith } from '../scenario/grid.ts';
import { HIGH_REYNOLDS, withPreset } from '../scenario/presets.ts';
import { problemsOf } from '../scenario/rules.ts';
import type { Method, Scenario } from '../scenario/schema.ts';
import { cellReynoldsOf } from '../scenario/units.ts';
import { boundariesOf } from './boundaries/boundaries.ts';
import type { Plan } from './plan.ts';
import type { Divergence } from './simulation.ts';
import { Projection } from './start/projection.ts';
import { familyOf } from '../scenario/families/index.ts';
import { withFittingResolution } from '../scenario/scalar-numbers.ts';

export interface Fix {
  readonly label: string;
  apply(scenario: Scenario): Scenario;
}

export interface Diagnosis {
  /** Where it began, in words. */
  readonly place: string;
  readonly cause: string;
  /** The likeliest cure first. Empty if only the user can mend the scene. */
  readonly fixes: readonly Fix[];
}

/** In cells. */
const NEARBY = 6;
/** Below this Reynolds number of one cell, every model is stable, and a failure must have another cause. */
const SAFE_CELL_REYNOLDS = 8;

const CUMULANT: Partial<Method> = { collision: 'cumulant', cumulant: {} };

/** What is offered where the grid cannot resolve the flow, before a failure and after one. */
export function recommendation({ method }: Scenario): Fix {
  return {
    label: method.collision === 'cumulant' ? 'Add a subgrid model' : 'Use cumulant with a subgrid model',
    apply: (current) => withPreset(current, HIGH_REYNOLDS),
  };
}

export function diagnose(plan: Plan, divergence: Divergence): Diagnosis {
  const { scenario, units } = plan;
  const place = placeOf(plan, divergence);
  if (new Projection(plan, boundariesOf(plan).mask).hasTrappedInflow) {
    const cause =
      'Fluid is pushed in but has no way out, so the pressure keeps rising. Open a gap, or add an outlet.';
    return { place, cause, fixes: [] };
  }

  const changing = (label: string, change: Partial<Method>): Fix => ({
    label,
    apply: (current) => withMethod(current, change),
  });
  const slower = changing('Halve the lattice speed', { latticeSpeed: scenario.method.latticeSpeed / 2 });
  const finer: Fix = {
    label: 'Double the resolution',
    apply: (current) => withFittingResolution(current, 2 * current.domain.cells[0]!),
  };
  const sturdier = [
    ...(scenario.method.faces === 'zou-he'
      ? [changing('Use regularized faces', { faces: 'regularized' })]
      : []),
    ...(scenario.method.collision === 'cumulant'
      ? []
      : [
          changing('Use the cumulant model', {
            ...reconcile(withMethod(scenario, CUMULANT), 'collision').changes,
            ...CUMULANT,
          }),
        ]),
  ];
  const modelled: Fix[] = needsSubgridModel(scenario) ? [recommendation(scenario)] : [];
  const usable = (fixes: Fix[]): Fix[] => fixes.filter((fix) => problemsOf(fix.apply(scenario)).length === 0);

  if (scenario.family) {
    const cause =
      familyOf(scenario)!.failure ??
      'The forces there changed the flow by more in one step than the lattice can follow.';
    return { place, cause, fixes: usable([slower, finer]) };
  }

  if (divergence.symptom === 'scalar') {
    const cause =
      'A scalar diffuses too weakly for its scheme on this grid, so its ripples grow instead of fading.';
    const central = changing('Use central moments for the scalars', {
      scalarScheme: 'central-moment',
      ...(scenario.domain.size.length === 3 && { lattice: 'D3Q27' }),
    });
    const isCentral = scenario.method.scalarScheme === 'central-moment';
    return { place, cause, fixes: usable([...(isCentral ? [] : [central]), slower, finer]) };
  }

  const cellReynolds = cellReynoldsOf(scenario);
  const tooFast = machMargin(scenario).level === 'risky';
  if (
    !tooFast &&
    sturdier.length > 0 &&
    (cellReynolds > SAFE_CELL_REYNOLDS || scenario.method.faces === 'zou-he')
  ) {
    const cause = `The viscosity is too low for this method on this grid (τ = ${units.relaxationTime.toFixed(4)}), so noise grows instead of fading.`;
    return { place, cause, fixes: usable([...sturdier, ...modelled, finer]) };
  }
  const cause =
    divergence.symptom === 'speed'
      ? 'The flow there reached the lattice’s speed of sound, beyond which the method does not hold.'
      : 'The pressure there compressed or thinned the lattice fluid severalfold, which the method cannot follow.';
  return { place, cause, fixes: usable([slower, ...sturdier, ...modelled, finer]) };
}

export function describeDivergence(plan: Plan, divergence: Divergence): string {
  const { place, cause, fixes } = diagnose(plan, divergence);
  const point = divergence.point.map((value) => Number(value.toPrecision(3))).join(', ');
  const cures =
    fixes.length > 0 ? ` To cure it: ${fixes.map(({ label }) => label.toLowerCase()).join(', or ')}.` : '';
  return `The run diverged at step ${divergence.steps} (time ${Number(divergence.time.toPrecision(4))}), ${place} at (${point}). ${cause}${cures}`;
}

function placeOf({ scenario, map }: Plan, { point }: Divergence): string {
  const reach = NEARBY * map.spacing;
  const body = scenario.bodies.find((candidate) => distanceToSolid(candidate).at(point) < reach);
  if (body) return `beside ${JSON.stringify(body.id)}`;
  const face = facesWith(scenario, ({ kind }) => kind !== 'periodic').find(
    ({ axis, side }) => (side < 0 ? point[axis]! : map.extent[axis]! - point[axis]!) < reach,
  );
  if (!face) return 'in the open flow';
  const { kind } = conditionOn(scenario, face);
  return `at the ${kind === 'slip' ? 'slip face' : kind} ${faceName(face)}`;
}
