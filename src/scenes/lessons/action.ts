// A lesson's button is data, so that a test can press it with no page.
import { rescaled, withMethod, withView } from '../../scenario/edits.ts';
import { withResolution } from '../../scenario/grid.ts';
import { partsInUse } from '../../scenario/method.ts';
import { parseScenario } from '../../scenario/parse.ts';
import { isRefined, withRefinement, type Refinement } from '../../scenario/refinement.ts';
import type { Method, Scenario, ScenarioInput, View } from '../../scenario/schema.ts';
import { withReynolds } from '../../scenario/units.ts';
import { withRayleigh } from '../../scenario/scalar-numbers.ts';
import type { FamilySettings } from '../../scenario/families/index.ts';
import { withFamilySettings, withTensionNumber } from '../../scenario/families/two-fluid-numbers.ts';
import { PHYSICAL_KEYS } from '../../scenario/changes-flow.ts';

/** The keys take effect in this order. What they leave out stays as the user has it. */
export interface Action {
  /** Replaces whole parts of the scenario. */
  readonly set?: Partial<Omit<ScenarioInput, 'version' | 'title' | 'method' | 'compare' | 'view'>>;
  /** Changes one body. */
  readonly body?: { readonly id: string; readonly angle?: number; readonly spin?: number };
  /** Cells along x. */
  readonly cells?: number;
  /** The reference speed, which every other speed follows. The fluid stays. */
  readonly speed?: number;
  /** Changes the viscosity. */
  readonly reynolds?: number;
  /** Of the first scalar, and then of the second. */
  readonly rayleigh?: readonly number[];
  /** Changes some settings of the solver family. */
  readonly family?: Partial<FamilySettings>;
  /** Eo, or We where there is no gravity. It changes the surface tension. */
  readonly tensionNumber?: number;
  readonly method?: Partial<Method>;
  readonly mesh?: Partial<Refinement>;
  /** Where side B's method differs from A's. */
  readonly compare?: Partial<Method>;
  readonly view?: Partial<View>;
  /** Starts the flow again from its initial profile. */
  readonly restart?: true;
  /** Opens a panel in the lesson's place. */
  readonly panel?: 'workbench' | 'slots';
}

export function applyAction(before: Scenario, action: Action): Scenario {
  const { set, body, cells, speed, reynolds, rayleigh = [], method, mesh, compare, view } = action;
  let scenario = set ? parseScenario({ ...before, ...set }) : before;
  if (body) scenario = withChangedBody(scenario, body);
  if (cells) scenario = withResolution(scenario, cells);
  if (speed) scenario = rescaled(scenario, 1, speed / scenario.reference.speed);
  if (reynolds) scenario = withReynolds(scenario, reynolds);
  scenario = rayleigh.reduce(
    (whole, value, index) => withRayleigh(whole, whole.scalars![index]!, value),
    scenario,
  );
  if (action.family) scenario = withFamilySettings<FamilySettings>(scenario, action.family);
  if (action.tensionNumber) scenario = withTensionNumber(scenario, action.tensionNumber);
  if (method) scenario = withMethod(scenario, method);
  if (mesh) scenario = withRefinement(scenario, mesh);
  if (compare) scenario = { ...scenario, compare: { method: withMethod(scenario, compare).method } };
  return view ? withView(scenario, view) : scenario;
}

function withChangedBody(scenario: Scenario, { id, angle, spin }: NonNullable<Action['body']>): Scenario {
  const bodies = scenario.bodies.map((body) => {
    if (body.id !== id) return body;
    const shape = angle !== undefined && 'angle' in body.shape ? { ...body.shape, angle } : body.shape;
    return { ...body, shape, spin: spin ?? body.spin };
  });
  return { ...scenario, bodies };
}

/** Equal for scenarios that give the same flow, however they are shown or probed. */
export function setUpKey(scenario: Scenario): string {
  const checked = parseScenario(scenario);
  const { method, compare, refinement } = checked;
  // A model that is no longer in use leaves its options behind.
  const inUse = (whole: Method): unknown[] =>
    Object.entries(whole).filter(
      ([key, value]) => typeof value !== 'object' || partsInUse(whole).some((id) => id === key),
    );
  return JSON.stringify(
    [
      PHYSICAL_KEYS.map((key) => checked[key]),
      checked.initial,
      inUse(method),
      compare && inUse(compare.method),
      isRefined(scenario) && refinement,
    ],
    (_, value: unknown) => (typeof value === 'number' ? Number(value.toPrecision(5)) : value),
  );
}

/** Whether the scenario is already as the action would leave it. */
export function isInEffect(scenario: Scenario, action: Action): boolean {
  const after = applyAction(scenario, action);
  // Parsing puts the keys in one order, whichever was set last.
  const rest = (whole: Scenario): string => {
    const { view, probes, lines, statistics } = parseScenario(whole);
    return JSON.stringify([view, probes, lines, statistics]);
  };
  return setUpKey(after) === setUpKey(scenario) && rest(after) === rest(scenario);
}
