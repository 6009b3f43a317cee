import { Code, Grid3x3 } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { sidesOf } from '../../scenario/compare.ts';
import { withMethod } from '../../scenario/edits.ts';
import { NumberEntry } from '../controls/Entry.tsx';
import { LazyMore, More, Section } from '../controls/parts.tsx';
import { FastestButton } from '../method/FastestButton.tsx';
import { MethodMenu } from '../method/MethodMenu.tsx';
import { optionsIn, PartOptions } from '../method/PartOptions.tsx';
import { PatternCosts } from '../method/PatternCosts.tsx';
import { editSide, useSideScenario } from '../method/side.ts';
import { PanelButton } from '../method/SidePanel.tsx';
import { useMethodView } from '../state/method-store.ts';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { Resolution } from './Resolution.tsx';
import type { Scenario } from '../../scenario/schema.ts';

const SubgridOptions = lazy(() => import('../turbulence/SubgridOptions.tsx'));

export function MethodSection(): ReactNode {
  const scenario = useSideScenario();
  const isReady = useRun((state) => state.runner !== undefined);
  return (
    <Section title="Method" terms="method" aside={<SideSwitch />}>
      <MethodMenu scenario={scenario} name="collision" />
      <div className="under-menu">
        {optionsIn(scenario, 'collision').length > 0 && (
          <More summary="Options of this model">
            <PartOptions scenario={scenario} part="collision" />
          </More>
        )}
        <PanelButton panel="workbench" icon={Code} label="See its code" />
      </div>
      <MethodMenu scenario={scenario} name="streaming" />
      <PartOptions scenario={scenario} part="streaming" />
      <PatternCosts />
      <div className="pattern-links">
        <FastestButton label="Fastest here" isReady={isReady} />
        <PanelButton panel="slots" icon={Grid3x3} label="See its memory" />
      </div>
      <MethodMenu scenario={scenario} name="subgrid" />
      <LazyMore summary="Presets and subgrid options">
        <SubgridOptions scenario={scenario} />
      </LazyMore>
      <Resolution />
      <More summary="Advanced">
        <LatticeSpeed scenario={scenario} />
        {(['precision', 'equilibrium', 'storage', 'walls', 'faces', 'start'] as const).map((name) => (
          <MethodMenu key={name} scenario={scenario} name={name} />
        ))}
      </More>
    </Section>
  );
}

export function LatticeSpeed({ scenario }: { readonly scenario: Scenario }): ReactNode {
  return (
    <>
      <NumberEntry
        label="Lattice speed"
        value={scenario.method.latticeSpeed}
        unit="cell/step"
        min={0.001}
        max={0.4}
        onChange={(latticeSpeed) => editSide((current) => withMethod(current, { latticeSpeed }))}
      />
      <p className="note">Lower is more accurate, and takes more steps.</p>
    </>
  );
}

export function SideSwitch(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const chosen = useMethodView((state) => state.side);
  if (!scenario.compare) return null;
  return (
    <div className="segments" role="group" aria-label="Side to edit">
      {sidesOf(scenario).map((side) => (
        <button
          key={side}
          type="button"
          className="button"
          aria-pressed={side === chosen}
          onClick={() => useMethodView.setState({ side })}
        >
          Side {side}
        </button>
      ))}
    </div>
  );
}
