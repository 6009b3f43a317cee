import type { ReactNode } from 'react';
import { sweepCsv } from '../../export/tables.ts';
import type { Sweep } from '../../scenario/schema.ts';
import type { SweepPoint } from '../../simulation/sweep.ts';
import type { Curve } from '../../validation/case.ts';
import { Choice } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { download } from '../runtime/files.ts';
import { startSweep, useSweep } from '../runtime/sweep.ts';
import { useMeasuredBody } from '../state/measurements.ts';
import { editQuietly, useScenario } from '../state/scenario-store.ts';
import { Chart } from './Chart.tsx';
import { Empty } from './LivePlots.tsx';
import { transferSweepCsv } from '../../export/scalar-tables.ts';
import { transferSweepProblem } from '../../simulation/scalars/transfer-sweep.ts';
import { TransferSweepChart } from '../scalars/TransferSweepChart.tsx';

const QUANTITIES = [
  { id: 'reynolds', label: 'Re' },
  { id: 'angle', label: 'Angle' },
  { id: 'sherwood', label: 'Re, for Sh' },
] as const;
const RANGES = {
  reynolds: { from: 20, to: 400 },
  angle: { from: 0, to: 20 },
  sherwood: { from: 5, to: 40 },
} as const;

export function SweepPlot(): ReactNode {
  const body = useMeasuredBody();
  const scenario = useScenario((state) => state.scenario);
  const { sweep: measured, points, transfers, controller } = useSweep();
  if (!body) return <Empty>Draw a body to measure it over a range of Reynolds numbers or angles.</Empty>;
  const sweep: Sweep = { over: 'reynolds', ...RANGES.reynolds, points: 6, ...scenario.sweep, body: body.id };
  const set = (change: Partial<Sweep>): void =>
    editQuietly((current) => ({ ...current, sweep: { ...sweep, ...change } }));
  const limits = sweep.over === 'angle' ? { unit: '°', min: -180, max: 180 } : { min: 0.01 };
  return (
    <>
      <div className="plot-controls">
        <Choice
          label="Vary"
          value={sweep.over}
          options={QUANTITIES.filter(
            ({ id }) => id !== 'sherwood' || id === sweep.over || !transferSweepProblem(scenario),
          )}
          onChange={(over) => set({ over, ...RANGES[over] })}
        />
        <NumberEntry label="From" value={sweep.from} {...limits} onChange={(from) => set({ from })} />
        <NumberEntry label="To" value={sweep.to} {...limits} onChange={(to) => set({ to })} />
        <NumberEntry
          label="Points"
          value={sweep.points}
          min={2}
          max={50}
          onChange={(count) => set({ points: Math.round(count) })}
        />
        <div className="buttons">
          <button
            type="button"
            className="button primary"
            onClick={() => (controller ? controller.abort() : void startSweep(sweep))}
          >
            {controller
              ? `Stop (${points.length + Math.max(transfers.length - 1, 0)}/${sweep.points})`
              : 'Run sweep'}
          </button>
          {measured && points.length + transfers.length > 0 && (
            <button
              type="button"
              className="button"
              onClick={() =>
                download(
                  'sweep.csv',
                  transfers.length > 0 ? transferSweepCsv(transfers) : sweepCsv(points, measured),
                )
              }
            >
              CSV
            </button>
          )}
        </div>
      </div>
      {measured && points.length > 0 ? (
        <Polar sweep={measured} points={points} />
      ) : transfers.length > 0 ? (
        <TransferSweepChart points={transfers} />
      ) : (
        <Empty>
          Each point runs until{' '}
          {sweep.over === 'sherwood' ? 'the Sherwood number has' : `the forces on ${body.id} have`} settled.
        </Empty>
      )}
    </>
  );
}

function Polar({
  sweep,
  points,
}: {
  readonly sweep: Sweep;
  readonly points: readonly SweepPoint[];
}): ReactNode {
  const curve = (
    label: string,
    from: readonly SweepPoint[],
    x: (point: SweepPoint) => number,
    y: (point: SweepPoint) => number,
  ): Curve => {
    const sorted = from.toSorted((a, b) => x(a) - x(b));
    return { label, style: 'both', x: sorted.map(x), y: sorted.map(y) };
  };
  const [value, cd, cl] = [
    (point: SweepPoint) => point.value,
    (point: SweepPoint) => point.cd.mean,
    (point: SweepPoint) => point.cl.mean,
  ];
  const unsettled = points.filter(({ settled }) => !settled);
  const curves = [
    curve('Drag Cd', points, value, cd),
    curve('Lift Cl', points, value, cl),
    ...(sweep.over === 'reynolds'
      ? [curve('Strouhal number', points, value, ({ strouhal }) => strouhal ?? NaN)]
      : []),
    ...(unsettled.length > 0
      ? [{ ...curve('Did not settle', unsettled, value, cd), style: 'points', colour: 5 } as const]
      : []),
  ];
  if (sweep.over === 'reynolds') return <Chart xLabel="Re" yLabel="Mean" logarithmicX curves={curves} />;
  return (
    <>
      <Chart xLabel="Angle (°)" yLabel="Mean" curves={curves} />
      <Chart
        xLabel="Drag Cd"
        yLabel="Lift Cl"
        curves={[{ ...curve('Polar', points, cd, cl), style: 'points', colour: 2 }]}
      />
    </>
  );
}
