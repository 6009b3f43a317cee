import type { ReactNode } from 'react';
import { unitsOf } from '../../scenario/units.ts';
import { isUniformAlongX, USUAL_STATION, wallProfileOf } from '../../simulation/walls/wall-profile.ts';
import { wallLawCurves } from '../../validation/measurements/wall-law-curves.ts';
import { NumberEntry } from '../controls/Entry.tsx';
import { formatNumber, formatQuantity } from '../format.ts';
import { setView } from '../inspector/ViewSection.tsx';
import { useScenario } from '../state/scenario-store.ts';
import { useMeanFlow } from '../walls/use-mean-flow.ts';
import { Chart } from './Chart.tsx';
import { Empty } from './LivePlots.tsx';
import { curvesOfSides } from './sides.ts';

export function WallPlot(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { station = USUAL_STATION } = scenario.view;
  const length = scenario.domain.size[0]!;
  const measured = useMeanFlow(`wall ${station}`, (flow) => wallProfileOf(flow, station));
  const first = measured?.find(({ value }) => value)?.value;
  const curves = curvesOfSides(
    (measured ?? []).map(({ side, value }) => ({
      side,
      failed: false,
      value: value ? [{ label: 'Measured', style: 'both' as const, x: value.yPlus, y: value.uPlus }] : [],
    })),
  );
  const heights = curves.flatMap(({ x }) => x);
  return (
    <>
      <div className="plot-controls">
        {!isUniformAlongX(scenario) && (
          <NumberEntry
            label="At x"
            value={station * length}
            unit="m"
            typical={length}
            min={0}
            max={length}
            onChange={(x) => setView({ station: Math.min(x / length, 1) })}
          />
        )}
        {first && (
          <p className="note" data-testid="friction">
            Friction speed <b>{formatQuantity(first.frictionSpeed, 'm/s')}</b>, from the {first.basis}. The
            first node is at y⁺ {formatNumber(first.yPlus[0]!, 2)}.{' '}
            {first.averagedOver > 0
              ? `A mean over ${formatNumber(first.averagedOver / unitsOf(scenario).referenceTime, 2)} L/U.`
              : 'No running means yet.'}
          </p>
        )}
      </div>
      {first ? (
        <Chart
          xLabel="Height y⁺"
          yLabel="Speed u⁺"
          curves={[...curves, ...wallLawCurves(heights).map((curve) => ({ ...curve, dashed: true }))]}
          logarithmicX
        />
      ) : (
        measured && <Empty>This plot needs a floor that is a wall, with fluid moving over it.</Empty>
      )}
    </>
  );
}
