// Starting and ending a comparison are edits, so they are in the link and can be undone.
import type { Side } from '../../scenario/compare.ts';
import { withMethod, withView } from '../../scenario/edits.ts';
import { problemsOf } from '../../scenario/rules.ts';
import type { Method, Scenario } from '../../scenario/schema.ts';
import { useMethodView } from './method-store.ts';
import { useRun } from './run-store.ts';
import { edit } from './scenario-store.ts';
import { familyOf } from '../../scenario/families/index.ts';

/** The simplest model against any other, or the sturdiest against the simplest. */
function rivalOf(alone: Scenario): Method {
  const { method } = alone;
  const collisions = method.collision === 'bgk' ? (['cumulant', 'trt'] as const) : (['bgk'] as const);
  const rivals = collisions.map((collision) => withMethod(alone, { collision }));
  // A family may have only one other collision, or one other step.
  const choices = familyOf(alone)?.method ?? {};
  for (const other of choices.collision ?? [])
    if (other !== method.collision) rivals.push(withMethod(alone, { collision: other }));
  for (const other of choices.streaming ?? [])
    if (other !== method.streaming) rivals.push(withMethod(alone, { streaming: other }));
  const rival = rivals.find((candidate) => problemsOf(candidate).length === 0);
  return rival?.method ?? { ...method, latticeSpeed: method.latticeSpeed / 2 };
}

/** The sides take the panes of sensors that were side by side. */
function withOneSensor(scenario: Scenario): Scenario {
  const { sensors } = scenario.view;
  return sensors?.show === 'all' ? withView(scenario, { sensors: { scale: sensors.scale } }) : scenario;
}

export function startComparison(): void {
  if (edit((scenario) => ({ ...withOneSensor(scenario), compare: { method: rivalOf(scenario) } })))
    useMethodView.setState({ side: 'B' });
}

/** Unless told otherwise, A goes on, or B if only A has diverged. */
export function endComparison(kept?: Side): void {
  const { failures } = useRun.getState();
  const keepsB = kept ? kept === 'B' : failures.A && !failures.B;
  edit(({ compare, ...alone }) => (keepsB && compare ? { ...alone, method: compare.method } : alone));
  useMethodView.setState({ side: 'A' });
}
