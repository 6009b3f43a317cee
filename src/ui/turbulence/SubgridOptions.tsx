import type { ReactNode } from 'react';
import { PRESETS, usesPreset, withPreset } from '../../scenario/presets.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { Choice } from '../controls/Choice.tsx';
import { PartOptions } from '../method/PartOptions.tsx';
import { editSide } from '../method/side.ts';

const CUSTOM = {
  id: 'custom',
  label: 'Custom',
  sentence: 'A preset chooses the collision and the subgrid model together.',
} as const;

export default function SubgridOptions({ scenario }: { readonly scenario: Scenario }): ReactNode {
  const inUse = PRESETS.find((preset) => usesPreset(scenario, preset));
  const choose = (id: string): void => {
    const preset = PRESETS.find((candidate) => candidate.id === id);
    if (preset) editSide((current) => withPreset(current, preset));
  };
  return (
    <>
      <Choice<string>
        label="Preset"
        value={(inUse ?? CUSTOM).id}
        options={inUse ? PRESETS : [CUSTOM, ...PRESETS]}
        onChange={choose}
      />
      <PartOptions scenario={scenario} part="subgrid" />
    </>
  );
}
