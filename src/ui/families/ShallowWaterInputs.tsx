import type { ReactNode } from 'react';
import { STREAMING_PATTERNS } from '../../lbm/streaming/index.ts';
import { withMethod } from '../../scenario/edits.ts';
import { cumulantViscosity } from '../../scenario/families/shallow-water-advice.ts';
import { shallowWater, type ShallowWater } from '../../scenario/families/shallow-water.ts';
import { withFamilySettings } from '../../scenario/families/two-fluid-numbers.ts';
import type { Method, Scenario } from '../../scenario/schema.ts';
import { Choice } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { formatNumber, formatQuantity } from '../format.ts';
import { editSide } from '../method/side.ts';
import { edit } from '../state/scenario-store.ts';

interface Props {
  readonly scenario: Scenario;
}

const COLLISIONS = [
  {
    id: 'central-moment',
    label: 'Central moments',
    sentence: 'De Rosis’s method, which relaxes towards Zhou’s equilibrium. It holds the higher columns.',
    source: shallowWater.source,
  },
  {
    id: 'cumulant',
    label: 'Cumulant',
    sentence:
      'Venturi’s method, whose equilibrium is a Maxwellian. Its troughs are deeper, and its fronts further out.',
    source: shallowWater.source,
  },
] as const;

const PATTERNS = STREAMING_PATTERNS.filter(({ id }) => shallowWater.method.streaming!.includes(id));

function set(change: Partial<ShallowWater>): void {
  edit((current) => withFamilySettings<ShallowWater>(current, change));
}

function choose(change: Partial<Method>): void {
  editSide((current) => withMethod(current, change));
}

export function ShallowWaterInputs({ scenario }: Props): ReactNode {
  const { depth, gravity } = scenario.family as ShallowWater;
  return (
    <>
      <NumberEntry
        label="Still depth"
        value={depth}
        unit="m"
        typical={depth}
        positive
        onChange={(value) => set({ depth: value })}
      />
      <NumberEntry
        label="Gravity"
        value={gravity}
        unit="m/s²"
        positive
        onChange={(value) => set({ gravity: value })}
      />
      <p className="note">
        Small waves travel at √(gh), which is {formatQuantity(Math.sqrt(gravity * depth), 'm/s')}.
      </p>
    </>
  );
}

export function ShallowWaterMethod({ scenario }: Props): ReactNode {
  const { collision, streaming } = scenario.method;
  return (
    <>
      <Choice<Method['collision']>
        label="Collision model"
        value={collision}
        options={COLLISIONS}
        onChange={(id) => choose({ collision: id })}
      />
      {collision === 'cumulant' && (
        <p className="note">
          Its viscosity grows with the depth. In the still water it is{' '}
          {formatNumber(cumulantViscosity(scenario) / scenario.fluid.viscosity, 2)} times the one that Re
          sets.
        </p>
      )}
      <Choice<Method['streaming']>
        label="Streaming pattern"
        value={streaming}
        options={PATTERNS}
        onChange={(id) => choose({ streaming: id })}
      />
    </>
  );
}
