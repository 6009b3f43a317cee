// What can be plotted of a probe or along a line.
import { useState, type ReactNode } from 'react';
import { range } from '../../lbm/lattice.ts';
import { tensorComponents } from '../../lbm/moments.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { LinePoint } from '../../simulation/measure/lines.ts';
import { Choice } from '../controls/Choice.tsx';
import { prefixed } from '../format.ts';
import { scalarsOf, scalarTitle } from '../../scenario/scalars.ts';
import { familyNames } from '../../export/family-tables.ts';
import { FIELDS } from '../../lbm/fields.ts';
import { entryOf } from '../../lbm/registry.ts';

type Sampled = Omit<LinePoint, 'at' | 'distance'>;

interface Quantity {
  readonly id: string;
  readonly label: string;
  readonly unit: string;
  /** A value of the usual size, which chooses the unit's prefix. */
  readonly typical: number;
  of(value: Sampled): number;
}

const COMPONENTS = 'uvw';

function presentQuantities({ domain, fluid, reference: { speed } }: Scenario): Quantity[] {
  return [
    ...range(domain.size.length).map((axis): Quantity => ({
      id: COMPONENTS[axis]!,
      label: `Velocity ${'xyz'[axis]}`,
      unit: 'm/s',
      typical: speed,
      of: ({ velocity }) => velocity[axis]!,
    })),
    {
      id: 'p',
      label: 'Pressure',
      unit: 'Pa',
      typical: fluid.density * speed ** 2,
      of: ({ pressure }) => pressure ?? NaN,
    },
  ];
}

function scalarQuantities(scenario: Scenario): Quantity[] {
  return scalarsOf(scenario).map((scalar, index) => ({
    id: `scalar-${index}`,
    label: scalarTitle(scalar),
    unit: scalar.unit,
    typical: 1,
    of: ({ scalars }) => scalars?.[index] ?? NaN,
  }));
}

function familyQuantities(scenario: Scenario): Quantity[] {
  return familyNames(scenario).map(({ name, unit = '' }) => ({
    id: name,
    label: unit ? entryOf(FIELDS, name).label : 'Share of the second fluid',
    unit,
    typical: scenario.reference.length,
    of: (value) => value[name] ?? NaN,
  }));
}

function meanQuantities(scenario: Scenario): Quantity[] {
  return [
    ...presentQuantities(scenario).map((present): Quantity => ({
      ...present,
      id: `mean-${present.id}`,
      label: `Mean ${present.label.toLowerCase()}`,
      of: ({ means }) => (means ? present.of(means) : NaN),
    })),
    ...tensorComponents(scenario.domain.size.length).map(([a, b], entry): Quantity => ({
      id: COMPONENTS[a]! + COMPONENTS[b]!,
      label: `⟨${COMPONENTS[a]}′${COMPONENTS[b]}′⟩`,
      unit: 'J/kg',
      typical: scenario.reference.speed ** 2 / 10,
      of: ({ means }) => means?.reynoldsStress[entry] ?? NaN,
    })),
  ];
}

export function useQuantity(
  scenario: Scenario,
  withMeans = false,
): { key: string; label: string; of(value: Sampled): number; menu: ReactNode } {
  const [id, setId] = useState(withMeans ? 'mean-u' : 'u');
  const offered = [
    ...presentQuantities(scenario),
    ...scalarQuantities(scenario),
    ...familyQuantities(scenario),
    ...(withMeans ? meanQuantities(scenario) : []),
  ];
  const quantity = offered.find((candidate) => candidate.id === id) ?? offered[0]!;
  const { factor, unit } = prefixed(quantity.typical, quantity.unit);
  return {
    key: quantity.id + unit,
    label: unit ? `${quantity.label} (${unit})` : quantity.label,
    of: (value) => factor * quantity.of(value),
    menu: <Choice label="Quantity" value={quantity.id} options={offered} onChange={setId} />,
  };
}
