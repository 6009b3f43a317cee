import type { ReactNode } from 'react';
import { withMethod } from '../../scenario/edits.ts';
import type { ColourGradient } from '../../scenario/families/colour-gradient.ts';
import { withFamilySettings } from '../../scenario/families/two-fluid-numbers.ts';
import { latticeOf } from '../../scenario/grid.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { Choice } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { Toggle } from '../controls/parts.tsx';
import { editSide } from '../method/side.ts';
import { edit } from '../state/scenario-store.ts';
import { TwoFluidInputs } from './TwoFluidInputs.tsx';

interface Props {
  readonly scenario: Scenario;
}

const USUAL_REPULSION = 0.01;
const LATTICES = (['D3Q19', 'D3Q27'] as const).map((id) => ({ id, label: id }));

function set(change: Partial<ColourGradient>): void {
  edit((current) => withFamilySettings<ColourGradient>(current, change));
}

export function ColourGradientInputs({ scenario }: Props): ReactNode {
  return (
    <>
      <TwoFluidInputs scenario={scenario} />
      <Toggle
        label="Drops repel on near contact"
        checked={(scenario.family as ColourGradient).repulsion > 0}
        onChange={(repels) => set({ repulsion: repels ? USUAL_REPULSION : 0 })}
      />
    </>
  );
}

export function ColourGradientNumerics({ scenario }: Props): ReactNode {
  const [{ repulsion, segregation }, { id, dimension }] = [
    scenario.family as ColourGradient,
    latticeOf(scenario),
  ];
  return (
    <>
      {dimension === 3 && (
        <Choice
          label="Lattice"
          value={id}
          options={LATTICES}
          onChange={(lattice) => editSide((current) => withMethod(current, { lattice }))}
        />
      )}
      <NumberEntry
        label="Repulsion"
        value={repulsion}
        typical={USUAL_REPULSION}
        min={0}
        max={0.1}
        onChange={(value) => set({ repulsion: value })}
      />
      <p className="note">
        The force across a thin film, in lattice units. It keeps drops apart, as soap would.
      </p>
      <NumberEntry
        label="Segregation β"
        value={segregation}
        min={0.3}
        max={1}
        onChange={(value) => set({ segregation: value })}
      />
      <p className="note">
        How firmly each colour is sent to its own side. At 0.95 an interface is four cells wide.
      </p>
    </>
  );
}
