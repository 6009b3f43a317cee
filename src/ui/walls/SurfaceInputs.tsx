import type { ReactNode } from 'react';
import { problemsOf } from '../../scenario/rules.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Surface } from '../../scenario/walls-and-inflow.ts';
import { Choice, type ChoiceOption } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { edit, useScenario } from '../state/scenario-store.ts';

type Kind = Surface['kind'] | 'no-slip';

const KINDS: readonly ChoiceOption<Kind>[] = [
  { id: 'no-slip', label: 'No slip' },
  {
    id: 'wall-model',
    label: 'Wall model',
    sentence: 'Takes the friction from the law of the wall, for a turbulent layer too thin for the grid.',
    source: 'Schneider (2015)',
  },
  {
    id: 'shear-anti-bounce-back',
    label: 'Given stress, anti-bounce-back',
    sentence: 'Brakes the fluid with a set stress; at 0 it slips freely. Stable, but rough on curves.',
    source: 'Schneider (2015)',
  },
  {
    id: 'shear-bounce-back',
    label: 'Given stress, bounce-back',
    sentence: 'Slides at the speed that gives a set stress. More exact on curves, but for laminar flow.',
    source: 'Izquierdo and Fueyo, in Schneider (2015)',
  },
];

/** A usual friction coefficient, which chooses the unit's prefix. */
const FRICTION = 0.005;

interface Props {
  readonly surface: Surface | undefined;
  /** The scenario with another surface on this wall. */
  withSurface(scenario: Scenario, surface: Surface | undefined): Scenario;
}

export default function SurfaceInputs({ surface, withSurface }: Props): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const set = (next: Surface | undefined): void => void edit((current) => withSurface(current, next));
  const stress = surface && 'stress' in surface ? surface.stress : 0;
  const ofKind = (kind: Kind): Surface | undefined =>
    kind === 'no-slip' ? undefined : kind === 'wall-model' ? { kind } : { kind, stress };
  return (
    <>
      <Choice
        label="Surface"
        value={surface?.kind ?? 'no-slip'}
        options={KINDS}
        refusal={(kind) => problemsOf(withSurface(scenario, ofKind(kind)))[0]}
        onChange={(kind) => set(ofKind(kind))}
      />
      {surface && 'stress' in surface && (
        <NumberEntry
          label="Wall stress"
          value={stress}
          unit="Pa"
          typical={0.5 * FRICTION * scenario.fluid.density * scenario.reference.speed ** 2}
          min={0}
          onChange={(value) => set({ ...surface, stress: value })}
        />
      )}
    </>
  );
}
