import type { ReactNode } from 'react';
import { entryOf } from '../../lbm/registry.ts';
import { SENSORS, type SensorId } from '../../lbm/sensors/index.ts';
import type { Side } from '../../scenario/compare.ts';
import type { Rectangle } from '../../view/camera.ts';
import { LABEL_HEIGHT, type Pane } from '../../view/panes.ts';
import { useMethodView } from '../state/method-store.ts';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { PANE_TAGS, paneStatus, paneTitles } from './pane-titles.ts';

interface Props {
  readonly panes: readonly Pane[];
  /** What the first pane shows of the domain. */
  readonly visible: Rectangle;
}

export default function PaneLabels({ panes, visible }: Props): ReactNode {
  const { area } = panes[0]!;
  return panes.map(({ id, shift }) => {
    const isSensor = id !== 'A' && id !== 'B' && id !== 'difference';
    return (
      <div
        key={id}
        className={isSensor ? 'pane-label sensor' : 'pane-label'}
        data-testid={`pane-${id}`}
        style={{
          left: visible.left + shift[0],
          top: visible.top + shift[1] - LABEL_HEIGHT,
          width: area.left + area.width - visible.left,
        }}
      >
        {isSensor ? <SensorLabel id={id} below={visible.height + LABEL_HEIGHT} /> : <Label id={id} />}
      </div>
    );
  });
}

function SensorLabel({ id, below }: { readonly id: SensorId; readonly below: number }): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const mean = useRun((run) => paneStatus(scenario, id, run));
  return (
    <>
      <b>{entryOf(SENSORS, id).label}</b>
      <span style={{ top: below }}>{mean}</span>
    </>
  );
}

/** A side's label chooses it for the Method section. */
function Label({ id }: { readonly id: Side | 'difference' }): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const status = useRun((run) => paneStatus(scenario, id, run));
  const isEdited = useMethodView((state) => state.side === id);
  const title = useRun(({ failures }) => id !== 'difference' && paneTitles(scenario, failures)[id]);
  const tag = <b className={`pane-tag ${id !== 'difference' && status ? 'failed' : ''}`}>{PANE_TAGS[id]}</b>;
  if (id === 'difference') {
    return (
      <>
        {tag}
        <span title="The largest difference">{status}</span>
      </>
    );
  }
  return (
    <>
      <button
        type="button"
        title={`Edit the method of ${id}: ${title}`}
        aria-pressed={isEdited}
        onClick={() => useMethodView.setState({ side: id })}
      >
        {tag}
        <span>{title}</span>
      </button>
      <span className="risky">{status}</span>
    </>
  );
}
