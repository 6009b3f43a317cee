import type { ReactNode } from 'react';
import { More, Section } from '../controls/parts.tsx';
import { LatticeSpeed, SideSwitch } from '../inspector/MethodSection.tsx';
import { Resolution } from '../inspector/Resolution.tsx';
import { PatternCosts } from '../method/PatternCosts.tsx';
import { useSideScenario } from '../method/side.ts';
import { PANELS } from './panels.ts';

export default function FamilyMethodSection(): ReactNode {
  const scenario = useSideScenario();
  if (!scenario.family) return null;
  const { Method, Advanced } = PANELS[scenario.family.kind];
  return (
    <Section title="Method" terms="method" aside={<SideSwitch />}>
      {Method && <Method scenario={scenario} />}
      <PatternCosts />
      <Resolution />
      <LatticeSpeed scenario={scenario} />
      {Advanced && (
        <More summary="Advanced">
          <Advanced scenario={scenario} />
        </More>
      )}
    </Section>
  );
}
