import type { ReactNode } from 'react';
import { hasSpectralPeak, SPECTRAL_PEAK } from '../../scenes/lessons/dipole.ts';
import type { Curve } from '../../validation/case.ts';
import { useMeasurements } from '../state/measurements.ts';
import { useScenario } from '../state/scenario-store.ts';
import { Chart } from './Chart.tsx';
import { curvesOfSides } from './sides.ts';

const REFRESH_MILLISECONDS = 250;

export function EnstrophyPlot(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const measured = useMeasurements('enstrophy', REFRESH_MILLISECONDS, ({ simulation }): Curve[] => {
    const { reference, domain } = simulation.scenario;
    const unit = reference.speed ** 2 * reference.length ** (domain.size.length - 2);
    const { enstrophy } = simulation.history;
    const [x, y] = [enstrophy.map(({ time }) => time), enstrophy.map(({ value }) => value / unit)];
    return [{ label: 'All the spin in the flow, ½ ∫ ω², while this plot is open', style: 'line', x, y }];
  });
  const { length, speed } = scenario.reference;
  const published: Curve = {
    label: `First peak, ${SPECTRAL_PEAK.enstrophy}: Clercx and Bruneau (2006)`,
    style: 'points',
    x: [(SPECTRAL_PEAK.time * length) / speed],
    y: [SPECTRAL_PEAK.enstrophy],
  };
  return (
    <Chart
      xLabel="Time (s)"
      yLabel={scenario.domain.size.length === 2 ? 'Enstrophy / U²' : 'Enstrophy / U²L'}
      curves={[...curvesOfSides(measured ?? []), ...(hasSpectralPeak(scenario) ? [published] : [])]}
    />
  );
}
