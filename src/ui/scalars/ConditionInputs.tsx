import { Fragment, type ReactNode } from 'react';
import { usualCondition, withCondition } from '../../scenario/scalar-edits.ts';
import { diffusionSpeed } from '../../scenario/scalar-numbers.ts';
import { rounded } from '../../scenario/scalar-scaling.ts';
import {
  conditionFor,
  REACTION_FORMS,
  scalarsOf,
  scalarTitle,
  type ScalarCondition,
} from '../../scenario/scalars.ts';
import type { Body, FaceCondition } from '../../scenario/schema.ts';
import { Choice } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { useScenario } from '../state/scenario-store.ts';

const KINDS = [
  { id: 'insulated', label: 'Insulated' },
  { id: 'value', label: 'Fixed value' },
  { id: 'flux', label: 'Fixed flux' },
  {
    id: 'reactive',
    label: 'Reactive',
    sentence: 'The flux grows with the distance of the wall’s value from the equilibrium.',
  },
] as const;

const OPEN = { inlet: 'Its starting value', outlet: 'Leaves freely' } as const;

interface Props {
  readonly surface: Body | FaceCondition;
  onChange(scalars: Body['scalars']): void;
}

/** What a face or a body does to each scalar. */
export default function ConditionInputs({ surface, onChange }: Props): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const open =
    'kind' in surface && (surface.kind === 'inlet' || surface.kind === 'outlet')
      ? OPEN[surface.kind]
      : undefined;
  return scalarsOf(scenario).map((scalar) => {
    const [condition, { unit }, speed] = [
      conditionFor(surface, scalar),
      scalar,
      diffusionSpeed(scenario, scalar),
    ];
    const set = (next?: ScalarCondition): void => onChange(withCondition(surface, scalar, next).scalars);
    return (
      <Fragment key={scalar.id}>
        <Choice<ScalarCondition['kind'] | 'open'>
          label={scalarTitle(scalar)}
          value={condition?.kind ?? (open ? 'open' : 'insulated')}
          options={open ? [{ id: 'open', label: open }, ...KINDS] : KINDS}
          onChange={(kind) =>
            set(
              kind === 'open' || (kind === 'insulated' && !open)
                ? undefined
                : usualCondition(scenario, scalar, kind),
            )
          }
        />
        {condition?.kind === 'value' && (
          <NumberEntry
            label="Held at"
            value={condition.value}
            unit={unit}
            onChange={(value) => set({ ...condition, value })}
          />
        )}
        {condition?.kind === 'flux' && (
          <NumberEntry
            label="Flux into the fluid"
            value={1000 * condition.flux}
            unit={`${unit} mm/s`}
            onChange={(flux) => set({ ...condition, flux: flux / 1000 })}
          />
        )}
        {condition?.kind === 'reactive' && (
          <>
            <NumberEntry
              label="Damköhler number"
              value={condition.rate / speed}
              positive
              onChange={(damkoehler) => set({ ...condition, rate: rounded(damkoehler * speed) })}
            />
            <NumberEntry
              label="Equilibrium"
              value={condition.equilibrium}
              unit={unit}
              onChange={(equilibrium) => set({ ...condition, equilibrium })}
            />
            <Choice
              label="Wall’s value from"
              value={condition.form}
              options={REACTION_FORMS}
              onChange={(form) => set({ ...condition, form })}
            />
          </>
        )}
      </Fragment>
    );
  });
}
