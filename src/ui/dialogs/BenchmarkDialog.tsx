import { useState, type ReactNode } from 'react';
import { benchmarkPatterns, DEFAULT_CELLS, type BenchmarkResult } from '../../benchmark/patterns.ts';
import { COLLISIONS } from '../../lbm/collision/index.ts';
import { entryOf } from '../../lbm/registry.ts';
import { STREAMING_PATTERNS } from '../../lbm/streaming/index.ts';
import type { Method } from '../../scenario/schema.ts';
import { Choice } from '../controls/Choice.tsx';
import { Modal } from '../controls/Modal.tsx';
import { formatNumber } from '../format.ts';
import { useRun } from '../state/run-store.ts';
import { JobBar } from './JobBar.tsx';
import { useJob } from './use-job.ts';

const SECONDS = 1.5;
const GRIDS = [[512, 256], DEFAULT_CELLS, [2048, 1024]].map((cells) => ({
  id: String(cells[0]),
  label: `${cells.join(' × ')} cells`,
  cells,
}));

export default function BenchmarkDialog(): ReactNode {
  const backend = useRun((state) => state.runner?.choice.backend);
  const [collision, setCollision] = useState<Method['collision']>('bgk');
  const [grid, setGrid] = useState(String(DEFAULT_CELLS[0]));
  const [result, setResult] = useState<BenchmarkResult>();
  const job = useJob();
  const start = (): void =>
    job.start(async (controls) =>
      setResult(
        await benchmarkPatterns(backend!, entryOf(GRIDS, grid).cells, collision, {
          seconds: SECONDS,
          ...controls,
        }),
      ),
    );

  return (
    <Modal
      title="Benchmark"
      description="Times each streaming pattern on a cylinder in a channel, against a kernel that only copies the same populations."
    >
      <p>
        Device: <b>{backend?.info.device}</b>
        {backend?.info.software && '. This is a software adapter: its figures say nothing about a GPU.'}
      </p>
      <div className="side-by-side">
        <Choice
          label="Model"
          value={collision}
          options={COLLISIONS.map(({ id, label }) => ({ id, label }))}
          onChange={setCollision}
        />
        <Choice label="Grid" value={grid} options={GRIDS} onChange={setGrid} />
      </div>
      {backend && <JobBar job={job} label="Run benchmark" onStart={start} />}
      {result && (
        <div className="table-holder">
          <table className="results">
            <thead>
              <tr>
                {[
                  'Pattern',
                  'Million updates/s',
                  'Share of copy',
                  'Bytes stored a cell',
                  'Bytes moved a cell',
                ].map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              <tr>
                <td>Copy kernel</td>
                <td>{formatNumber(result.copyMlups)}</td>
                <td>1.00</td>
                <td />
                <td />
              </tr>
              {result.patterns.map(({ streaming, mlups, shareOfCopy, bytesStored, bytesMoved }) => (
                <tr key={streaming}>
                  <td>{STREAMING_PATTERNS.find(({ id }) => id === streaming)?.label}</td>
                  <td>{formatNumber(mlups)}</td>
                  <td>{shareOfCopy.toFixed(2)}</td>
                  <td>{bytesStored.toFixed(1)}</td>
                  <td>{bytesMoved.toFixed(0)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Modal>
  );
}
