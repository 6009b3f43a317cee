import type { ReactNode } from 'react';
import { csvLine } from '../../export/csv.ts';
import { isDry } from '../../scenario/particles.ts';
import { averagesOf } from '../../simulation/measure/coefficients.ts';
import { Chart, type ChartCurve } from '../plots/Chart.tsx';
import { Empty } from '../plots/LivePlots.tsx';
import { download } from '../runtime/files.ts';
import { useSweep } from '../runtime/sweep.ts';
import { useMeasuredBody, useMeasurements } from '../state/measurements.ts';
import { useScenario } from '../state/scenario-store.ts';
import {
  effectivePoint,
  sweepSuspension,
  useSuspensionSweep,
  type EffectivePoint,
} from './suspension-sweep.ts';

const REFRESH_MILLISECONDS = 1000;

/** A cylinder in a clear stream 24 diameters wide: Schuster (2021), Table 5.4. */
const OPEN_STREAM: readonly EffectivePoint[] = [
  { reynolds: 50, cd: 1.489, strouhal: 0.127 },
  { reynolds: 60, cd: 1.451, strouhal: 0.139 },
  { reynolds: 80, cd: 1.401, strouhal: 0.156 },
  { reynolds: 100, cd: 1.374, strouhal: 0.168 },
  { reynolds: 150, cd: 1.357, strouhal: 0.187 },
];

type Series = Omit<ChartCurve, 'x' | 'y'> & { readonly points: readonly EffectivePoint[] };

function csvOf(all: readonly Series[]): string[] {
  return [
    csvLine(['curve', 'effective Re', 'effective Cd', 'Strouhal number']),
    ...all.flatMap(({ label, points }) =>
      points.map(({ reynolds, cd, strouhal }) => csvLine([label, reynolds, cd, strouhal])),
    ),
  ];
}

export function SuspensionPlot(): ReactNode {
  const body = useMeasuredBody();
  const scenario = useScenario((state) => state.scenario);
  const { suspension, clear, isRunning } = useSuspensionSweep();
  const measured = useMeasurements(
    body?.id ?? '',
    REFRESH_MILLISECONDS,
    ({ simulation: { history, scenario: running } }) => {
      const averages = body && averagesOf(history, running, body.id);
      return averages ? [effectivePoint(running, averages.cd.mean, averages.strouhal)] : [];
    },
  );
  if (!body || !scenario.particles)
    return <Empty>Feed particles past a body, to compare its drag with that in clear fluid.</Empty>;
  if (isDry(scenario)) return <Empty>Dry grains have no Reynolds number. Switch the fluid on.</Empty>;

  const candidates: Series[] = [
    {
      label: 'Clear, open stream',
      style: 'line',
      dashed: true,
      colour: 5,
      points: body.shape.kind === 'circle' ? OPEN_STREAM : [],
    },
    { label: 'Clear, here', style: 'both', colour: 0, points: clear },
    { label: 'Suspension', style: 'both', colour: 1, points: suspension },
    {
      label: 'Now',
      style: 'points',
      colour: 2,
      points: measured?.[0]?.failed === false ? measured[0].value : [],
    },
  ];
  const shown = candidates.filter(({ points }) => points.length > 0);
  const curvesOf = (key: 'cd' | 'strouhal'): ChartCurve[] =>
    shown.map(({ points, ...look }) => ({
      ...look,
      x: points.map(({ reynolds }) => reynolds),
      y: points.map((point) => point[key] ?? NaN),
    }));
  return (
    <>
      <div className="plot-controls">
        <div className="buttons">
          <button
            type="button"
            className="button primary"
            onClick={() =>
              isRunning ? useSweep.getState().controller?.abort() : void sweepSuspension(body.id)
            }
          >
            {isRunning ? 'Stop' : 'Measure both'}
          </button>
          <button type="button" className="button" onClick={() => download('suspension.csv', csvOf(shown))}>
            CSV
          </button>
        </div>
      </div>
      {shown.length === 0 ? (
        <Empty>Averaging the force on {body.id}…</Empty>
      ) : (
        <>
          <Chart xLabel="Effective Re" yLabel="Effective Cd" curves={curvesOf('cd')} />
          <Chart xLabel="Effective Re" yLabel="Strouhal number" curves={curvesOf('strouhal')} />
        </>
      )}
    </>
  );
}
