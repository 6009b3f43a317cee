import type { ReactNode } from 'react';
import { cautionsFor } from '../../scenario/advice.ts';
import { averagesOf, coefficientsFor } from '../../simulation/measure/coefficients.ts';
import type { Estimate } from '../../simulation/measure/statistics.ts';
import { Badge, Section } from '../controls/parts.tsx';
import { formatFixed, formatNumber, formatQuantity } from '../format.ts';
import { useMeasuredBody, useMeasurement } from '../state/measurements.ts';
import { useScenario } from '../state/scenario-store.ts';

const REFRESH_MILLISECONDS = 400;

export function ForcesSection(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const body = useMeasuredBody();
  const measured = useMeasurement(body?.id ?? '', REFRESH_MILLISECONDS, ({ history, scenario: running }) => {
    const load = body && history.latest?.loads.get(body.id);
    return (
      load && { load, now: coefficientsFor(running)(load), averages: averagesOf(history, running, body.id) }
    );
  });
  if (!body) return null;
  const { load, now, averages } = measured ?? {};
  const row = (name: string, value?: number, mean?: Estimate): ReactNode => (
    <tr>
      <th scope="row">{name}</th>
      <td>{value === undefined ? '–' : formatFixed(value, 3)}</td>
      <td>{mean ? `${formatFixed(mean.mean, 3)} ± ${formatFixed(Math.max(mean.error, 0.001), 3)}` : '–'}</td>
    </tr>
  );
  return (
    <Section
      title={`Forces on ${body.id}`}
      aside={
        <Badge tone={averages?.settled ? 'safe' : 'plain'}>
          {averages?.settled ? 'Settled' : 'Settling…'}
        </Badge>
      }
    >
      <table className="figures-table" data-testid="forces">
        <thead>
          <tr>
            <td />
            <th scope="col">Now</th>
            <th scope="col">Mean</th>
          </tr>
        </thead>
        <tbody>
          {row('Drag Cd', now?.cd, averages?.cd)}
          {row('Lift Cl', now?.cl, averages?.cl)}
        </tbody>
      </table>
      <dl className="figures">
        <dt>Strouhal number</dt>
        <dd>{averages?.strouhal ? formatNumber(averages.strouhal) : '–'}</dd>
        <dt>Torque</dt>
        <dd>{load ? formatQuantity(load.torque[0]!, 'N·m/m') : '–'}</dd>
      </dl>
      <p className="note">
        Coefficients refer to {formatQuantity(scenario.reference.length, 'm')} and{' '}
        {formatQuantity(scenario.reference.speed, 'm/s')}.
        {averages && ` Means leave out the first ${formatQuantity(averages.since, 's')}.`}
      </p>
      {cautionsFor(scenario, body).map((caution) => (
        <p key={caution} className="note marginal">
          {caution}
        </p>
      ))}
    </Section>
  );
}
