import type { ReactNode } from 'react';
import { FAMILIES, type FamilyId } from '../../scenario/families/index.ts';
import { withOneFluid } from '../../scenario/families/switching.ts';
import { problemsOf } from '../../scenario/rules.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { Choice } from '../controls/Choice.tsx';
import { edit, useScenario } from '../state/scenario-store.ts';
import { PANELS } from './panels.ts';

const ONE_FLUID = {
  id: 'none',
  label: 'One fluid',
  sentence:
    'Any other choice starts a new flow among the same bodies, with inlets and outlets closed. Undo brings this one back.',
} as const;

function switched(scenario: Scenario, id: FamilyId | 'none'): Scenario {
  return id === 'none' ? withOneFluid(scenario) : PANELS[id].start(scenario);
}

export default function FamilyMenu(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  return (
    <Choice<FamilyId | 'none'>
      label="Solver family"
      value={scenario.family?.kind ?? 'none'}
      options={[ONE_FLUID, ...FAMILIES]}
      refusal={(id) => problemsOf(switched({ ...scenario, bodies: [] }, id))[0]}
      onChange={(id) => edit((current) => switched(current, id))}
    />
  );
}
