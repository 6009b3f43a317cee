import { useState, type ReactNode } from 'react';
import { range } from '../../lbm/lattice.ts';
import {
  bubbleDrag,
  dragPointOf,
  hasDragCurve,
  LEAST_MORTON,
  mortonOf,
} from '../../scenario/families/bubble-laws.ts';
import type { Curve } from '../../validation/case.ts';
import { Choice } from '../controls/Choice.tsx';
import { fittingUnit, formatNumber } from '../format.ts';
import { Chart, type ChartCurve } from '../plots/Chart.tsx';
import { curveOf, Empty } from '../plots/LivePlots.tsx';
import { curvesOfSides } from '../plots/sides.ts';
import { useMeasurements } from '../state/measurements.ts';
import { useScenario } from '../state/scenario-store.ts';
import { quantitiesOf } from './quantities.ts';

const REFRESH_MILLISECONDS = 300;

export function ReadOutsPlot(): ReactNode {
  const kind = useScenario(({ scenario }) => scenario.family?.kind);
  const [wanted, setWanted] = useState('');
  const measured = useMeasurements(
    kind ?? '',
    REFRESH_MILLISECONDS,
    async ({ simulation: { scenario, history } }) => ({
      quantities: await quantitiesOf(scenario),
      samples: [...history.familySamples],
    }),
  );
  if (!kind) return <Empty>Choose another solver family, under Equations, to see its read-outs.</Empty>;
  const quantities = measured?.[0]?.value.quantities ?? [];
  const shown = quantities.find(({ id }) => id === wanted) ?? quantities[0];
  if (!measured || !shown) return null;
  const largest = measured
    .flatMap(({ value }) => value.samples)
    .reduce((most, { readings }) => Math.max(most, Math.abs(readings[shown.id] ?? 0)), 0);
  const { factor, unit } = fittingUnit(largest, shown.unit);
  const label = unit ? `${shown.label} (${unit})` : shown.label;
  const curves = curvesOfSides(
    measured.map(({ value: { samples }, ...side }) => ({
      ...side,
      value: [
        curveOf(label, {
          times: samples.map(({ time }) => time),
          values: samples.map(({ readings }) => factor * (readings[shown.id] ?? NaN)),
        }),
      ],
    })),
  );
  return (
    <>
      <div className="plot-controls">
        <Choice label="Quantity" value={shown.id} options={quantities} onChange={setWanted} />
      </div>
      <Chart xLabel="Time (s)" yLabel={label} curves={curves} />
    </>
  );
}

const LAW_REYNOLDS = range(41).map((step) => 0.5 * 10 ** (step / 16));
const LAW: ChartCurve = {
  label: 'Bhaga and Weber (1981)',
  style: 'line',
  colour: 5,
  x: LAW_REYNOLDS,
  y: LAW_REYNOLDS.map(bubbleDrag),
};
/** A bubble that has hardly begun to move would stretch the axes over many decades. */
const LARGEST_DRAG = 100;

export function DragCurvePlot(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const measured = useMeasurements(
    'drag curve',
    REFRESH_MILLISECONDS,
    ({ simulation: { scenario: running, history } }): Curve[] => {
      const latest = hasDragCurve(running) ? history.familySamples.at(-1) : undefined;
      const point = latest && dragPointOf(running, latest.readings);
      const shown = point && point.drag < LARGEST_DRAG ? [point] : [];
      return [
        {
          label: 'This bubble, now',
          style: 'points',
          colour: 1,
          x: shown.map(({ reynolds }) => reynolds),
          y: shown.map(({ drag }) => drag),
        },
      ];
    },
  );
  if (!hasDragCurve(scenario))
    return <Empty>The drag curve is that of one light bubble which rises in 3D.</Empty>;
  const morton = mortonOf(scenario);
  return (
    <>
      <div className="plot-controls">
        <p className="note">The point settles as buoyancy and drag come to balance.</p>
        <p className={morton < LEAST_MORTON ? 'note marginal' : 'note'}>
          The Morton number is {formatNumber(morton, 2)}; the law holds above {LEAST_MORTON}.
        </p>
      </div>
      <Chart
        xLabel="Reynolds number of the rise speed"
        yLabel="Drag coefficient"
        logarithmic
        curves={[LAW, ...curvesOfSides(measured ?? [])]}
      />
    </>
  );
}
