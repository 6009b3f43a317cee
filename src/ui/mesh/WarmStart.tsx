import { useState, type ReactNode } from 'react';
import {
  coarserGrids,
  describeStage,
  warmStartRefusal,
  type WarmStage,
} from '../../simulation/warm-start.ts';
import { JobBar } from '../dialogs/JobBar.tsx';
import { useJob } from '../dialogs/use-job.ts';
import { useScenario } from '../state/scenario-store.ts';
import { startWarm } from './mesh-jobs.ts';

export function WarmStart(): ReactNode {
  const { scenario, opening } = useScenario();
  const [last, setLast] = useState<{ stages: readonly WarmStage[]; opening: object }>();
  const job = useJob();
  const refusal = warmStartRefusal(scenario);
  const grids = coarserGrids(scenario).map(({ domain }) => domain.cells.join(' × '));
  const start = (): void =>
    job.start(async (controls) => {
      setLast(undefined);
      const stages = await startWarm(controls);
      setLast({ stages, opening: useScenario.getState().opening });
    });
  return (
    <>
      <h3>For a steady flow</h3>
      {!refusal && <JobBar job={job} label="Warm start" isPlain onStart={start} />}
      <p className="note">
        {refusal ??
          `Starts again, lets the flow settle on ${grids.join(' and then ')} cells, and carries it to this grid.`}
      </p>
      {last?.opening === opening &&
        last.stages.map((stage, index) => (
          <p key={index} role="status" className={stage.outcome === 'settled' ? 'note' : 'note marginal'}>
            {describeStage(stage)}
          </p>
        ))}
    </>
  );
}
