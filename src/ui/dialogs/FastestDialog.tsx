import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { rankPatterns } from '../../benchmark/fastest.ts';
import type { PatternResult } from '../../benchmark/patterns.ts';
import { describeChoice } from '../../scenario/describe-method.ts';
import { withMethod } from '../../scenario/edits.ts';
import { Modal } from '../controls/Modal.tsx';
import { formatNumber } from '../format.ts';
import { editSide, useSideScenario } from '../method/side.ts';
import { useRun } from '../state/run-store.ts';
import { JobBar } from './JobBar.tsx';
import { ResultTable } from './ResultTable.tsx';
import { useJob } from './use-job.ts';
import { PHASE_FIELD_STEPS } from '../families/steps.ts';

const SECONDS = 0.4;

export default function FastestDialog(): ReactNode {
  const backend = useRun((state) => state.runner!.choice.backend);
  const scenario = useSideScenario();
  const [ranking, setRanking] = useState<readonly PatternResult[]>();
  const job = useJob();
  const nameOf = (streaming: string): string =>
    (scenario.family?.kind === 'allen-cahn' && PHASE_FIELD_STEPS.find(({ id }) => id === streaming)?.label) ||
    describeChoice('streaming', streaming);
  const start = (): void =>
    job.start(async (controls) => {
      const results = await rankPatterns(backend, scenario, { seconds: SECONDS, ...controls });
      setRanking(results);
      editSide((current) => withMethod(current, { streaming: results[0]!.streaming }));
    });
  const startOnOpening = useEffectEvent(start);
  useEffect(() => startOnOpening(), []);

  return (
    <Modal
      title="Fastest here"
      description={`Times your scene on ${backend.info.device}, with each pattern that needs no other change of the method, and picks the fastest.${backend.info.software ? ' This is a software adapter: its figures say nothing about a GPU.' : ''}`}
    >
      <JobBar job={job} label="Time again" onStart={start} />
      {ranking && (
        <>
          <p role="status">
            <b>{nameOf(ranking[0]!.streaming)}</b> is now in use, and the flow carries on.
          </p>
          <ResultTable
            rows={[
              ['Pattern', 'Million updates/s', 'Bytes stored', 'Bytes moved', 'Passes'],
              ...ranking.map(({ streaming, mlups, bytesStored, bytesMoved, passes }) => [
                nameOf(streaming),
                formatNumber(mlups),
                bytesStored.toFixed(0),
                bytesMoved.toFixed(0),
                String(passes),
              ]),
            ]}
          />
        </>
      )}
    </Modal>
  );
}
