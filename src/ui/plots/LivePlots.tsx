import { useState, type ReactNode } from 'react';
import { unitsOf } from '../../scenario/units.ts';
import { coefficientSeries } from '../../simulation/measure/coefficients.ts';
import type { Series } from '../../simulation/measure/history.ts';
import { readLines } from '../../simulation/measure/lines.ts';
import { spectrumOf } from '../../simulation/measure/spectrum.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import type { Curve } from '../../validation/case.ts';
import { Choice } from '../controls/Choice.tsx';
import { formatNumber, formatQuantity, prefixed } from '../format.ts';
import { useMeasuredBody, useMeasurements } from '../state/measurements.ts';
import { useScenario } from '../state/scenario-store.ts';
import { Chart } from './Chart.tsx';
import { useQuantity } from './quantities.tsx';
import { curvesOfSides } from './sides.ts';

const REFRESH_MILLISECONDS = 250;
/** In reference times. */
const WINDOW = 60;
const HIGHEST_STROUHAL = 2;

/** The first moments, when the start is still ringing, would flatten the rest of a plot. */
function windowStart({ clock, plan: { units } }: Simulation): number {
  return Math.max(clock.time - WINDOW * units.referenceTime, Math.min(units.referenceTime, clock.time / 10));
}

export function curveOf(label: string, { times, values }: Series): Curve {
  return { label, style: 'line', x: times, y: values };
}

export function Empty({ children }: { readonly children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

export function ForcesPlot(): ReactNode {
  const id = useMeasuredBody()?.id;
  const measured = useMeasurements(id ?? '', REFRESH_MILLISECONDS, ({ simulation }) =>
    (['cd', 'cl'] as const).map((name) =>
      curveOf(
        `${name === 'cd' ? 'Drag Cd' : 'Lift Cl'} of ${id}`,
        coefficientSeries(simulation.history, simulation.scenario, id ?? '', name, windowStart(simulation)),
      ),
    ),
  );
  if (id === undefined) return <Empty>Draw a body to see its drag and lift.</Empty>;
  return measured && <Chart xLabel="Time (s)" yLabel="Coefficient" curves={curvesOfSides(measured)} />;
}

export function ProbesPlot(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { key, label, of, menu } = useQuantity(scenario);
  const measured = useMeasurements(key, REFRESH_MILLISECONDS, ({ simulation }) =>
    simulation.scenario.probes.map(({ id }) =>
      curveOf(
        id,
        simulation.history.series(
          ({ probes }) => (probes.has(id) ? of(probes.get(id)!) : undefined),
          windowStart(simulation),
        ),
      ),
    ),
  );
  if (scenario.probes.length === 0)
    return <Empty>Click in the flow with the Probe tool to record a point.</Empty>;
  return (
    <>
      <div className="plot-controls">{menu}</div>
      {measured && <Chart xLabel="Time (s)" yLabel={label} curves={curvesOfSides(measured)} />}
    </>
  );
}

export function ProfilesPlot(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { key, label, of, menu } = useQuantity(scenario, scenario.statistics !== undefined);
  const length = prefixed(Math.min(...scenario.domain.size), 'm');
  const measured = useMeasurements(key + length.unit, REFRESH_MILLISECONDS, async ({ simulation, failure }) =>
    (failure ? [] : await readLines(simulation)).map(({ id, points }) =>
      curveOf(id, { times: points.map(({ distance }) => distance * length.factor), values: points.map(of) }),
    ),
  );
  if (scenario.lines.length === 0)
    return <Empty>Drag across the flow with the Probe tool to see a profile.</Empty>;
  return (
    <>
      <div className="plot-controls">{menu}</div>
      {measured && (
        <Chart
          xLabel={`Distance along the line (${length.unit})`}
          yLabel={label}
          curves={curvesOfSides(measured)}
        />
      )}
    </>
  );
}

export function SpectrumPlot(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const body = useMeasuredBody();
  const signals = [
    ...(body ? [{ id: 'lift', label: `Lift of ${body.id}` }] : []),
    ...scenario.probes.map(({ id }) => ({ id: `probe ${id}`, label: `Velocity y at ${id}` })),
  ];
  const [wanted, setWanted] = useState('lift');
  const signal = signals.find(({ id }) => id === wanted) ?? signals[0];
  const measured = useMeasurements(
    signal?.label ?? '',
    2 * REFRESH_MILLISECONDS,
    ({ simulation: { history, scenario: running } }) => {
      if (signal?.id === 'lift') return spectrumOf(coefficientSeries(history, running, body!.id, 'cl'));
      const probe = signal?.id.slice('probe '.length) ?? '';
      return spectrumOf(
        history.series(({ probes }) => (probes.get(probe)?.velocity[1] ?? NaN) / running.reference.speed),
      );
    },
  );
  if (!signal) return <Empty>Draw a body or place a probe to see its frequencies.</Empty>;

  const { referenceTime } = unitsOf(scenario);
  const spectra = (measured ?? []).map(({ side, failed, value: spectrum }) => {
    const x = (spectrum?.frequencies ?? [])
      .map((frequency) => frequency * referenceTime)
      .filter((strouhal) => strouhal <= HIGHEST_STROUHAL);
    const y = spectrum?.amplitudes.slice(0, x.length) ?? [];
    const curve: Curve = { label: signal.label, style: 'line', x, y };
    return { side, failed, value: [curve], peak: x[y.indexOf(Math.max(...y))] };
  });
  return (
    <>
      <div className="plot-controls">
        <Choice label="Signal" value={signal.id} options={signals} onChange={setWanted} />
        {spectra.map(({ side, peak }) => (
          <p key={side} className="note">
            {spectra.length > 1 && `${side}: `}
            {peak === undefined
              ? 'Recording…'
              : `Peak at St ${formatNumber(peak)}, or ${formatQuantity(peak / referenceTime, 'Hz')}.`}
          </p>
        ))}
      </div>
      <Chart
        xLabel="Strouhal number f L / U"
        yLabel={signal.id === 'lift' ? 'Amplitude of Cl' : 'Amplitude / U'}
        curves={curvesOfSides(spectra)}
      />
    </>
  );
}
