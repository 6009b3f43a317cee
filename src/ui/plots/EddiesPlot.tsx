import type { ReactNode } from 'react';
import { AXIS_NAMES } from '../../lbm/lattice.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { unitsOf } from '../../scenario/units.ts';
import { readEnergySpectrum, type EnergySpectrum } from '../../simulation/turbulence/energy-spectrum.ts';
import type { Curve } from '../../validation/case.ts';
import { useMeasurements } from '../state/measurements.ts';
import { useScenario } from '../state/scenario-store.ts';
import { Chart, type ChartCurve } from './Chart.tsx';
import { Empty } from './LivePlots.tsx';
import { curvesOfSides } from './sides.ts';

const REFRESH_MILLISECONDS = 1000;
/** Below its peak, a spectrum reaches round-off after about this many decades. */
const DECADES = 10;
/** Kolmogorov's (1941) cascade of energy in 3D, and Kraichnan's (1967) of enstrophy in 2D. */
const SLOPES = { 2: { power: -3, label: 'Slope −3' }, 3: { power: -5 / 3, label: 'Slope −5/3' } } as const;

/** In reference lengths and speeds, down to waves of two cells. Its values are powers of ten. */
function curveOf({ wavenumbers, energies }: EnergySpectrum, scenario: Scenario): Curve {
  const { length, speed } = scenario.reference;
  const shown = wavenumbers.filter((k) => k * unitsOf(scenario).length <= Math.PI * (1 + 1e-9));
  const powers = shown.map((_, bin) => Math.log10(energies[bin]! / (speed ** 2 * length)));
  const least = Math.max(...powers) - DECADES;
  return {
    label: 'Energy spectrum',
    style: 'line',
    x: shown.map((k) => k * length),
    y: powers.map((power) => (power > least ? power : NaN)),
  };
}

/** From the spectrum's peak on, and lifted until it only touches the curve. */
function guideFor({ x, y }: Curve, { power, label }: (typeof SLOPES)[2 | 3]): ChartCurve {
  const peak = y.indexOf(Math.max(...y.filter(Number.isFinite)));
  const heights = x.map((k, bin) => y[bin]! - power * Math.log10(k)).slice(peak);
  const height = Math.max(...heights.filter(Number.isFinite));
  const ends = [...new Set([x[peak]!, x.at(-1)!])];
  return {
    label,
    style: 'line',
    dashed: true,
    colour: 5,
    x: ends,
    y: ends.map((k) => height + power * Math.log10(k)),
  };
}

export function EddiesPlot(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const measured = useMeasurements('eddies', REFRESH_MILLISECONDS, async ({ simulation, failure }) => {
    const { scenario: running } = simulation;
    const spectrum = failure ? undefined : await readEnergySpectrum(simulation);
    return spectrum && { axis: spectrum.axis, curve: curveOf(spectrum, running) };
  });
  if (!measured) return null;
  const first = measured.find(({ value }) => value?.curve.y.some(Number.isFinite))?.value;
  if (!first) return <Empty>This flow has no eddies to measure.</Empty>;
  const curves = curvesOfSides(
    measured.map((side) => ({ ...side, failed: false, value: side.value ? [side.value.curve] : [] })),
  );
  return (
    <>
      <div className="plot-controls">
        <p className="note">
          How the energy is shared among eddies, from large at the left to small. It is measured{' '}
          {first.axis === undefined ? 'in all directions' : `along ${AXIS_NAMES[first.axis]}`}
          {scenario.statistics && ', without the mean flow'}.
        </p>
      </div>
      <Chart
        xLabel="Wavenumber k L"
        yLabel="E / U²L"
        curves={[...curves, guideFor(first.curve, SLOPES[scenario.domain.size.length as 2 | 3])]}
        logarithmicX
        exponents
      />
    </>
  );
}
