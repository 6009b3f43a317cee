import { Fragment, type ReactNode } from 'react';
import { cautionsFor } from '../../scenario/advice.ts';
import { sidesOf, type Side } from '../../scenario/compare.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { unitsOf } from '../../scenario/units.ts';
import { averagesOf, coefficientsFor } from '../../simulation/measure/coefficients.ts';
import type { Estimate } from '../../simulation/measure/statistics.ts';
import { Badge, Section } from '../controls/parts.tsx';
import { formatFixed, formatNumber, formatQuantity, prefixed } from '../format.ts';
import { useMeasuredBody, useMeasurements } from '../state/measurements.ts';
import { useScenario } from '../state/scenario-store.ts';
import { usePage } from '../state/page-store.ts';
import { useOpened } from './use-opened.ts';

const REFRESH_MILLISECONDS = 400;
/** A coefficient below this is what rounding leaves of zero. */
const ROUND_OFF = 1e-4;

function describeMean({ mean, error }: Estimate): string {
  return `${formatFixed(mean, 3)} ± ${formatFixed(Math.max(error, 0.001), 3)}`;
}

/** About z for each metre of depth in 2D, and about each axis in 3D. */
function describeTorque(measured: readonly number[], scenario: Scenario): string {
  const noise = ROUND_OFF * unitsOf(scenario).referenceForce * scenario.reference.length;
  const torque = measured.map((component) => (Math.abs(component) < noise ? 0 : component));
  if (torque.length === 1) return formatQuantity(torque[0]!, 'N·m/m');
  const { factor, unit } = prefixed(Math.hypot(...torque), 'N·m');
  return `${torque.map((component) => formatFixed(component * factor, 1)).join(', ')} ${unit}`;
}

export function ForcesSection(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const body = useMeasuredBody();
  const measured = useMeasurements(body?.id ?? '', REFRESH_MILLISECONDS, ({ simulation, failure }) => {
    const { history, scenario: running } = simulation;
    const load = body && !failure ? history.latest?.loads.get(body.id) : undefined;
    return (
      load && { load, now: coefficientsFor(running)(load), averages: averagesOf(history, running, body!.id) }
    );
  });
  // A scene that hides the arrows is not about forces: its first body may be a step, or the wall of a duct.
  const isSelected = usePage(({ selection }) => selection?.list === 'bodies');
  const [isOpen, open] = useOpened(scenario.view.forces || isSelected);
  if (!body) return null;
  if (!isOpen) {
    const opener = (
      <button type="button" className="text-button" onClick={open}>
        Show drag and lift
      </button>
    );
    return <Section title="Forces" aside={opener} />;
  }
  const { length, area } = scenario.reference;
  const sides = sidesOf(scenario).map((side) => ({
    side,
    ...measured?.find((candidate) => candidate.side === side)?.value,
  }));
  const named = (name: string, side: Side): string => (scenario.compare ? `${name}, ${side}` : name);
  const averages = sides.find((side) => side.averages)?.averages;
  const settled = averages !== undefined && sides.every((side) => !side.load || side.averages?.settled);
  const rows = (key: 'cd' | 'cl', name: string): ReactNode =>
    sides.map(({ side, now, averages: own }) => (
      <tr key={side}>
        <th scope="row">{named(name, side)}</th>
        <td>{now ? formatFixed(now[key], 3) : '–'}</td>
        <td>{own ? describeMean(own[key]) : '–'}</td>
      </tr>
    ));
  return (
    <Section
      title={`Forces on ${body.id}`}
      terms="forces"
      aside={<Badge tone={settled ? 'safe' : 'plain'}>{settled ? 'Settled' : 'Settling…'}</Badge>}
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
          {rows('cd', 'Drag Cd')}
          {rows('cl', 'Lift Cl')}
        </tbody>
      </table>
      <dl className="figures">
        {sides.map(({ side, averages: own }) => (
          <Fragment key={side}>
            <dt>{named('Strouhal number', side)}</dt>
            <dd>{own?.strouhal ? formatNumber(own.strouhal) : '–'}</dd>
          </Fragment>
        ))}
        {sides.map(({ side, load }) => (
          <Fragment key={side}>
            <dt>{named('Torque', side)}</dt>
            <dd>{load ? describeTorque(load.torque, scenario) : '–'}</dd>
          </Fragment>
        ))}
      </dl>
      <p className="note">
        Coefficients refer to{' '}
        {scenario.domain.size.length === 2
          ? formatQuantity(length, 'm')
          : formatQuantity(area ?? length ** 2, 'm²')}{' '}
        and {formatQuantity(scenario.reference.speed, 'm/s')}.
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
