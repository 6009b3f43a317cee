import { Fragment, type ReactNode } from 'react';
import type { Scenario } from '../../scenario/schema.ts';
import type { Quantity } from '../../simulation/families/code.ts';
import { readFamily } from '../../simulation/families/readings.ts';
import { formatNumber, formatQuantity } from '../format.ts';
import { useMeasurements } from '../state/measurements.ts';
import { quantitiesOf } from './quantities.ts';

const REFRESH_MILLISECONDS = 500;
/** As a share of the reference speed. */
const ROUND_OFF = 1e-5;
/** No closed outline is rounder than a circle. A fluid that reads so is a layer, which has no such measure. */
const ROUNDEST = 1.1;
/** They are conserved, which takes more digits to see. */
const AMOUNTS = ['m²', 'm³'];

function describe(value: number | null | undefined, { id, unit }: Quantity, scenario: Scenario): string {
  if (typeof value !== 'number' || (id === 'circularity' && value > ROUNDEST)) return '–';
  if (!unit) return formatNumber(value);
  const isNoise = unit === 'm/s' && Math.abs(value) < ROUND_OFF * scenario.reference.speed;
  return formatQuantity(isNoise ? 0 : value, unit, AMOUNTS.includes(unit) ? 5 : 3);
}

export function ReadOuts(): ReactNode {
  const sides = useMeasurements('read-outs', REFRESH_MILLISECONDS, async ({ simulation, failure }) => {
    const { scenario } = simulation;
    if (!scenario.family || failure) return [];
    const [readings, quantities] = await Promise.all([readFamily(simulation), quantitiesOf(scenario)]);
    return quantities.map((quantity) => ({
      label: quantity.label,
      text: describe(readings[quantity.id], quantity, scenario),
      isAlarming: quantity.id === 'supercriticalArea' && readings[quantity.id]! > 0,
    }));
  });
  return (
    <>
      {' '}
      <dl className="figures" data-testid="read-outs">
        {sides?.flatMap(({ side, value }) =>
          value.map(({ label, text }) => (
            <Fragment key={side + label}>
              <dt>{sides.length > 1 ? `${label}, ${side}` : label}</dt>
              <dd>{text}</dd>
            </Fragment>
          )),
        )}
      </dl>
      {sides?.some(({ value }) => value.some(({ isAlarming }) => isAlarming)) && (
        <p className="note marginal" role="status">
          A jet is faster than its own waves. If it grows, the run will fail.
        </p>
      )}
    </>
  );
}
