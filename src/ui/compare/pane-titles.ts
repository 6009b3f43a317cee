import { entryOf } from '../../lbm/registry.ts';
import { SENSORS } from '../../lbm/sensors/index.ts';
import type { Side } from '../../scenario/compare.ts';
import { methodLabels } from '../../scenario/describe-method.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { BySide } from '../../simulation/comparison/sides.ts';
import { sensorOfPane, type PaneId } from '../../view/panes.ts';
import { formatNumber, formatQuantity } from '../format.ts';
import type { Failure, RunState } from '../state/run-store.ts';
import { paneScale } from '../stage/legend-text.ts';

export const PANE_TAGS: Readonly<Record<Side | 'difference', string>> = {
  A: 'A',
  B: 'B',
  difference: 'A − B',
};

/** A frozen picture keeps the name of the method that made it. */
export function paneTitles({ method, compare }: Scenario, failures: BySide<Failure>): Record<Side, string> {
  const [A, B] = methodLabels(failures.A?.method ?? method, failures.B?.method ?? compare?.method ?? method);
  return { A, B };
}

/** All that a pane's labels say, in one line. */
export function paneCaption(scenario: Scenario, id: PaneId, run: RunState): string {
  const name =
    id === 'A' || id === 'B'
      ? [PANE_TAGS[id], paneTitles(scenario, run.failures)[id]]
      : [id === 'difference' ? PANE_TAGS[id] : entryOf(SENSORS, id).label];
  return [...name, paneStatus(scenario, id, run)].filter(Boolean).join('   ');
}

/** What there is to say of a pane just now: that its side has failed, how large the difference is, or a sensor's mean. */
export function paneStatus(scenario: Scenario, id: PaneId, run: RunState): string {
  const { failures, largest } = run;
  const sensor = sensorOfPane(id);
  if (sensor) {
    const mean = run.sensorMeans.A?.[sensor];
    return mean === undefined ? '' : `Mean ${mean.toFixed(2)}`;
  }
  if (id === 'A' || id === 'B')
    return failures[id] ? `diverged at ${formatQuantity(failures[id].time, 's')}` : '';
  const [timeA = Infinity, timeB = Infinity] = [failures.A?.time, failures.B?.time];
  if (failures.A ?? failures.B) return `stopped when ${timeA <= timeB ? 'A' : 'B'} diverged`;
  if (largest.difference === undefined) return '';
  return `≤ ${formatNumber(largest.difference, 2, 1e-2)} ${paneScale(scenario, id, 'light', run).unit}`;
}
