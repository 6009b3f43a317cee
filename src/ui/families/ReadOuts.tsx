import { Fragment, type ReactNode } from 'react';
import { loadFamily } from '../../simulation/families/code.ts';
import { readFamily } from '../../simulation/families/readings.ts';
import { formatNumber, formatQuantity } from '../format.ts';
import { useMeasurements } from '../state/measurements.ts';

const REFRESH_MILLISECONDS = 500;
const AREAS_AND_VOLUMES: Readonly<Record<string, readonly (readonly [factor: number, unit: string])[]>> = {
  'm²': [
    [1, 'm²'],
    [1e4, 'cm²'],
    [1e6, 'mm²'],
  ],
  'm³': [
    [1, 'm³'],
    [1e3, 'L'],
    [1e6, 'mL'],
    [1e9, 'µL'],
  ],
};

function describe(value: number | null | undefined, unit: string): string {
  if (typeof value !== 'number') return '–';
  const scales = AREAS_AND_VOLUMES[unit];
  if (!scales) return unit ? formatQuantity(value, unit) : formatNumber(value);
  // The prefix of a power of the metre is raised to that power too.
  const [factor, name] = scales.find(([each]) => value * each >= 1) ?? scales.at(-1)!;
  return `${formatNumber(value * factor, 5)} ${name}`;
}

export function ReadOuts(): ReactNode {
  const sides = useMeasurements('read-outs', REFRESH_MILLISECONDS, async ({ simulation, failure }) => {
    const { scenario } = simulation;
    if (!scenario.family || failure) return [];
    const [readings, { meter }] = await Promise.all([readFamily(simulation), loadFamily(scenario)]);
    return meter
      .quantities(scenario)
      .map(({ id, label, unit }) => ({ label, text: describe(readings[id], unit) }));
  });
  return (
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
  );
}
