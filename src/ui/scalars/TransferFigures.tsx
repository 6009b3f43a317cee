import { Fragment, type ReactNode } from 'react';
import { NUMBER_NAMES } from '../../scenario/scalar-numbers.ts';
import type { ScalarReport } from '../../scenario/scalar-readings.ts';
import type { Scalar } from '../../scenario/scalars.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { frontLaws } from '../../simulation/scalars/front-laws.ts';
import { readScalarReports } from '../../simulation/scalars/scalar-report.ts';
import { formatNumber, formatQuantity } from '../format.ts';
import { useMeasurements, type Measured } from '../state/measurements.ts';

const REFRESH_MILLISECONDS = 600;

type Reports = readonly Measured<readonly ScalarReport[]>[] | undefined;

export function useScalarReports(): Reports {
  return useMeasurements('scalars', REFRESH_MILLISECONDS, ({ simulation, failure }) =>
    failure || !simulation.scenario.scalars ? [] : readScalarReports(simulation),
  );
}

export function TransferFigures({
  scenario,
  scalar,
  reports = [],
}: {
  readonly scenario: Scenario;
  readonly scalar: Scalar;
  readonly reports: Reports;
}): ReactNode {
  const sides = reports.flatMap(({ side, value }) =>
    value.filter(({ id }) => id === scalar.id).map((report) => ({ ...report, side })),
  );
  const rows = (name: string, text: (report: ScalarReport) => string | false | undefined): ReactNode =>
    sides.map(
      (report) =>
        text(report) && (
          <Fragment key={report.side}>
            <dt>{scenario.compare ? `${name}, ${report.side}` : name}</dt>
            <dd>{text(report)}</dd>
          </Fragment>
        ),
    );
  const published = sides[0]?.transferNumber !== null ? sides[0]?.published : undefined;
  const froude = scalar.gate !== undefined && frontLaws(scenario, scalar).froude;
  return (
    <>
      <dl className="figures" data-testid={`transfer-${scalar.id}`}>
        {rows(
          NUMBER_NAMES[scalar.kind].transfer,
          // After an edit, nothing has crossed a wall until the next step.
          ({ transferNumber }) =>
            transferNumber !== null && (transferNumber === 0 ? '–' : formatNumber(transferNumber, 4)),
        )}
        {published && (
          <>
            <dt>Published</dt>
            <dd>{formatNumber(published.value, 4)}</dd>
          </>
        )}
        {rows('Front', ({ front }) => front && formatQuantity(front.distance, 'm'))}
        {rows(
          'Froude number',
          ({ front }) => front && (front.froude === null ? '–' : formatNumber(front.froude)),
        )}
        {froude && (
          <>
            <dt>Published</dt>
            <dd>{froude}</dd>
          </>
        )}
        {rows('Mean', ({ mean }) => `${formatNumber(mean, 4)} ${scalar.unit}`)}
      </dl>
      {published && (
        <p className="note">
          <cite>{published.source}</cite>
        </p>
      )}
    </>
  );
}
