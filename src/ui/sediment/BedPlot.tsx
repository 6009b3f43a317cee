import type { ReactNode } from 'react';
import type { Scenario } from '../../scenario/schema.ts';
import { spaceOf } from '../../scenario/space-view.ts';
import type { SedimentState } from '../../simulation/sediment/read-sediment.ts';
import type { Curve } from '../../validation/case.ts';
import { Chart } from '../plots/Chart.tsx';
import { Empty } from '../plots/LivePlots.tsx';
import { curvesOfSides } from '../plots/sides.ts';
import { useScenario } from '../state/scenario-store.ts';
import { useSediment } from './use-sediment.ts';

function curvesOf(
  { columns, report }: Pick<SedimentState, 'columns' | 'report'>,
  { domain, reference, view, sediment }: Scenario,
): Curve[] {
  const [count = 1, , rows = 1] = domain.cells;
  const row = Math.min(Math.floor((spaceOf(view).slices.z ?? 0.5) * rows), rows - 1);
  const line = columns.slice(row * count, (row + 1) * count);
  const curve = (label: string, value: (column: (typeof line)[number]) => number): Curve => ({
    label,
    style: 'line',
    x: line.map(({ at }) => at[0]! / reference.length),
    y: line.map((column) => (column.isFixed ? NaN : value(column))),
  });
  return [
    curve('Height over L', ({ height }) => (height - (sediment?.depth ?? 0)) / reference.length),
    curve('Stress over its limit', ({ stress }) => stress / report.criticalStress),
  ];
}

export function BedPlot(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const measured = useSediment(({ columns, report }) => ({ columns, report }));
  if (!scenario.sediment) return <Empty>Add sand to plot its bed.</Empty>;
  if (!measured) return null;
  const curves = curvesOfSides(
    measured.map((side) => ({ ...side, value: side.value ? curvesOf(side.value, scenario) : [] })),
  );
  return (
    <>
      <div className="plot-controls">
        <p className="note">
          Along the bed{scenario.domain.size.length === 3 && ', in the z slice or else the middle'}. Above a
          stress of 1, sand is lifted.
        </p>
      </div>
      <Chart xLabel="x / L" yLabel="Height, stress" curves={curves} />
    </>
  );
}
