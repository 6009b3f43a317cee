import { Fragment, type ReactNode } from 'react';
import type { ParticleReport } from '../../scenario/particle-readings.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { readParticleReport } from '../../simulation/particles/particle-report.ts';
import { formatFixed, formatNumber } from '../format.ts';
import { useMeasuredBody, useMeasurements } from '../state/measurements.ts';

const REFRESH_MILLISECONDS = 700;

type Figure = readonly [label: string, text: (report: ParticleReport) => string | undefined];

export function ParticleFigures({ scenario }: { readonly scenario: Scenario }): ReactNode {
  const body = useMeasuredBody()?.id;
  const measured = useMeasurements('', REFRESH_MILLISECONDS, ({ simulation, failure }) =>
    failure ? undefined : readParticleReport(simulation),
  );
  const dragBy = (part: 'fluid' | 'contacts'): Figure => [
    `Mean Cd from ${part}`,
    ({ drag }) => drag[body!] && formatFixed(drag[body!]![part], 3),
  ];
  const inFluid: Figure[] = [
    ['Restitution in the fluid', ({ restitution }) => formatNumber(restitution)],
    ['Stokes number', ({ stokes }) => (stokes === null ? undefined : formatNumber(stokes))],
    [
      'Effective Re',
      ({ effectiveReynolds }) => (effectiveReynolds === null ? undefined : formatNumber(effectiveReynolds)),
    ],
  ];
  const figures: Figure[] = [
    ['In the domain', ({ count, fraction }) => `${count} (${formatFixed(100 * fraction, 1)} %)`],
    ...(scenario.particles?.fluid ? inFluid : []),
    ...(body === undefined ? [] : [dragBy('fluid'), dragBy('contacts')]),
  ];
  return (
    <dl className="figures" data-testid="particles">
      {figures.map(([label, text]) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd>{measured?.map(({ value }) => (value && text(value)) ?? '–').join(' | ') ?? '–'}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
