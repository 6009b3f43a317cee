import type { ReactNode } from 'react';
import { sideScenario, sidesOf } from '../../scenario/compare.ts';
import { familyOf } from '../../scenario/families/index.ts';
import { withFamilySettings } from '../../scenario/families/two-fluid-numbers.ts';
import { reynoldsOf, withReynolds } from '../../scenario/units.ts';
import { Badge, More, Section } from '../controls/parts.tsx';
import { PhysicalInputs } from '../inspector/FlowSection.tsx';
import { edit, useScenario } from '../state/scenario-store.ts';
import { PANELS } from './panels.ts';
import { ReadOuts } from './ReadOuts.tsx';
import { SlidingNumber } from './SlidingNumber.tsx';
import { familyWarnings } from '../../scenario/families/warnings.ts';

const VERDICTS = { safe: 'In range', marginal: 'Marginal', risky: 'May fail' } as const;

export default function FamilyFlowSection(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  if (!scenario.family) return null;
  const panel = PANELS[scenario.family.kind];
  const all = sidesOf(scenario).flatMap((side) => familyWarnings(sideScenario(scenario, side)));
  const warnings = [...new Map(all.map((warning) => [warning.text, warning])).values()];
  const level = all.some((warning) => warning.level === 'risky') ? 'risky' : (all[0]?.level ?? 'safe');
  return (
    <Section
      title={familyOf(scenario)!.label}
      terms={panel.terms}
      aside={<Badge tone={level}>{VERDICTS[level]}</Badge>}
    >
      <SlidingNumber
        label="Reynolds number"
        value={reynoldsOf(scenario)}
        slides={[1, 3000]}
        min={0.01}
        onChange={(value) => edit((current) => withReynolds(current, value))}
      />
      <panel.Flow scenario={scenario} />
      {warnings.map(({ level: tone, text }) => (
        <p key={text} className={`note ${tone}`} role="status">
          {text}
        </p>
      ))}
      <ReadOuts />
      <More summary="Fluid, size and start">
        <PhysicalInputs scenario={scenario} />
        {scenario.family.regions.length > 0 && (
          <button
            type="button"
            className="button"
            onClick={() => edit((current) => withFamilySettings(current, { regions: [] }))}
          >
            Leave all regions out of the start
          </button>
        )}
      </More>
    </Section>
  );
}
