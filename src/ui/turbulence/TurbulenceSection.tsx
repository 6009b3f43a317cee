import type { ReactNode } from 'react';
import { sideScenario, sidesOf } from '../../scenario/compare.ts';
import { withStatistics } from '../../scenario/edits.ts';
import { dimensionOf } from '../../scenario/grid.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { unitsOf } from '../../scenario/units.ts';
import { readTurbulence, type TurbulenceSummary } from '../../simulation/turbulence/summary.ts';
import { NumberEntry } from '../controls/Entry.tsx';
import { Section, Toggle } from '../controls/parts.tsx';
import { formatFixed, formatNumber, formatQuantity } from '../format.ts';
import { useMeasurements } from '../state/measurements.ts';
import { useRun } from '../state/run-store.ts';
import { edit, useScenario } from '../state/scenario-store.ts';

const REFRESH_MILLISECONDS = 1000;
/** Schneider (2015), section 4.5. */
const GOOD = { viscosityRatio: 25, resolvedShare: 0.8 } as const;

function known(value: number | null | undefined, format: (value: number) => string = formatNumber): string {
  return typeof value === 'number' && Number.isFinite(value) ? format(value) : '–';
}

const ROWS: readonly (readonly [label: string, text: (summary: TurbulenceSummary) => string])[] = [
  ['Mean νₜ/ν', ({ viscosityRatio }) => known(viscosityRatio?.mean)],
  ['Largest νₜ/ν', ({ viscosityRatio }) => known(viscosityRatio?.largest)],
  ['Mean Cₛ', ({ constant }) => known(constant)],
  [
    'Effective τ*/τ',
    ({ effectiveRelaxation }) => known(effectiveRelaxation, (ratio) => formatFixed(ratio, 4)),
  ],
  [
    'Turbulent energy',
    ({ turbulentEnergy }) => known(turbulentEnergy, (energy) => formatQuantity(energy, 'J/kg')),
  ],
  [
    'Resolved share',
    ({ resolvedShare }) => known(resolvedShare, (share) => `${formatFixed(100 * share, 1)} %`),
  ],
];

export default function TurbulenceSection(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const measured = useMeasurements('turbulence', REFRESH_MILLISECONDS, ({ simulation, failure }) =>
    failure ? undefined : readTurbulence(simulation),
  );
  const sides = sidesOf(scenario);
  const summaries = sides.map((side) => measured?.find((each) => each.side === side)?.value);
  const models = sides.map((side) => sideScenario(scenario, side).method.subgrid ?? 'none');
  return (
    <Section title="Turbulence" terms="turbulence">
      <table className="figures-table even" data-testid="turbulence">
        {scenario.compare && (
          <thead>
            <tr>
              <th scope="col">Side</th>
              {sides.map((side) => (
                <th key={side} scope="col">
                  {side}
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {ROWS.map(([label, text]) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {summaries.map((summary, side) => (
                <td key={side}>{summary ? text(summary) : '–'}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {summaries.some((summary) => summary && isMostlyModelled(summary)) && (
        <p className="note">
          The model carries much of this flow: aim for νₜ/ν under {GOOD.viscosityRatio}, and{' '}
          {100 * GOOD.resolvedShare} % resolved. A finer grid lowers its part.
        </p>
      )}
      {dimensionOf(scenario) === 2 && (
        <p className="note">
          In 2D no vortex can be stretched, so eddies merge and grow where real ones would break up. The
          picture is a sketch of turbulence, and its numbers are no prediction.
          {models.includes('dynamic') && (
            <b> The dynamic model finds almost nothing to model in 2D; use the static one.</b>
          )}
        </p>
      )}
      <Toggle
        label="Keep running means"
        checked={scenario.statistics !== undefined}
        onChange={(on) => edit((current) => withStatistics(current, on ? {} : undefined))}
      />
      {scenario.statistics ? (
        <Sampling scenario={scenario} summary={summaries.find(Boolean)} />
      ) : (
        <p className="note">They give the resolved share, and fields of the mean flow and its stresses.</p>
      )}
    </Section>
  );
}

function isMostlyModelled({ viscosityRatio, resolvedShare }: TurbulenceSummary): boolean {
  return (viscosityRatio?.mean ?? 0) > GOOD.viscosityRatio || (resolvedShare ?? 1) < GOOD.resolvedShare;
}

function Sampling({
  scenario,
  summary,
}: {
  readonly scenario: Scenario;
  readonly summary?: TurbulenceSummary;
}): ReactNode {
  const { referenceTime } = unitsOf(scenario);
  const startAt = (from: number): void => void edit((current) => withStatistics(current, { from }));
  return (
    <>
      <NumberEntry
        label="Means from"
        value={scenario.statistics!.from}
        unit="s"
        typical={10 * referenceTime}
        min={0}
        onChange={startAt}
      />
      <p className="note" data-testid="samples">
        {summary?.samples
          ? `${summary.samples} samples, over ${formatNumber(summary.duration / referenceTime, 2)} L/U. An edit of the flow starts them afresh.`
          : 'No samples yet.'}
      </p>
      <button
        type="button"
        className="button"
        onClick={() => startAt(useRun.getState().runner?.simulation?.clock.time ?? 0)}
      >
        Start the means now
      </button>
    </>
  );
}
