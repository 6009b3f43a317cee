import type { ReactNode } from 'react';
import { withMethod } from '../../scenario/edits.ts';
import type { AllenCahn } from '../../scenario/families/allen-cahn.ts';
import { withFamilySettings } from '../../scenario/families/two-fluid-numbers.ts';
import { latticeOf } from '../../scenario/grid.ts';
import type { Method, Scenario } from '../../scenario/schema.ts';
import { Choice } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { FastestButton } from '../method/FastestButton.tsx';
import { editSide } from '../method/side.ts';
import { useRun } from '../state/run-store.ts';
import { edit } from '../state/scenario-store.ts';
import { PHASE_FIELD_STEPS } from './steps.ts';
import { TwoFluidInputs } from './TwoFluidInputs.tsx';

interface Props {
  readonly scenario: Scenario;
}

const LATTICE_PAIRS = [
  { id: 'D3Q19', label: 'D3Q19 for both' },
  { id: 'D3Q27', label: 'D3Q27, and D3Q15 for the phase' },
] as const;

function set(change: Partial<AllenCahn>): void {
  edit((current) => withFamilySettings<AllenCahn>(current, change));
}

function choose(change: Partial<Method>): void {
  editSide((current) => withMethod(current, change));
}

export function AllenCahnInputs({ scenario }: Props): ReactNode {
  return (
    <TwoFluidInputs scenario={scenario}>
      <NumberEntry
        label="Density ratio"
        value={(scenario.family as AllenCahn).densityRatio}
        min={1}
        max={1000}
        onChange={(densityRatio) => set({ densityRatio })}
      />
    </TwoFluidInputs>
  );
}

export function AllenCahnMethod({ scenario }: Props): ReactNode {
  const isReady = useRun((state) => state.runner !== undefined);
  return (
    <>
      <Choice<Method['streaming']>
        label="Passes of a step"
        value={scenario.method.streaming}
        options={PHASE_FIELD_STEPS}
        onChange={(streaming) => choose({ streaming })}
      />
      <div className="pattern-links">
        <FastestButton label="Time both here" isReady={isReady} />
      </div>
    </>
  );
}

export function AllenCahnNumerics({ scenario }: Props): ReactNode {
  const [{ interfaceWidth, mobility, referenceDensity }, { id, dimension }] = [
    scenario.family as AllenCahn,
    latticeOf(scenario),
  ];
  return (
    <>
      {dimension === 3 && (
        <Choice
          label="Lattices"
          value={id}
          options={LATTICE_PAIRS}
          onChange={(lattice) => choose({ lattice })}
        />
      )}
      <NumberEntry
        label="Interface width"
        value={interfaceWidth}
        unit="cells"
        min={2}
        max={20}
        onChange={(value) => set({ interfaceWidth: value })}
      />
      <NumberEntry
        label="Mobility"
        value={mobility}
        min={1e-3}
        max={0.5}
        onChange={(value) => set({ mobility: value })}
      />
      <p className="note">
        How quickly the interface regains its profile, in lattice units. The paper uses 0.02 to 0.08.
      </p>
      <NumberEntry
        label="Reference density"
        value={referenceDensity}
        min={0}
        max={1}
        onChange={(value) => set({ referenceDensity: value })}
      />
      <p className="note">
        The share of the heavy fluid’s weight that is left out of the pressure. With 1 a run starts quietly; 0
        suits one bubble at a ratio of hundreds.
      </p>
    </>
  );
}
