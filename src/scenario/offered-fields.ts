import { FIELDS, type FieldDefinition, type FieldId, type FieldNeed } from '../lbm/fields.ts';
import { entryOf } from '../lbm/registry.ts';
import { sideScenario, sidesOf } from './compare.ts';
import { latticeOf } from './grid.ts';
import { subgridOf } from './method.ts';
import { scalarsOf, scalarTitle } from './scalars.ts';
import type { Scenario } from './schema.ts';
import { scalarIndexOf } from '../lbm/scalar/fields.ts';
import { familyOf } from './families/index.ts';

/** Whether there are read-outs of turbulence, on one side. */
export function studiesTurbulence({ method, statistics }: Scenario): boolean {
  return (method.subgrid ?? 'none') !== 'none' || statistics !== undefined;
}

const NEEDS: Readonly<Record<FieldNeed, { readonly name: string; isMet(scenario: Scenario): boolean }>> = {
  subgrid: {
    name: 'a subgrid model',
    isMet: (scenario) => Boolean(subgridOf(scenario.method, latticeOf(scenario))),
  },
  'two fluids': { name: 'two fluids', isMet: (scenario) => familyOf(scenario)?.field === 'phase' },
  'shallow water': { name: 'shallow water', isMet: (scenario) => familyOf(scenario)?.field === 'level' },
  'one density': {
    name: 'the populations of an ordinary fluid',
    isMet: (scenario) => familyOf(scenario)?.hasKnudsenSensor ?? true,
  },
  statistics: { name: 'statistics', isMet: ({ statistics }) => Boolean(statistics) },
  turbulence: { name: 'a subgrid model or statistics', isMet: studiesTurbulence },
  sediment: { name: 'sediment', isMet: ({ sediment }) => Boolean(sediment) },
  scalar: { name: 'a scalar', isMet: (scenario) => scalarsOf(scenario).length > 0 },
  'second scalar': { name: 'a second scalar', isMet: (scenario) => scalarsOf(scenario).length > 1 },
};

/** What the scenario lacks for a field, on every side, if anything. The field is then zero. */
export function lackFor({ needs, alsoNeeds }: FieldDefinition, scenario: Scenario): string | undefined {
  return [needs, alsoNeeds]
    .map((id) => id && NEEDS[id])
    .find((need) => need && !sidesOf(scenario).some((side) => need.isMet(sideScenario(scenario, side))))
    ?.name;
}

/** The field "knudsen" stands for all the sensors, and some of them always work. */
function isOffered(field: FieldDefinition, scenario: Scenario): boolean {
  return field.id === 'knudsen' || !lackFor(field, scenario);
}

/** For menus, which also keep the one that is shown. */
export function offeredFields(scenario: Scenario): FieldDefinition<FieldId>[] {
  return FIELDS.filter((field) => field.id === scenario.view.field || isOffered(field, scenario)).map(
    (field) => {
      const scalar = scalarsOf(scenario)[scalarIndexOf(field.id)];
      return scalar ? { ...field, label: scalarTitle(scalar) } : field;
    },
  );
}

/** An edit that takes away what the shown field needs goes back to the first field. */
export function withOfferedField(scenario: Scenario): Scenario {
  const { view } = scenario;
  return !isOffered(entryOf(FIELDS, view.field), scenario)
    ? { ...scenario, view: { ...view, field: FIELDS[0].id } }
    : scenario;
}
