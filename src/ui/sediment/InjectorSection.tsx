import type { ReactNode } from 'react';
import { withStatistics } from '../../scenario/edits.ts';
import type { InjectorReport } from '../../scenario/injector-readings.ts';
import { BUBBLE_LEVEL, MOST_SWIRL, swirlOf, withSwirl } from '../../scenario/injector.ts';
import { spaceOf } from '../../scenario/space-view.ts';
import { injectorReportOf } from '../../simulation/measure/injector.ts';
import { NumberEntry } from '../controls/Entry.tsx';
import { Section, Toggle } from '../controls/parts.tsx';
import { formatNumber, formatQuantity } from '../format.ts';
import { useMeasurements } from '../state/measurements.ts';
import { attempt } from '../state/page-store.ts';
import { edit, useScenario } from '../state/scenario-store.ts';
import { setSpace } from '../state/space.ts';
import { Figures, type FigureRow } from './Figures.tsx';

const REFRESH_MILLISECONDS = 1000;

const ROWS: readonly FigureRow<InjectorReport>[] = [
  ['Pressure loss', ({ pressureLoss }) => formatQuantity(pressureLoss, 'Pa')],
  ['The same, over ½ρU²', ({ lossCoefficient }) => formatNumber(lossCoefficient)],
  ['Velocity on the axis', ({ axialVelocity }) => formatQuantity(axialVelocity, 'm/s')],
  ['Recirculation length', ({ recirculationLength }) => formatQuantity(recirculationLength, 'm')],
];

function setSwirl(swirl: number): void {
  void attempt('The swirl was not changed', () => void edit((current) => withSwirl(current, swirl)));
}

function showRecirculation(isShown: boolean): void {
  if (isShown) edit((current) => withStatistics(current, {}));
  setSpace({ surface: isShown ? 'backflow' : undefined, level: isShown ? BUBBLE_LEVEL : undefined });
}

export default function InjectorSection(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const swirl = swirlOf(scenario) ?? 0;
  const measured = useMeasurements('injector', REFRESH_MILLISECONDS, ({ simulation, failure }) =>
    failure ? undefined : injectorReportOf(simulation),
  );
  return (
    <Section title="Swirl injector">
      <NumberEntry label="Swirl number" value={swirl} min={0} max={MOST_SWIRL} onChange={setSwirl} />
      <input
        type="range"
        aria-label="Offset of the holes"
        min={0}
        max={MOST_SWIRL}
        step={0.05}
        value={swirl}
        onChange={({ target }) => setSwirl(target.valueAsNumber)}
      />
      <Toggle
        label="Recirculation surface"
        checked={spaceOf(scenario.view).surface === 'backflow'}
        onChange={showRecirculation}
      />
      <Figures id="injector" rows={ROWS} measured={measured} />
      <p className="note">
        {scenario.statistics
          ? `The surface and the figures are running means, from ${formatQuantity(scenario.statistics.from, 's')} on. Lower the surface’s level under View for all the backflow.`
          : 'The figures need running means, which the surface turns on.'}{' '}
        Swirl moves the six holes off the axis. On a coarse grid they are too rough for the loss to be a
        prediction.
      </p>
    </Section>
  );
}
