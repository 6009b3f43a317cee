// The scenario is the page's only truth. Undo, the address bar and the running flow all follow it.
import { temporal } from 'zundo';
import { create } from 'zustand';
import { InputError } from '../../scenario/errors.ts';
import { withOfferedField } from '../../scenario/offered-fields.ts';
import { parseScenario } from '../../scenario/parse.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { sceneScenario, SCENES } from '../../scenes/index.ts';
import type { SavedRun } from '../../simulation/comparison/checkpoints.ts';
import { notify, usePage } from './page-store.ts';

interface ScenarioState {
  readonly scenario: Scenario;
  /** Replaced when a scene is opened; the flow then starts afresh, or from the checkpoint. */
  readonly opening: { readonly saved?: SavedRun };
}

const UNDO_STEPS = 200;

export const useScenario = create<ScenarioState>()(
  temporal(() => ({ scenario: sceneScenario(SCENES[0]!.id), opening: {} }), { limit: UNDO_STEPS }),
);

// A pointer that has not moved may lie outside the new domain, where there is no value to read.
useScenario.subscribe(({ scenario }, previous) => {
  if (scenario.domain !== previous.scenario.domain) usePage.setState({ pointer: undefined });
});

export const currentScenario = (): Scenario => useScenario.getState().scenario;
const history = useScenario.temporal.getState;

export function openScenario(scenario: Scenario, saved?: SavedRun): void {
  usePage.getState().resetForScene();
  useScenario.setState({ scenario, opening: { saved } });
}

let group:
  | { before: ScenarioState; future: ReturnType<typeof history>['futureStates']; recorded: boolean }
  | undefined;

/** Changes the scenario under the running flow. A change that breaks a rule is refused with its reason. */
export function edit(change: (scenario: Scenario) => Scenario): boolean {
  const scenario = change(currentScenario());
  if (scenario === currentScenario()) return true;
  try {
    // Only a check: the parsed copy would have new bodies, which would all be rasterised again.
    parseScenario(scenario);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify('That change was not made', error.message);
    return false;
  }
  useScenario.setState({ scenario: withOfferedField(scenario) });
  if (group && history().isTracking) {
    group.recorded = true;
    history().pause();
  }
  return true;
}

/** For changes that are not worth an undo step. */
export function editQuietly(change: (scenario: Scenario) => Scenario): void {
  const wasTracking = history().isTracking;
  history().pause();
  edit(change);
  if (wasTracking) history().resume();
}

/** The edits from here to `endGroup` make one undo step. */
export function beginGroup(): void {
  group ??= { before: useScenario.getState(), future: history().futureStates, recorded: false };
}

export function endGroup(outcome: 'keep' | 'discard' = 'keep'): void {
  if (outcome === 'discard' && group?.recorded) {
    useScenario.setState(group.before);
    useScenario.temporal.setState({
      pastStates: history().pastStates.slice(0, -1),
      futureStates: group.future,
    });
  }
  group = undefined;
  history().resume();
}

/** Within one scene, the view stays as it is. */
export function travel(direction: 'undo' | 'redo'): void {
  if (group) return;
  const { scenario, opening } = useScenario.getState();
  history()[direction]();
  if (useScenario.getState().opening === opening)
    editQuietly((restored) => ({ ...restored, view: scenario.view }));
}
